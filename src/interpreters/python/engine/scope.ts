import type { Machine } from './machine.js';
import { type Module, unknown, type Value } from './values.js';

/** A name from `from x import y`. The module runs only if the name is used. */
type Deferred = () => Value;

/** The variables of a module, a class body or a call. */
export class Scope {
  readonly variables: Map<string, Value | Deferred>;
  /** From `from x import *`: modules of the release, and the names of others. */
  readonly starred: (Module | string)[] = [];
  /** Names that `global` or `nonlocal` hands to another scope. */
  readonly redirected = new Map<string, Scope>();
  readonly parent: Scope | undefined;
  readonly globals: Scope;
  /** The code's file; absent for our own models, whose lines are no evidence. */
  file: string | undefined;
  /** It is a class body, which its methods do not see. */
  isClass = false;

  constructor(file: string | undefined, parent?: Scope, variables = new Map<string, Value>()) {
    this.variables = variables;
    this.file = file;
    this.parent = parent;
    this.globals = parent?.globals ?? this;
  }

  own(name: string): Value | undefined {
    const held = this.variables.get(name);
    if (typeof held !== 'function') return held;
    // Two modules may each take the name from the other.
    this.variables.set(name, unknown());
    const value = held();
    this.variables.set(name, value);
    return value;
  }

  holderOf(name: string): Scope | undefined {
    let scope: Scope | undefined = this.redirected.get(name) ?? this;
    while (scope && !scope.variables.has(name)) scope = scope.parent;
    return scope;
  }

  /** Sets a variable in the worlds that are running. */
  assign(m: Machine, name: string, value: Value): void {
    const scope = this.redirected.get(name) ?? this;
    scope.variables.set(name, m.isEverywhere() ? value : m.overwrite(scope.own(name), value));
  }

  defer(m: Machine, name: string, compute: Deferred): void {
    if (this.variables.has(name) || this.redirected.has(name)) this.assign(m, name, compute());
    else this.variables.set(name, compute);
  }
}
