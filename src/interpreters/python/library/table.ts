import { itemsOf } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import {
  decoded,
  is,
  type Keywords,
  type NativeFunction,
  type Plain,
  typical,
  type Value,
} from '../engine/values.js';

/** A part of the library, by dotted name. Names that start with `build.` stand for that name in any build tool. */
export interface Table {
  functions?: Record<string, NativeFunction>;
  /** Each is made once for a walk. */
  values?: Record<string, (m: Machine) => Value>;
  /** Python code of our own that defines the last part of the name. It is parsed only if it is used. */
  models?: Record<string, string>;
}

/** One member under several names, which are separated by spaces. */
export function each<T = NativeFunction>(names: string, member: NoInfer<T>): Record<string, T> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, member]));
}

export function within<T = NativeFunction>(
  module: string,
  members: Record<string, NoInfer<T>>,
): Record<string, T> {
  return Object.fromEntries(Object.entries(members).map(([name, member]) => [`${module}.${name}`, member]));
}

/** A native function's arguments in the order of `names`, whether they came by position or by keyword. */
export function argumentsOf(
  m: Machine,
  args: Plain[],
  keywords: Keywords,
  names: string,
): (Plain | undefined)[] {
  return names.split(' ').map((name, index) => {
    const given = index < args.length ? args[index] : keywords.get(name);
    return given === undefined ? undefined : typical(given, m.live);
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

export const firstArgument: NativeFunction = (_, [value = null]) => value;

export const nothing: NativeFunction = () => null;
