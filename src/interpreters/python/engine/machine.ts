import { noteLimit } from '../../../sources/search-limits.js';
import type { Tree } from '../../../sources/types.js';
import type { Evidence } from '../../../support/facts.js';
import { LimitError } from '../../../support/limits.js';
import type { FunctionDefinition } from '../syntax/ast.js';
import type { Action, BuildScriptOutcome, FileChange, RemovedUse, VersionCheck } from '../types.js';
import type { Catcher } from './exceptions.js';
import type { GeneratorRun } from './generators.js';
import type { Frame } from './statements.js';
import {
  byWorld,
  type Case,
  casesOf,
  type Dict,
  type Instance,
  type Item,
  is,
  type Module,
  mergeCases,
  type NativeFunction,
  type Plain,
  type Unknown,
  unknown,
  type Value,
} from './values.js';
import { everyWorld, type Worlds, WorldTable } from './worlds.js';

/** Our models of Python's standard library and of the build tools. */
export interface Library {
  /** Our model of a dotted name, such as `os.path.join` or `builtins.len`. */
  member(m: Machine, name: string): Value | undefined;
  /** A method of a string, list, dict or path, which takes that as its first argument. */
  method(self: Plain, name: string): NativeFunction | undefined;
  /** An attribute of a path. */
  property(m: Machine, self: Plain, name: string): Value | undefined;
}

export interface RecordedEffect {
  action: Action;
  when: Worlds;
  /** The world in which it fails. */
  failure: Worlds;
  at: Evidence;
}

/** One run of a setuptools command or of a build hook. */
export interface BuildStep {
  /** Where it was started. */
  at: Evidence;
  /** Undefined stands for something that we cannot follow, such as a program. */
  changes: Case<FileChange | undefined>[];
}

/** The state of the interpreter while it evaluates one build script. It is passed everywhere as `m`. */
export class Machine {
  readonly tree: Tree;
  readonly library: Library;
  readonly worlds = new WorldTable();
  /** Whether a shared library of this link name exists anywhere. Scripts try one name after another. */
  isLibrary: (name: string) => boolean = () => true;
  /** The worlds that are running the current statement. */
  live: Worlds = everyWorld;
  /** The worlds that have stopped with an error. */
  failed: Worlds = 0n;
  /** The file and line that are being run. */
  at: Evidence;
  /** The frame that made the latest call, for `globals()` and `super()`, and the line of each keyword argument. */
  caller?: { frame: Frame; lines: Map<string, number> };
  /** How many unknown conditions have been tested. A loop uses it to tell that it depends on one. */
  doubts = 0;
  /** The working folder, as an absolute path. */
  folder: string;
  /** The `except` clauses around the running code, innermost last. */
  catchers: Catcher[] = [];
  /** The functions that are being run, to detect a recursion. */
  readonly running = new Set<FunctionDefinition>();
  /** The generators that are being run, innermost last. */
  readonly generators: GeneratorRun[] = [];
  /** Whether each function that has been called has a `yield`. */
  readonly isGenerator = new Map<FunctionDefinition, boolean>();
  /** The release's modules that have been imported, by file. */
  readonly modules = new Map<string, Module>();
  /** The library's values, made once each, and whatever the script has put in their place. */
  readonly externals = new Map<string, Value>();
  /** The release's files that have been run as code. */
  readonly files = new Set<string>();
  /** The file that each text was read from, in case it is then run as code. */
  readonly readFrom = new Map<string, string>();
  /** Files that the script has written, by absolute path. */
  readonly written = new Map<string, string>();
  readonly effects: RecordedEffect[] = [];
  /** The setuptools commands that have been run, by name. */
  readonly commandRuns = new Map<string, BuildStep>();
  /** The command or the hook that is running. */
  buildStep?: BuildStep;
  /** The whole run of Poetry's script or pdm's hook, with the commands that it starts. */
  hookStep?: BuildStep;
  /** `build_py` has copied the packages, so a later change to their sources does not reach the wheel. */
  hasCopiedPackages = false;
  /** Every Extension object, with the worlds that made it. */
  readonly extensions = new Map<Instance, { when: Worlds; at: Evidence }>();
  /** What `setup()` was given to compile. */
  readonly built: Item[] = [];
  /** The keywords of each call of `setup()`. */
  readonly setups: Case<Dict>[] = [];
  /** The running module was imported inside a `try`, so its failures need not stop the build. */
  inOptionalModule = false;
  readonly missingFiles: Case<BuildScriptOutcome['missingFiles'][number]>[] = [];
  /** Where the script stops on purpose, with `raise` or `exit`. The default build is read on all the same. */
  readonly refusals: Case<Evidence>[] = [];
  readonly removedUses: Case<RemovedUse>[] = [];
  readonly generatedModules: Case<BuildScriptOutcome['generatedModules'][number]>[] = [];
  /** Each comparison of a version from the system with a constant. `outcome` is what the script then tests. */
  readonly comparisons: (VersionCheck & { outcome: Unknown })[] = [];
  /** What the script has put into `os.environ`. */
  assignedEnvironment?: Dict;
  /** Where the script ties the wheel to one platform. */
  platformSpecific?: Evidence;
  private steps = 0;
  private depth = 0;

