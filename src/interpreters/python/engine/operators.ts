import { keyOf, newDict, updateDict } from './dicts.js';
import { percentFormat } from './formatting.js';
import { addItems, itemsOf, listOfItems, openItem, removeItems } from './lists.js';
import type { Machine } from './machine.js';
import { calculate, numberOf } from './numbers.js';
import { newPath } from './paths.js';
import { joinTexts, textOf } from './text.js';
import { decoded, is, isVague, type Plain, unknown, type Value } from './values.js';

export function operate(m: Machine, operator: string, left: Value, right: Value): Value {
  return m.splitAll([left, right], ([a = null, b = null]) => operateOnPlain(m, operator, a, b));
}

/** `left += right` and the like, which change a list or a dict in place. */
export function operateInPlace(m: Machine, operator: string, left: Value, right: Value): Value {
  return m.split(left, (target) => {
    const adds = operator === '+' || operator === '|';
    if (is(target, 'list') && target.flavor !== 'tuple') {
      const items = itemsOf(m, adds ? right : operate(m, operator, target, right));
      if (!adds) removeItems(m, target, () => true);
      addItems(m, target, items);
    } else if (adds && is(target, 'dict')) updateDict(m, target, right);
    else return operate(m, operator, target, right);
    return target;
  });
}

function operateOnPlain(m: Machine, operator: string, a: Plain, b: Plain): Value {
  if (typeof a === 'string' && operator === '%') return percentFormat(m, a, b);
  if (operator === '/' && (is(a, 'path') || is(b, 'path') || typeof b === 'string'))
    return newPath(m, [a, b]);
  if (operator === '+' && (typeof a === 'string' || typeof b === 'string')) {
    return joinTexts(m, [textOf(decoded(a)), textOf(decoded(b))]);
  }
  if (operator === '+' && is(a, 'bytes') && is(b, 'bytes'))
    return { kind: 'bytes', text: textOf(joinTexts(m, [a.text, b.text])) };
  if (operator === '*' && (numberOf(a) === undefined) !== (numberOf(b) === undefined))
    return repeat(m, numberOf(a) === undefined ? a : b, numberOf(a) ?? numberOf(b) ?? 0);
  if (is(a, 'list') || is(b, 'list')) return combine(m, operator, a, b);
  if (is(a, 'dict') && operator === '|') {
    const merged = newDict(m);
    for (const each of [a, b]) updateDict(m, merged, each);
    return merged;
  }
  return calculate(m, operator, a, b);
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
  const flavor = operator === '+' ? (is(a, 'list') ? a.flavor : 'list') : 'set';
  const [first, second] = [itemsOf(m, a), itemsOf(m, b)];
  if (operator === '+' || operator === '|') return listOfItems(m, [...first, ...second], flavor);
  if ((operator !== '-' && operator !== '&') || second.some(({ value }) => isVague(value))) {
    return unknown();
  }
  const shared = new Map(second.map((item) => [keyOf(item.value), item]));
  const kept = first.map((item) => {
    if (isVague(item.value)) return { ...openItem(m), when: item.when };
    const { when = 0n, value = item.value } = shared.get(keyOf(item.value)) ?? {};
    // If equal items differ in type, as 1 and True do, Python does not define which one is kept.
    if (operator === '&' && typeof value !== typeof item.value)
      return { ...openItem(m), when: item.when & when };
    return { ...item, when: item.when & (operator === '&' ? when : ~when) };
  });
  return listOfItems(m, kept, flavor);
}
