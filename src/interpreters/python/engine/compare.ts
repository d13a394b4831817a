import { compareText } from '../../../support/collections.js';
import { compareDotted, holds } from '../../shared/order.js';
import type { Action } from '../types.js';
import { defines } from './attributes.js';
import { callMethod } from './calls.js';
import { getEntry, keyOf } from './dicts.js';
import { itemsOf, withItems } from './lists.js';
import type { Machine } from './machine.js';
import { isInexactInteger, numberOf } from './numbers.js';
import { hasWideCharacters, textOf } from './text.js';
import { negate } from './truth.js';
import {
  byWorld,
  type Dict,
  decoded,
  is,
  isVague,
  type List,
  type Plain,
  unknown,
  unknownText,
  type Value,
} from './values.js';
import { hasDefault } from './worlds.js';

export function compare(m: Machine, operator: string, left: Value, right: Value): Value {
  if (operator === 'not in') return negate(m, compare(m, 'in', left, right));
  if (operator === 'is not') return negate(m, compare(m, 'is', left, right));
  if (operator === '!=') return negate(m, compare(m, '==', left, right));
  return m.splitAll([left, right], ([a = null, b = null]) => {
    if (operator === 'is') return isSame(a, b);
    if (operator === 'in') return splitList(m, a, () => contains(m, b, a));
    return splitList(m, a, () => splitList(m, b, () => comparePlain(m, operator, a, b)));
  });
}

/** If the value is a list, runs `work` once for each group of worlds that see the same items in it. */
function splitList(m: Machine, value: Plain, work: () => Value): Value {
  return is(value, 'list') ? withItems(m, value.items, work) : work();
}

function isSame(a: Plain, b: Plain): Value {
  if (is(a, 'unknown') || is(b, 'unknown')) return unknown(false);
  return is(a, 'external') && is(b, 'external') ? a.name === b.name : a === b;
}

function comparePlain(m: Machine, operator: string, a: Plain, b: Plain): Value {
  if (operator === '==') return equals(m, a, b) ?? unknown(false);
  if (isSet(a) && isSet(b)) {
    const [small, large] = operator.startsWith('<') ? [a, b] : [b, a];
    const isProper = operator.endsWith('=') || isSubset(m, large, small) === false;
    const isContained = isSubset(m, small, large);
    return isContained === undefined ? unknown() : isContained && isProper;
  }
  const order = orderOf(m, a, b);
  if (order === undefined) return compareWithUnknown(m, operator, a, b);
  return holds(order, operator);
}

function isSet(value: Plain): value is List {
  return is(value, 'list') && value.flavor === 'set';
}

function isSubset(m: Machine, small: List, large: List): boolean | undefined {
  const [some = [], all = []] = [small, large].map((set) => itemsOf(m, set).map(({ value }) => value));
  const keys = new Set(all.map((value) => keyOf(value)));
  return [...some, ...all].some(isVague) ? undefined : some.every((value) => keys.has(keyOf(value)));
}

/**
 * An unknown value that is ordered against a known one is mostly a version, so we guess that it is the greater. A
 * comparison with a version number is recorded, with the last command or search that asked for a version.
 */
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
  return is(value, 'list') ? !value.items.some((item) => isVague(item.value)) : textOf(value) !== unknownText;
}

/** Comparisons stop at this depth, as a list may contain itself. */
const deepestNesting = 4;

/** `a == b`, or undefined if that is unknown. */
export function equals(m: Machine, a: Plain, b: Plain, depth = 0): boolean | undefined {
  if (is(a, 'external') && is(b, 'external')) return a.name === b.name;
  if (isVague(a) || isVague(b) || depth > deepestNesting) return undefined;
  if (is(a, 'list') && is(b, 'list')) return listsEqual(m, a, b, depth);
  const order = orderOf(m, a, b);
  if (order !== undefined) return order === 0;
  if (typeof a === 'string' && typeof b === 'string') return a === b;
  if (a === b) return isInexactInteger(a) ? undefined : true;
  if (a === null || b === null) return false;
  if (is(a, 'dict') && is(b, 'dict')) return dictsEqual(m, a, b);
  // Where we do not know whether a program's output is a string or bytes, we model it as a string.
  const mayBeEqual = typeof decoded(a) === 'string' && decoded(a) === decoded(b) && keyOf(a) !== keyOf(b);
  return mayBeEqual || hasOwnEquality(a) || hasOwnEquality(b) ? undefined : keyOf(a) === keyOf(b);
}