  constructor(tree: Tree, library: Library, file: string, folder: string) {
    this.tree = tree;
    this.library = library;
    this.at = { file };
    this.folder = folder;
  }

  /** Counts steps against the limit, and throws when it is passed. All work and memory must be counted here. */
  spend(steps: number): void {
    this.steps += steps;
    if (!(this.steps <= this.tree.limits['evaluator-steps'])) {
      noteLimit(this.tree, this.at.file, 'evaluator-steps');
      throw new LimitError(this.at.file, 'evaluator-steps', this.tree.limits);
    }
  }

  /** Counts the steps for making or scanning this many characters. */
  spendOnText(length: number): void {
    this.spend(length / 32);
  }

  /** Goes one level deeper. Past the limit on nesting, as in an endless recursion, the result is unknown. */
  nested(work: () => Value): Value {
    this.spend(1);
    if (this.depth >= this.tree.limits.nesting * 2) {
      noteLimit(this.tree, this.at.file, 'nesting');
      return unknown();
    }
    this.depth++;
    const value = work();
    this.depth--;
    return value;
  }

  /** All the worlds that have not failed are running. */
  isEverywhere(): boolean {
    return (this.live | this.failed) === everyWorld;
  }

  /** `value` in the running worlds, and `old` in the others. */
  overwrite(old: Value | undefined, value: Value): Value {
    return old === undefined || this.isEverywhere() ? value : byWorld(this.live, value, old);
  }

  /**
   * Runs each branch in its own worlds, and merges the results. Afterwards the worlds that finished a branch are
   * running.
   */
  fork(branches: Case<() => Value>[]): Value {
    const before = this.live;
    const results: Case<Value>[] = [];
    let after = 0n;
    for (const { when, value: work } of branches) {
      this.live = before & when;
      if (this.live === 0n) continue;
      this.spend(1);
      const value = work();
      results.push({ when: this.live, value });
      after |= this.live;
    }
    this.live = after;
    return results.length === 1 && results[0] ? results[0].value : mergeCases(results);
  }

  /** Runs `work` in some of the running worlds, while the others wait. */
  only(when: Worlds, work: () => void): void {
    const waiting = this.live & ~when;
    this.live &= when;
    if (this.live !== 0n) work();
    this.live |= waiting;
  }

  /** Runs `work` once for each plain value that the running worlds see. */
  split(value: Value, work: (plain: Plain) => Value): Value {
    if (!is(value, 'varying')) return work(value);
    this.spend(value.cases.length / 8);
    return this.fork(casesOf(value).map((each) => ({ when: each.when, value: () => work(each.value) })));
  }

  /** As `split`, for each combination of several values. */
  splitAll(values: Value[], work: (plains: Plain[]) => Value): Value {
    const index = values.findIndex((value) => is(value, 'varying'));
    const varying = values[index];
    if (varying === undefined) return work(values as Plain[]);
    this.spend(values.length / 8);
    return this.nested(() => this.split(varying, (plain) => this.splitAll(values.with(index, plain), work)));
  }

  record(action: Action, failure: Worlds = 0n): void {
    this.spend(20);
    if (action.kind === 'command' || action.kind === 'download') this.loseTrackOfFiles();
    if (this.live !== 0n)
      this.effects.push({ action, when: this.live, failure: failure & this.live, at: this.at });
  }

  /** Whether changes to files are recorded. */
  get followsFiles(): boolean {
    return this.buildStep !== undefined || this.hookStep !== undefined;
  }

  recordChange(change: FileChange | undefined): void {
    this.spend(2);
    for (const step of [this.buildStep, this.hookStep])
      step?.changes.push({ when: this.live, value: change });
  }

  /** The running command or hook may change files in a way that we cannot follow. */
  loseTrackOfFiles(): void {
    this.recordChange(undefined);
  }

  /** Runs `work` as a part of a command or a hook. */
  during(step: BuildStep, work: () => Value): Value {
    const outer = this.buildStep;
    this.buildStep = step;
    const value = work();
    this.buildStep = outer;
    return value;
  }

  /** Records something that can fail, such as a search or a command, and gives the world in which it fails. */
  probe(action: Action, subject: string): Worlds {
    const missing = this.worlds.of({ kind: 'missing', subject });
    this.record(action, missing);
    return missing;
  }
}

/**
 * Runs `work` until it ends or reaches a limit, and gives the reason if it stopped early. What it recorded is
 * kept.
 */
export function runUntilLimit(work: () => void): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof LimitError) return error.message;
    // With the limit on nesting raised, the stack may run out first.
    if (error instanceof RangeError) return 'the script nests too deeply';
    throw error;
  }
}
