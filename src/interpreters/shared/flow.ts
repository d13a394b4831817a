import { LimitError, type Limits } from '../../support/limits.js';
import type { BuildGuard, Truth } from './types.js';

/**
 * An exit under an unknown condition may or may not be taken. These are ordered by how much code each would skip.
 */
const possibleExits = ['maybe-continue', 'maybe-break', 'maybe-return'] as const;

/** Why a block stopped before its end, or may have. */
export type Exit = 'break' | 'continue' | 'return' | 'error' | (typeof possibleExits)[number] | undefined;

function isPossibleExit(exit: Exit): boolean {
  return possibleExits.some((each) => each === exit);
}

/** Of some exits that may be taken, the `maybe-` form of the one that would skip the most. */
function possibleExit(...exits: Exit[]): Exit {
  return possibleExits.findLast((each) => exits.some((exit) => exit === each || `maybe-${exit}` === each));
}

type Block = () => Exit;
type Assignments<V> = Map<string, V | undefined>;

/** A branch that needs more variations than this at once is not read. */
const mostNestedVariations = 2;
/** The limit is higher if every variation is a search that fails, as in a chain of fall-backs. */
const longestFallbackChain = 5;
const stepsPerRecord = 100;

/**
 * Control flow and variables for the Meson and CMake interpreters. If a condition is unknown, both branches are
 * read and their assignments are merged. If it is known but a variation would reverse it, the other branch is
 * read too, to record its effects, and its assignments are then undone.
 */
export class Flow<V> {
  guard: BuildGuard = { reversedBy: [], onlyWith: [], doubtful: false };
  private readonly variables: Assignments<V> = new Map();
  private earlierValues: Assignments<V> | undefined;
  private mayBeSkipped = false;
  private steps = 0;
  private depth = 0;

  /** `merge` gives a variable's value after an unknown condition, from its values in the two branches. */
  constructor(
    private readonly subject: string,
    private readonly limits: Limits,
    private readonly merge: (a: V | undefined, b: V | undefined) => V,
  ) {}

  /** The default build runs the present statement, or may. */
  get isDefault(): boolean {
    return this.guard.onlyWith.length === 0;
  }

  /** The default build is sure to run the present statement. */
  get isCertain(): boolean {
    return this.isDefault && !this.guard.doubtful && !this.mayBeSkipped;
  }

  get(name: string): V | undefined {
    return this.variables.get(name);
  }

  set(name: string, value: V | undefined): void {
    if (this.earlierValues && !this.earlierValues.has(name)) this.earlierValues.set(name, this.get(name));
    this.variables.set(name, value);
  }

  spend(count = 1): void {
    this.steps += count;
    if (this.steps > this.limits['evaluator-steps']) {
      throw new LimitError(this.subject, 'evaluator-steps', this.limits);
    }
  }

  /**
   * Counts steps for the size of a string or a list, so that repeated doubling reaches the limit before memory
   * runs out.
   */
  spendOn<T extends { length: number }>(value: T): T {
    this.spend(value.length / 16);
    return value;
  }

  /** Adds to a list of the BuildRun. This counts as many steps, as later stages do much work for each entry. */
  record<T>(list: T[], entry: T): void {
    this.spend(stepsPerRecord);
    list.push(entry);
  }

  nested<T>(run: () => T): T {
    if (++this.depth > this.limits.nesting) throw new LimitError(this.subject, 'nesting', this.limits);
    const result = run();
    this.depth--;
    return result;
  }

  /** Runs statements until one of them leaves the block. */
  sequence<T>(statements: T[], run: (statement: T) => Exit): Exit {
    let next = 0;
    const runOn = (): Exit => {
      while (next < statements.length) {
        const exit = run(statements[next++] as T);
        if (this.stops(exit)) return exit;
      }
      return undefined;
    };
    const exits = [runOn()];
    if (!isPossibleExit(exits[0])) return exits[0];
    this.perhaps(() => {
      while (isPossibleExit(exits.at(-1))) exits.push(runOn());
      return undefined;
    });
    return exits.reduce((furthest, exit) => possibleExit(furthest, exit));
  }

