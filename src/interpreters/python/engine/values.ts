import type { Evidence } from '../../../support/facts.js';
import type { Flavor, FunctionDefinition } from '../syntax/ast.js';
import type { Machine } from './machine.js';
import type { Scope } from './scope.js';
import { everyWorld, type Worlds } from './worlds.js';

/** Stands in a string for a part that is unknown. */
export const hole = '\uffff';

export interface Unknown {
  kind: 'unknown';
  /** The truth value that the default build takes it to have. */
  likely: boolean;
  /** The world in which it has the other one, so that two tests of it agree. */
  doubt?: Worlds;
  /** Of an exception's class. */
  name?: string;
}

/** Something from outside the release, known by its dotted name: a module, or anything in one. */
export interface External {
  kind: 'external';
  name: string;
}

/** Python's `float`. A bare number is an `int`. */
export interface Float {
  kind: 'float';
  value: number;
}

/** From a literal or from `encode()`. What is read from a file counts as a string, whatever the mode. */
export interface Bytes {
  kind: 'bytes';
  /** As decoded from UTF-8. */
  text: string;
}

export interface Item {
  value: Plain;
  /** The worlds whose list has it. */
  when: Worlds;
  at: Evidence;
  /** It stands for any number of unknown items. */
  open?: true;
  /** Asked when a loop reaches the item, since `os.walk` lets the loop's body prune what is still to come. */
  isPruned?: () => boolean;
}

export interface List {
  kind: 'list';
  flavor: Flavor;
  items: Item[];
  /** What a named tuple calls its items. */
  fields?: string[];
  /** What it is in Python, where that is no list: an iterator, or a range or a dict's view. */
  standsFor?: 'iterator' | 'view';
  /** The worlds that have looped over an iterator. */
  spent?: Worlds;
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
  /** Of a defaultdict. */
  factory?: Value;
  /** It is a module's `globals()`. */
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
  /** Of a property. */
  setter?: PythonFunction;
  /** The class whose body defined it, for `super()`. */
  owner?: Class;
}

export type Keywords = ReadonlyMap<string, Value>;

/** Our stand-in for a function of Python or of a build tool. It is called once for each set of plain arguments. */
export type NativeFunction = (m: Machine, args: Plain[], keywords: Keywords) => Value;

export interface Native {
  kind: 'native';
  run: NativeFunction;
}

/** A function with its first arguments given. */
export interface Bound {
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
  /** Of a package. */
  folder?: string;
  /** Its submodules that have been imported. */
  imported?: Set<string>;
  /** Some import of it stands outside any `try`. */
  isRequired?: boolean;
  /** The worlds that have imported it. */
  when: Worlds;
}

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

export interface Case<T = Plain> {
  when: Worlds;
  value: T;
}

/** A value that differs between worlds. Each world is in exactly one case. */
export interface Varying {
  kind: 'varying';
  cases: Case[];
}

export type Value = Plain | Varying;

type Boxed = Extract<Value, object>;

export function is<K extends Boxed['kind']>(
  value: Value | undefined,
  kind: K,
): value is Extract<Boxed, { kind: K }> {
  return typeof value === 'object' && value !== null && value.kind === kind;
}

export function unknown(likely = true): Unknown {
  return { kind: 'unknown', likely };
}

/** A string for bytes, where either will do. */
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

/** Holes matter in names and paths. A longer text is not searched through at every step. */
const longestSearched = 4096;

/** Nothing can be said of it, or it is a string with a hole. */
export function isVague(value: Value | undefined): boolean {
  return (
    is(value, 'unknown') ||
    is(value, 'external') ||
    (typeof value === 'string' && value.slice(0, longestSearched).includes(hole))
  );
}

export function casesOf(value: Value): Case[] {
  return is(value, 'varying') ? value.cases : [{ when: everyWorld, value }];
}

/** One value from several. The first case to name a world wins, and also takes the worlds that none names. */
export function vary(cases: Case<Value>[]): Value {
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
export function either(when: Worlds, inside: Value, outside: Value): Value {
  return vary([
    { when, value: inside },
    { when: ~when, value: outside },
  ]);
}

/** The value in the default build if that is among `worlds`, else in the first of them. */
export function typical(value: Value, worlds: Worlds = everyWorld): Plain {
  const cases = casesOf(value).filter(({ when }) => (when & worlds) !== 0n);
  const chosen = cases.find(({ when }) => (when & worlds) < 0n) ?? cases[0];
  return chosen ? chosen.value : unknown();
}
