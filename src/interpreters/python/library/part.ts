import type { Machine } from '../engine/machine.js';
import type { Keywords, NativeFunction, Plain, Value } from '../engine/values.js';

/**
 * A part of the library, by dotted name. `build.NAME` matches NAME in any module of any build tool, and
 * `recipegen.NAME` is a helper for our own Python models.
 */
export interface LibraryPart {
  functions?: Record<string, NativeFunction>;
  /** Each is computed once for a Machine, on first use. */
  values?: Record<string, (m: Machine) => Value>;
  /** Python code of our own that defines the last part of the name. It is parsed only if it is used. */
  models?: Record<string, string>;
}

/** One member under several names, which are separated by spaces. */
export function aliases<T = NativeFunction>(names: string, member: NoInfer<T>): Record<string, T> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, member]));
}

/** Puts a module's name before the name of each member. */
export function inModule<T = NativeFunction>(
  module: string,
  members: Record<string, NoInfer<T>>,
): Record<string, T> {
  return Object.fromEntries(Object.entries(members).map(([name, member]) => [`${module}.${name}`, member]));
}

export const firstArgument: NativeFunction = (_, [value = null]) => value;

export const nothing: NativeFunction = () => null;

/** A method of a built-in type. If it returns nothing, the call gives None. */
export type Method<Self> = MethodGiving<Self, Value> | MethodGiving<Self, void>;

type MethodGiving<Self, Result> = (m: Machine, self: Self, args: Plain[], keywords: Keywords) => Result;