  /** Runs a loop's body for each item. `areExact` is false if the real loop may have other rounds. */
  loop<T>(items: T[], areExact: boolean, body: (item: T) => Exit): Exit {
    const rounds = (): Exit =>
      this.sequence(items, (item) => {
        const exit = body(item);
        return exit?.endsWith('continue') ? undefined : exit;
      });
    const exit = areExact ? rounds() : this.perhaps(rounds);
    return exit?.endsWith('break') ? undefined : exit;
  }

  /** Runs a block that the build may skip, so that what it assigns is no longer sure. */
  perhaps(block: Block): Exit {
    const outer = this.mayBeSkipped;
    this.mayBeSkipped = true;
    const { exit, assigned } = this.scoped(() => this.nested(block));
    this.mayBeSkipped = outer;
    this.mergeBranches(assigned, new Map());
    return possibleExit(exit);
  }

  /** Runs an `if`. */
  branch(test: Truth, whenTrue: Block, whenFalse: Block): Exit {
    const { value, reversedBy } = test;
    if (value === undefined) return this.takeBoth(test, whenTrue, whenFalse);
    const [taken, other] = value ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
    const [variation] = reversedBy;
    if (!variation) return this.nested(taken);
    const { onlyWith } = this.guard;
    const isChain = [...onlyWith, variation].every((each) => 'search' in each);
    if (onlyWith.length < (isChain ? longestFallbackChain : mostNestedVariations)) {
      const { exit } = this.scoped(() => this.within({ onlyWith: [...onlyWith, variation] }, other));
      // If the build stops when a search fails, the search is required, even if it is written as optional.
      for (const each of exit === 'error' ? reversedBy : []) {
        if ('search' in each && each.search.guard.onlyWith.length === onlyWith.length)
          each.search.required = true;
      }
    }
    return this.within({ reversedBy: [...this.guard.reversedBy, ...reversedBy] }, taken);
  }

  /**
   * Whether an exit ends the block. We assume that the release builds, so an error that the default build seems
   * sure to reach is our misreading, and is ignored.
   */
  private stops(exit: Exit): boolean {
    return exit === 'error' ? !this.isDefault || this.guard.doubtful : exit !== undefined;
  }

  /** Runs `run` with a changed guard. */
  within<T>(change: Partial<BuildGuard>, run: () => T): T {
    const outer = this.guard;
    this.guard = { ...outer, ...change };
    const result = this.nested(run);
    this.guard = outer;
    return result;
  }

  /** Runs a block and takes back its assignments, which it returns. */
  scoped(block: Block): { exit: Exit; assigned: Assignments<V> } {
    const outer = this.earlierValues;
    const earlier: Assignments<V> = new Map();
    this.earlierValues = earlier;
    const exit = block();
    this.earlierValues = outer;
    const assigned: Assignments<V> = new Map();
    this.spend(earlier.size);
    for (const [name, value] of earlier) {
      assigned.set(name, this.get(name));
      this.variables.set(name, value);
    }
    return { exit, assigned };
  }

  private takeBoth({ bounds }: Truth, whenTrue: Block, whenFalse: Block): Exit {
    const first = this.scoped(() => this.within({ doubtful: true }, whenTrue));
    const second = this.scoped(() => this.within({ doubtful: true }, whenFalse));
    if (first.exit === 'error' || second.exit === 'error') {
      const survivor = first.exit === 'error' ? second : first;
      for (const [name, value] of survivor.assigned) this.set(name, value);
      // If one branch is an error, the condition must select the other, which may bound a library's version.
      const implied = survivor === first ? bounds?.ifTrue : bounds?.ifFalse;
      for (const { search, range } of implied ?? []) {
        const isAsSure = search.guard.onlyWith.length === this.guard.onlyWith.length && !this.guard.doubtful;
        if (!isAsSure || survivor.exit === 'error') continue;
        if (range === undefined) search.required = true;
        else this.record(search.versions, range);
      }
      return survivor.exit;
    }
    this.mergeBranches(first.assigned, second.assigned);
    return first.exit === second.exit ? first.exit : possibleExit(first.exit, second.exit);
  }

  private mergeBranches(first: Assignments<V>, second: Assignments<V>): void {
    for (const name of new Set([...first.keys(), ...second.keys()])) {
      const [a, b] = [first, second].map((assigned) =>
        assigned.has(name) ? assigned.get(name) : this.get(name),
      );
      this.set(name, a === b ? a : this.merge(a, b));
    }
  }
}
