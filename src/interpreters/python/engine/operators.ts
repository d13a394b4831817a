import { posix } from 'node:path';
import { lookUp } from '../../../support/collections.js';
import { keyOf, newDict, updateDict } from './dicts.js';
import { addItems, itemsOf, listOfItems } from './lists.js';
import type { Machine } from './machine.js';
import { joinTexts, percentFormat, textOf } from './text.js';
import { is, isVague, type Path, type Plain, unknown, type Value } from './values.js';

const arithmetic: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '//': (a, b) => Math.floor(a / b),
  '%': (a, b) => a - b * Math.floor(a / b),
  '**': (a, b) => a ** b,
  '<<': (a, b) => a * 2 ** b,
  '>>': (a, b) => Math.floor(a / 2 ** b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

export function operate(m: Machine, operator: string, left: Value, right: Value): Value {
  return m.splitAll([left, right], ([a = null, b = null]) => operateOnPlain(m, operator, a, b));
}

/** `left += right` and its kin, which change a list or a dict in place. */
export function operateInPlace(m: Machine, operator: string, left: Value, right: Value): Value {
  return m.split(left, (target) => {
    const adds = operator === '+' || operator === '|';
    if (adds && is(target, 'list') && target.flavor !== 'tuple') addItems(m, target, itemsOf(m, right));
    else if (adds && is(target, 'dict')) updateDict(m, target, right);
    else return operate(m, operator, target, right);
    return target;
  });
}

/** `os.path.join`: an absolute part starts again. */
export function joinPath(m: Machine, parts: Plain[]): string {
  const texts = parts.map(textOf);
  const kept = texts.slice(
    Math.max(
      0,
      texts.findLastIndex((text) => text.startsWith('/')),
    ),
  );
  const ended = kept.map((text, index) =>
    index === kept.length - 1 || text === '' || text.endsWith('/') ? text : `${text}/`,
  );
  return textOf(joinTexts(m, ended));
}

export function pathOf(m: Machine, parts: Plain[]): Path {
  const text = posix.normalize(joinPath(m, parts));
  return { kind: 'path', text: text.length > 1 && text.endsWith('/') ? text.slice(0, -1) : text };
}

function operateOnPlain(m: Machine, operator: string, a: Plain, b: Plain): Value {
  if (typeof a === 'string' && operator === '%') return percentFormat(m, a, b);
  if (operator === '/' && (is(a, 'path') || is(b, 'path') || typeof b === 'string')) return pathOf(m, [a, b]);
  if (operator === '+' && (typeof a === 'string' || typeof b === 'string')) {
    return joinTexts(m, [textOf(a), textOf(b)]);
  }
  if (operator === '*' && typeof b === 'number' && typeof a !== 'number') return repeat(m, a, b);
  if (is(a, 'list') || is(b, 'list')) return combine(m, operator, a, b);
  if (is(a, 'dict') && operator === '|') {
    const merged = newDict(m);
    for (const each of [a, b]) updateDict(m, merged, each);
    return merged;
  }
  if (typeof a === 'object' || typeof b === 'object') return unknown();
  const result = lookUp(arithmetic, operator)?.(Number(a), Number(b));
  return result !== undefined && Number.isFinite(result) ? result : unknown();
}

function repeat(m: Machine, value: Plain, times: number): Value {
  const count = Math.max(0, Math.floor(times));
  if (typeof value === 'string') {
    m.spendOnText(value.length * count);
    return value === '' ? '' : value.repeat(count);
  }
  if (!is(value, 'list')) return unknown();
  m.spend((value.items.length + 1) * count);
  return listOfItems(m, Array.from({ length: count }, () => value.items).flat(), value.flavor);
}

function combine(m: Machine, operator: string, a: Plain, b: Plain): Value {
  const flavor = is(a, 'list') ? a.flavor : 'list';
  const [first, second] = [itemsOf(m, a), itemsOf(m, b)];
  if (operator === '+' || operator === '|') return listOfItems(m, [...first, ...second], flavor);
  if ((operator !== '-' && operator !== '&') || second.some(({ value }) => isVague(value))) {
    return unknown();
  }
  const shared = new Map(second.map(({ value, when }) => [keyOf(value), when]));
  const kept = first.map((item) => {
    const when = shared.get(keyOf(item.value)) ?? 0n;
    return { ...item, when: item.when & (operator === '&' ? when : ~when) };
  });
  return listOfItems(m, kept, flavor);
}
