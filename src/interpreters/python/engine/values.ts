import type { Evidence } from '../../../support/facts.js';
import type { Flavor, FunctionDefinition } from '../syntax/ast.js';
import type { GeneratorRun } from './generators.js';
import type { Machine } from './machine.js';
import type { Scope } from './scope.js';
import { everyWorld, hasDefault, type Worlds } from './worlds.js';

/** Stands in a string for a part that is unknown. */
export const unknownText = '\uffff';

export interface Unknown {
  kind: 'unknown';
  /** The truth value that the default build takes it to have. */
  likely: boolean;
  /** The world in which it has the opposite truth value. It is kept, so that two tests of the value agree. */
  doubt?: Worlds;
  /** The dotted name that was called to get it, which identifies an exception's class. */
  name?: string;
}

/** Something from outside the release, known by its dotted name: a module, or anything in one. */
interface External {
  kind: 'external';
  name: string;
}

/** Python's `float`. A bare number is an `int`. */
interface Float {
  kind: 'float';
  value: number;
}

/** From a literal, from `encode()`, or from a file that is opened in binary mode. */
interface Bytes {
  kind: 'bytes';
  /** As decoded from UTF-8. */
  text: string;
}

/** An item of a list. */
export interface Item {
  value: Plain;
  /** The worlds whose list has it. */
  when: Worlds;
  at: Evidence;
  /** It stands for any number of unknown items. */
  open?: true;
  /**
   * Whether a loop must skip the item. The body of a loop over `os.walk` can remove folders that are still to
   * come.
   */
  isPruned?: () => boolean;
}

export interface List {
  kind: 'list';
  flavor: Flavor;
  items: Item[];
  /** What a named tuple calls its items. */
  fields?: string[];
  /** Set if it is not a list in Python, but an iterator, or a view: a range, or a dict's keys, values or items. */
  standsFor?: 'iterator' | 'view';
  /** The worlds that have looped over an iterator. */
  spent?: Worlds;
  /** Set for the iterator that a generator has made. */
  generator?: GeneratorRun;
}

export interface DictEntry {
  key: Plain;
  value: Value;
  when: Worlds;
  at: Evidence;
}

export interface Dict {
  kind: 'dict';
  entries: Map<unknown, DictEntry>;
  /** It may have further keys. */
  open: boolean;
  /** Set for a defaultdict: the function that makes a missing value. */
  factory?: Value;
  /** Set for `globals()` or `vars()`: the variables that this dict reads and writes. */
  scope?: Scope;
}

export interface Path {
  kind: 'path';
  text: string;
}

export interface PythonFunction {
  kind: 'function';
  definition: FunctionDefinition;
  defaults: Map<string, Value>;
  scope: Scope;
  decorators: string[];
  /** Set for a property that has a setter. */
  setter?: PythonFunction;
  /** The class whose body defined it, for `super()`. */
  owner?: Class;
}

export type Keywords = ReadonlyMap<string, Value>;

/** Our model of a function of Python or of a build tool. If its arguments vary, it is called once for each case. */
export type NativeFunction = (m: Machine, args: Plain[], keywords: Keywords) => Value;

interface Native {
  kind: 'native';
  run: NativeFunction;
}

/** A function with its first arguments given. */
interface Bound {
  kind: 'bound';
  callee: Value;
  args: Value[];
  keywords?: Keywords;
}

export interface Class {
  kind: 'class';
  name: string;
  attributes: Map<string, Value>;
  /** The class itself and then its bases, in the order of look-up. */
  lineage: Class[];
  /** The last names of its bases from outside the release, which may give it any attribute. */
  foreignBases: string[];
  /** The names that its body annotates, which a dataclass takes as arguments. */
  fields?: string[];
}

export interface Instance {
  kind: 'instance';
  type?: Class;
  attributes: Map<string, Value>;
}

/** The result of `super()`: attributes are looked up in the bases that come `after` this class. */
export interface Super {
  kind: 'super';
  after: Class;
  self: Value;
}

/** A module of the release. */
export interface Module {
  kind: 'module';
  /** Runs it, if that has not happened yet. */
  scope(): Scope;
  /** Set for a package: its folder. */
  folder?: string;
  /** Its submodules that have been imported. */
  imported?: Set<string>;
  /** Some import of it stands outside any `try`. */
  isRequired?: boolean;
  /** The worlds that have imported it. */
  when: Worlds;
}