function hasOwnEquality(value: Plain): boolean {
  if (!is(value, 'instance')) return false;
  const isDerived = value.type?.lineage.some(
    ({ fields = [], foreignBases }) =>
      fields.length > 0 || foreignBases.some((base) => base !== 'object' && base !== 'Enum'),
  );
  return isDerived || value.attributes.has('__text__') || defines(value, '__eq__');
}

function listsEqual(m: Machine, a: List, b: List, depth: number): boolean | undefined {
  if (a.standsFor || b.standsFor) return undefined;
  if (a.flavor !== b.flavor) return false;
  if (a.flavor === 'set') return isSubset(m, a, b) && isSubset(m, b, a);
  const [first, second] = [itemsOf(m, a), itemsOf(m, b)];
  if ([...first, ...second].some(({ open }) => open)) return undefined;
  if (first.length !== second.length) return false;
  const pairs = first.map(({ value }, index) => equals(m, value, second[index]?.value ?? null, depth + 1));
  return pairs.includes(false) ? false : pairs.every(Boolean) || undefined;
}

/** Known only if one of the dicts is empty. */
function dictsEqual(m: Machine, a: Dict, b: Dict): boolean | undefined {
  const entries = [a, b].map((dict) => itemsOf(m, dict));
  const isPlain = entries.flat().every(({ open, when }) => !open && (m.live & ~when) === 0n);
  return isPlain && entries.some(({ length }) => length === 0) ? entries.flat().length === 0 : undefined;
}

/** Negative, zero or positive; undefined for values that have no order, or none that is known. */
export function orderOf(m: Machine, a: Plain, b: Plain, depth = 0): number | undefined {
  if (isVague(a) || isVague(b) || depth > deepestNesting || (isInexactInteger(a) && isInexactInteger(b)))
    return undefined;
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x !== undefined && y !== undefined) return x - y;
  if (is(a, 'list') && is(b, 'list')) return isSet(a) ? undefined : listOrder(m, a, b, depth);
  if (typeof a === 'string' && typeof b === 'string') {
    m.spendOnText(a.length + b.length);
    return hasWideCharacters(a + b) && /[\ue000-\uffff]/.test(a + b) ? undefined : compareText(a, b);
  }
  // Paths are compared one component at a time.
  if (is(a, 'path') && is(b, 'path'))
    return orderOf(m, a.text.replaceAll('/', '\0'), b.text.replaceAll('/', '\0'));
  const [first, second] = [textOf(a), textOf(b)];
  const areVersions = (is(a, 'instance') || is(b, 'instance')) && /^\d/.test(first) && /^\d/.test(second);
  return areVersions ? versionOrder(first, second) : undefined;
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
  return [...first, ...second].some(({ open }) => open) ? undefined : first.length - second.length;
}

/** Compares the leading numbers. Undefined if only the rest differs, as PEP 440 and distutils disagree on that. */
function versionOrder(a: string, b: string): number | undefined {
  const [first = '', second = ''] = [a, b].map((text) => /^[\d.]{1,40}/.exec(text)?.[0]);
  return compareDotted(first, second) || (a === b || /^[\d.]+$/.test(a + b) ? 0 : undefined);
}

function contains(m: Machine, container: Plain, member: Plain): Value {
  if (is(container, 'instance')) return callMethod(m, container, '__contains__', [member]) ?? unknown(false);
  if (isVague(member)) return unknown(false);
  if (is(container, 'bytes'))
    return is(member, 'bytes') ? contains(m, container.text, member.text) : unknown(false);
  if (typeof container === 'string') {
    m.spendOnText(container.length);
    return container.includes(textOf(decoded(member))) || (isVague(container) && unknown(false));
  }
  if (is(container, 'dict')) {
    if (typeof member === 'string' && container.scope?.variables.has(member)) return true;
    const entry = container.entries.get(keyOf(member));
    return entry ? byWorld(entry.when, true, false) : getEntry(m, container, member, () => false);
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
  return byWorld(present, true, byWorld(unsure, unknown(false), false));
}
