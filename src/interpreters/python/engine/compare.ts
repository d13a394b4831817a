import { compareText } from '../../../support/collections.js';
import type { Action } from '../types.js';
import { callMethod } from './calls.js';
import { getEntry, keyOf } from './dicts.js';
import { itemsOf } from './lists.js';
import type { Machine } from './machine.js';
import { textOf } from './text.js';
import { negate } from './truth.js';
import { either, hole, is, isVague, type List, type Plain, unknown, type Value } from './values.js';
import { hasDefault } from './worlds.js';

export function compare(m: Machine, operator: string, left: Value, right: Value): Value {
  if (operator === 'not in') return negate(m, compare(m, 'in', left, right));
  if (operator === 'is not') return negate(m, compare(m, 'is', left, right));
  if (operator === '!=') return negate(m, compare(m, '==', left, right));
  return m.splitAll([left, right], ([a = null, b = null]) => {
    if (operator === 'in') return contains(m, b, a);
    if (operator === 'is')
      return is(a, 'unknown') || is(b, 'unknown') ? unknown(false) : keyOf(a) === keyOf(b);
    if (operator === '==') return equals(m, a, b) ?? unknown(false);
    const order = orderOf(m, a, b);
    if (order === undefined) return compareWithUnknown(m, operator, a, b);
    return order === 0 ? operator.endsWith('=') : order < 0 === operator.startsWith('<');
  });
}

/** An unknown value that is compared with a known one is mostly a version, and is taken to be new enough. */
function compareWithUnknown(m: Machine, operator: string, a: Plain, b: Plain): Value {
  const isMirrored = isKnown(a) && !isKnown(b);
  const outcome = unknown(operator.startsWith('>') !== isMirrored);
  const constant = isMirrored ? a : b;
  const version = is(constant, 'list')
    ? constant.items
        .slice(0, 4)
        .map(({ value }) => textOf(value))
        .join('.')
    : textOf(constant);
  if (!hasDefault(m.live) || !/^\d{1,4}(?:\.\d{1,4}){1,3}$/.test(version)) return outcome;
  m.spend(m.effects.length / 8);
  const asked = m.effects.findLast(({ action, when }) => hasDefault(when) && asksForVersion(action))?.action;
  const isLess = operator.startsWith('<') !== isMirrored;
  const tested = `${isLess ? '<' : '>'}${operator.endsWith('=') ? '=' : ''}` as const;
  if (asked) m.comparisons.push({ asked, operator: tested, version, evidence: m.at, outcome });
  return outcome;
}

function asksForVersion(action: Action): boolean {
  if (action.kind === 'search') return action.for === 'pkgconfig';
  return action.kind === 'command' && action.words.some((word) => /^--?(?:mod)?version$/.test(word));
}

function isKnown(value: Plain): boolean {
  return is(value, 'list') ? !value.items.some((item) => isVague(item.value)) : textOf(value) !== hole;
}

/** Undefined if it cannot be told. */
export function equals(m: Machine, a: Plain, b: Plain): boolean | undefined {
  if (is(a, 'external') && is(b, 'external')) return a.name === b.name;
  if (isVague(a) || isVague(b)) return undefined;
  const order = orderOf(m, a, b);
  if (order !== undefined) return order === 0;
  return is(a, 'list') && is(b, 'list') ? undefined : keyOf(a) === keyOf(b);
}

/** Negative, zero or positive; undefined for values that have no order, or none that is known. */
export function orderOf(m: Machine, a: Plain, b: Plain, depth = 0): number | undefined {
  if (isVague(a) || isVague(b) || depth > 4) return undefined;
  if (isNumeric(a) && isNumeric(b)) return Number(a) - Number(b);
  if (is(a, 'list') && is(b, 'list')) return listOrder(m, a, b, depth);
  if (typeof a === 'string' && typeof b === 'string') {
    m.spendOnText(Math.min(a.length, b.length));
    return compareText(a, b);
  }
  if (is(a, 'path') && is(b, 'path')) return compareText(a.text, b.text);
  const [first, second] = [textOf(a), textOf(b)];
  const areVersions = (is(a, 'instance') || is(b, 'instance')) && /^\d/.test(first) && /^\d/.test(second);
  return areVersions ? versionOrder(first, second) : undefined;
}

function isNumeric(value: Plain): value is number | boolean {
  return typeof value === 'number' || typeof value === 'boolean';
}

function listOrder(m: Machine, a: List, b: List, depth: number): number | undefined {
  const [first, second] = [itemsOf(m, a), itemsOf(m, b)];
  for (const [index, item] of first.entries()) {
    const other = second[index];
    if (!other) break;
    const order =
      item.value === null && other.value === null ? 0 : orderOf(m, item.value, other.value, depth + 1);
    if (order !== 0) return order;
  }
  return first.length - second.length;
}

/** By the numbers alone, which serves PEP 440's versions and distutils' loose ones alike. */
function versionOrder(a: string, b: string): number {
  const numbers = (text: string): number[] =>
    text.split('.', 4).map((part) => Number.parseInt(part, 10) || 0);
  const [first, second] = [numbers(a), numbers(b)];
  return [0, 1, 2, 3].map((index) => (first[index] ?? 0) - (second[index] ?? 0)).find(Boolean) ?? 0;
}

function contains(m: Machine, container: Plain, member: Plain): Value {
  if (is(container, 'instance')) return callMethod(m, container, '__contains__', [member]) ?? unknown(false);
  if (isVague(member)) return unknown(false);
  if (typeof container === 'string') {
    m.spendOnText(container.length);
    return container.includes(textOf(member)) || (isVague(container) && unknown(false));
  }
  if (is(container, 'dict')) {
    if (typeof member === 'string' && container.scope?.variables.has(member)) return true;
    const entry = container.entries.get(keyOf(member));
    return entry ? either(entry.when, true, false) : getEntry(m, container, member, () => false);
  }
  let [present, unsure] = [0n, 0n];
  if (container === m.externals.get('sys.argv') && typeof member === 'string' && member.startsWith('--')) {
    present = m.worlds.of({ kind: 'argument', name: member });
  }
  for (const { value, when } of itemsOf(m, container)) {
    const same = equals(m, value, member);
    if (same) present |= when;
    else if (same === undefined) unsure |= when;
  }
  return either(present, true, either(unsure, unknown(false), false));
}