/** A value that is the same in all worlds, though the items of a list or a dict may still differ. */
export type Plain =
  | null
  | boolean
  | number
  | string
  | Float
  | Bytes
  | Unknown
  | External
  | List
  | Dict
  | Path
  | PythonFunction
  | Native
  | Bound
  | Class
  | Instance
  | Super
  | Module;

/** A value, and the worlds that have it. */
export interface Case<T = Plain> {
  when: Worlds;
  value: T;
}

/** A value that differs between worlds. Each world is in exactly one case. */
interface Varying {
  kind: 'varying';
  cases: Case[];
}

export type Value = Plain | Varying;

type Tagged = Extract<Value, object>;

export function is<K extends Tagged['kind']>(
  value: Value | undefined,
  kind: K,
): value is Extract<Tagged, { kind: K }> {
  return typeof value === 'object' && value !== null && value.kind === kind;
}

export function unknown(likely = true): Unknown {
  return { kind: 'unknown', likely };
}

/** Bytes as a string, for functions that accept both. Any other value stays as it is. */
export function decoded<T extends Value | undefined>(value: T): T | string {
  return is(value, 'bytes') ? value.text : value;
}

export function external(name: string): External {
  return { kind: 'external', name };
}

export function native(run: NativeFunction): Native {
  return { kind: 'native', run };
}

/** An object with these attributes; functions among them become its methods. */
export function object(members: Record<string, Value | NativeFunction>): Instance {
  const attributes = new Map<string, Value>();
  for (const [name, member] of Object.entries(members)) {
    attributes.set(name, typeof member === 'function' ? native(member) : member);
  }
  return { kind: 'instance', attributes };
}

/** Only the start of a text is searched for unknown parts, for speed. Names and paths are shorter than this. */
const longestSearched = 4096;

/** The value is unknown, is known only by its outside name, or is a string with an unknown part. */
export function isVague(value: Value | undefined): boolean {
  return (
    is(value, 'unknown') ||
    is(value, 'external') ||
    (typeof value === 'string' && value.slice(0, longestSearched).includes(unknownText))
  );
}

export function casesOf(value: Value): Case[] {
  return is(value, 'varying') ? value.cases : [{ when: everyWorld, value }];
}

/** Merges cases into one value. A world in several cases gets the first, and so does a world that is in none. */
export function mergeCases(cases: Case<Value>[]): Value {
  const merged = new Map<Plain, Worlds>();
  let left = everyWorld;
  for (const outer of cases) {
    for (const { when, value } of casesOf(outer.value)) {
      const taken = left & outer.when & when;
      if (taken === 0n) continue;
      merged.set(value, (merged.get(value) ?? 0n) | taken);
      left &= ~taken;
    }
  }
  const distinct: Case[] = [];
  merged.forEach((when, value) => {
    distinct.push({ when: distinct.length === 0 ? when | left : when, value });
  });
  if (distinct.length > 1) return { kind: 'varying', cases: distinct };
  return distinct[0] ? distinct[0].value : unknown();
}

/** `inside` in these worlds and `outside` in the rest. */
export function byWorld(when: Worlds, inside: Value, outside: Value): Value {
  return mergeCases([
    { when, value: inside },
    { when: ~when, value: outside },
  ]);
}

/** The value in the default build if that is among `worlds`, else in the first of them. */
export function usualValue(value: Value, worlds: Worlds = everyWorld): Plain {
  const cases = casesOf(value).filter(({ when }) => (when & worlds) !== 0n);
  const chosen = cases.find(({ when }) => hasDefault(when & worlds)) ?? cases[0];
  return chosen ? chosen.value : unknown();
}

/** A class with no bases. */
export function newClass(name: string, attributes = new Map<string, Value>(), fields?: string[]): Class {
  const type: Class = { kind: 'class', name, attributes, lineage: [], foreignBases: [], fields };
  type.lineage.push(type);
  return type;
}

/** The names of the bases from outside the release, of an object's class and of all that class's bases. */
export function foreignBasesOf({ type }: Instance): string[] {
  return type?.lineage.flatMap(({ foreignBases }) => foreignBases) ?? [];
}
