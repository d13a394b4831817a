import type { Machine } from './machine.js';
import { type Module, unknown, type Value } from './values.js';

/** A name from `from x import y`. The module runs only if the name is used. */
type Deferred = () => Value;

/** The variables of a module, a class body or a call. */
export class Scope {
  readonly variables: Map<string, Value | Deferred>;
  /** What `from x import *` has imported: a module of the release, or the name of an outside one. */
  readonly starred: (Module | string)[] = [];
  /** Names that `global` or `nonlocal` hands to another scope. */
  readonly redirected = new Map<string, Scope>();
  readonly parent: Scope | undefined;
  readonly globals: Scope;
  /** The code's file. Undefined for the library's own Python models, which must not be cited as evidence. */
  file: string | undefined;
  /** It is a class body, which its methods do not see. */
  isClass = false;

  constructor(file: string | undefined, parent?: Scope, variables = new Map<string, Value>()) {
    this.variables = variables;
    this.file = file;
    this.parent = parent;
    this.globals = parent?.globals ?? this;
  }

  /** A variable of this scope itself. If it is an imported name, this runs its module. */
  own(name: string): Value | undefined {
    const held = this.variables.get(name);
    if (typeof held !== 'function') return held;
    // Set first, to end the recursion if two modules import the name from each other.
    this.variables.set(name, unknown());
    const value = held();
    this.variables.set(name, value);
    return value;
  }

  /** As `own`, but undefined for an imported name whose module has not been run yet. */
  peek(name: string): Value | undefined {
    const held = this.variables.get(name);
    return typeof held === 'function' ? undefined : held;
  }

  /** The scope that has this variable: this one, or one around it. */
  holderOf(name: string): Scope | undefined {
    let scope: Scope | undefined = this.redirected.get(name) ?? this;
    while (scope && !scope.variables.has(name)) scope = scope.parent;
    return scope;
  }

  /** Sets a variable in the worlds that are running. */
  assign(m: Machine, name: string, value: Value): void {
    const scope = this.redirected.get(name) ?? this;
    for (const generator of m.generators) generator.watch(scope, name);
    scope.variables.set(name, m.isEverywhere() ? value : m.overwrite(scope.own(name), value));
  }

  defer(m: Machine, name: string, compute: Deferred): void {
    if (this.variables.has(name) || this.redirected.has(name)) this.assign(m, name, compute());
    else this.variables.set(name, compute);
  }
}
