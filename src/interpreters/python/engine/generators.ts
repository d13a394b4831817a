import { remembered } from '../../../support/collections.js';
import type { FunctionDefinition } from '../syntax/ast.js';
import { nodesIn } from '../syntax/nodes.js';
import { markOrderUnknown } from './lists.js';
import type { Machine } from './machine.js';
import { Scope } from './scope.js';
import type { List, Plain, Value } from './values.js';
import { casesOf, is, unknown } from './values.js';
import type { Worlds } from './worlds.js';

// Python runs a generator step by step, as its items are taken. We run it to its end as soon as it is made, and
// keep its items in a list. That gives the same result unless it shares variables with the code around it. So we
// watch those variables: the items are unknown if one changes before they are taken, and a variable that the
// generator changes is unknown until all the items have been taken at once.

/** A value and what it directly holds. It has changed if a later snapshot differs in any element. */
type Snapshot = unknown[];

interface SharedVariable {
  scope: Scope;
  name: string;
  snapshot: Snapshot;
  /** The generator has changed it, though it may have changed it back. */
  isChanged: boolean;
}

export function isGenerator(m: Machine, definition: FunctionDefinition): boolean {
  return remembered(m.isGenerator, definition, () =>
    nodesIn(definition.body()).some(({ type }) => type === 'yield'),
  );
}

/** What one generator shares with the code around it. */
export class GeneratorRun {
  /** The working folder at the latest `yield`. */
  folderAtYield: string | undefined;
  private readonly shared = new Map<Scope, Map<string, SharedVariable>>();
  private readonly worlds: Worlds;
  /** Each gives a variable that was made unknown its value again. */
  private restorers: (() => void)[] = [];

  /** `outer` is the scope that the generator's code stands in, and `args` are the values that it is given. */
  constructor(
    private readonly m: Machine,
    outer: Scope,
    args: Value[],
  ) {
    this.worlds = m.live;
    for (let scope: Scope | undefined = outer; scope; scope = scope.parent) this.shared.set(scope, new Map());
    const given = new Scope(
      undefined,
      undefined,
      new Map(args.map((value, index) => [String(index), value])),
    );
    this.shared.set(given, new Map());
    for (const name of given.variables.keys()) this.watch(given, name);
  }

  /** Runs the generator's code, and gives the iterator that `produce` has made of its items. */
  run(produce: () => List): List {
    this.m.generators.push(this);
    const list = produce();
    this.m.generators.pop();
    this.markChanges();
    const variables = this.variables();
    for (const variable of variables) if (variable.isChanged) this.hide(variable);
    for (const variable of variables) variable.snapshot = this.snapshotOf(variable);
    return { ...list, generator: this };
  }

  /** Called when the generator's code reads a variable, or is about to assign it. */
  watch(scope: Scope, name: string): void {
    const variables = this.shared.get(scope);
    if (variables && !variables.has(name))
      variables.set(name, { scope, name, snapshot: this.snapshotOf({ scope, name }), isChanged: false });
  }

  onYield(): void {
    this.folderAtYield = this.m.folder;
    this.markChanges();
  }

  /** Other code has changed something that the generator uses, so its items may be wrong. */
  isOutdated(): boolean {
    return this.variables().some((variable) => this.differs(variable));
  }

  /** Called when all the items are taken at once. The generator's changes have then happened in Python too. */
  finish(): void {
    if ((this.worlds & ~this.m.live & ~this.m.failed) !== 0n) return;
    for (const restore of this.restorers.toReversed()) restore();
    this.restorers = [];
  }

  /** Called when the items are taken one by one, or perhaps not all. The generator's changes stay unknown. */
  neverFinish(): void {
    this.restorers = [];
  }

  private variables(): SharedVariable[] {
    return [...this.shared.values()].flatMap((variables) => [...variables.values()]);
  }

  private markChanges(): void {
    for (const variable of this.variables()) variable.isChanged ||= this.differs(variable);
  }

  private differs(variable: SharedVariable): boolean {
    const now = this.snapshotOf(variable);
    return (
      now.length !== variable.snapshot.length || now.some((part, index) => part !== variable.snapshot[index])
    );
  }

  private snapshotOf({ scope, name }: Pick<SharedVariable, 'scope' | 'name'>): Snapshot {
    const held = scope.peek(name);
    const snapshot = [held, ...casesOf(held ?? null).flatMap(({ value }) => contentsOf(value))];
    this.m.spend(snapshot.length / 32);
    return snapshot;
  }

  private hide({ scope, name, snapshot }: SharedVariable): void {
    const held = scope.peek(name);
    if (held === undefined) return;
    if (held === snapshot[0] && typeof held === 'object' && held !== null) {
      for (const { value } of casesOf(held)) this.hideContents(value, new Set(snapshot));
      return;
    }
    this.restorers.push(() => scope.variables.set(name, held));
    scope.variables.set(name, this.m.overwrite(held, unknown()));
  }

  /** `unchanged` is what the value held before the generator ran. */
  private hideContents(value: Plain, unchanged: Set<unknown>): void {
    if (!is(value, 'list') && !is(value, 'dict') && !is(value, 'instance')) return;
    const final = { ...value };
    this.restorers.push(() => Object.assign(value, final));
    if (is(value, 'list')) {
      value.items = [...value.items];
      markOrderUnknown(this.m, value);
    } else if (is(value, 'dict')) {
      value.entries = new Map([...value.entries].filter(([, entry]) => unchanged.has(entry)));
      value.open = true;
    } else {
      value.attributes = new Map(
        [...value.attributes].map(([name, held]) => [name, unchanged.has(held) ? held : unknown()]),
      );
    }
  }
}

function contentsOf(value: Plain): unknown[] {
  if (is(value, 'list')) return value.items;
  if (is(value, 'dict')) return [...value.entries.values()];
  return is(value, 'instance') ? [...value.attributes.values()] : [];
}
