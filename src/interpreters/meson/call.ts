import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import type { Flow } from '../shared/flow.js';
import { releaseRoot } from '../shared/roots.js';
import type { BuildEffect, BuildRun } from '../shared/types.js';
import type { Options } from './options.js';
import { flatten, inexact, textOf, type Value } from './values.js';

/** The main project, or a subproject. */
export interface MesonProject {
  root: string;
  /** Goes before the names of its variables and options: empty, or `name:`. */
  prefix: string;
  name?: string;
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

/** Parts the folder of a `files()` call from the path that it was given, which `preserve_path` keeps. */
const writtenMark = '/./';

/** What `files()` gives for a path that is written in `folder`. */
export function fileIn(folder: string, written: string): string {
  return posix.isAbsolute(written) ? written : `${posix.join(releaseRoot, folder)}${writtenMark}${written}`;
}

export function writtenPartOf(path: string): string {
  if (!posix.isAbsolute(path)) return path;
  return path.includes(writtenMark)
    ? path.slice(path.indexOf(writtenMark) + writtenMark.length)
    : posix.basename(path);
}

/** A call of a function or a method, with its arguments worked out. */
export class Call {
  constructor(
    readonly place: Place,
    readonly name: string,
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
    return this.flat(values);
  }

  flat(values: Value[]): Value[] {
    return flatten(values, (list) => this.place.flow.step(1 + (list.length >> 2)));
  }

  texts(...keys: string[]): string[] {
    return this.items(...keys).flatMap((item) => textOf(item) ?? []);
  }

  option(name: string): Value {
    return this.place.options.get(name, this.place.project.prefix);
  }

  /** Meson stops if one of these paths is not in the release. */
  requireFiles(items: Value[]): void {
    const { tree, flow, run } = this.place;
    if (!flow.isCertain || items.includes(inexact)) return;
    for (const item of items) {
      const path = typeof item === 'string' ? this.pathOf(item) : undefined;
      if (path === undefined || path.startsWith('..') || tree.has(path) || tree.isFolder(path)) continue;
      flow.record(run.missingFiles, { path, evidence: this.effect.evidence });
    }
  }

  /** The place in the release of a path as the build file writes it; undefined if it lies outside. */
  pathOf(written: string): string | undefined {
    if (written.startsWith(releaseRoot)) return treePath(written.slice(releaseRoot.length));
    return posix.isAbsolute(written) ? undefined : treePath(this.place.folder, written);
  }
}
