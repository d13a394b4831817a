import { itemsOf } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import { decoded, is, type Keywords, type Plain, usualValue, type Value } from '../engine/values.js';

/** A native function's arguments in the order of `names`, whether they came by position or by keyword. */
export function argumentsOf(
  m: Machine,
  args: Plain[],
  keywords: Keywords,
  names: string,
): (Plain | undefined)[] {
  return names.split(' ').map((name, index) => {
    const given = index < args.length ? args[index] : keywords.get(name);
    return given === undefined ? undefined : usualValue(given, m.live);
  });
}

/** The texts in a list, for any of the running worlds. A lone text counts as a list of one. */
export function textsOf(m: Machine, given: Value | undefined): string[] {
  const value = decoded(given);
  if (value === undefined) return [];
  return typeof value === 'string' || is(value, 'path')
    ? [textOf(value)]
    : itemsOf(m, value).map((item) => textOf(decoded(item.value)));
}
