import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import type { Flow } from '../shared/flow.js';
import { releaseRoot } from '../shared/roots.js';
import type { BuildEffect, BuildRun } from '../shared/types.js';
import type { Options } from './options.js';
import { flatten, textOf, type Value } from './values.js';

/** The main project, or a subproject. */
export interface MesonProject {
  root: string;
  /** Goes before the names of its variables and options: empty, or `name:`. */
  prefix: string;
  subprojectFolder: string;
  version?: string;
  flags: string[];
}

/** The state of one reading. */
export interface Session {
  tree: Tree;
  run: BuildRun;
  flow: Flow<Value>;
  options: Options;
  /** Reads the meson.build of a folder. */
  enter(project: MesonProject, folder: string): void;
}

/** The build file that is being read. */
export interface Place extends Session {
  project: MesonProject;
  folder: string;
  file: string;
}

export type Callee = (call: Call) => Value;

/** A call of a function or a method, with its arguments worked out. */
export class Call {
  constructor(
    readonly place: Place,
    readonly args: Value[],
    readonly named: Map<string, Value>,
    private readonly line: number,
  ) {}

  get effect(): BuildEffect {
    return { guard: this.place.flow.guard, evidence: { file: this.place.file, line: this.line } };
  }

  /** A positional or a named argument, if it is a known string. */
  text(key: number | string): string | undefined {
    return textOf(typeof key === 'number' ? this.args[key] : this.named.get(key));
  }

  /** The items of the named arguments, or of all positional ones. */
  items(...keys: string[]): Value[] {
    const values = keys.length === 0 ? this.args : keys.map((key) => this.named.get(key) ?? []);
    return flatten(values, (list) => this.place.flow.step(1 + (list.length >> 2)));
  }

  texts(...keys: string[]): string[] {
    return this.items(...keys).flatMap((item) => textOf(item) ?? []);
  }

  /** The place in the release of a path as the build file writes it; undefined if it lies outside. */
  pathOf(written: string): string | undefined {
    if (written.startsWith(releaseRoot)) return treePath(written.slice(releaseRoot.length));
    return posix.isAbsolute(written) ? undefined : treePath(this.place.folder, written);
  }
}
