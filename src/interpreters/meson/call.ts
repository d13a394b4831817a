import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import type { Flow } from '../shared/flow.js';
import { pathInRelease } from '../shared/paths.js';
import { releaseRoot } from '../shared/roots.js';
import type { BuildEffect, BuildRun } from '../shared/types.js';
import type { Options } from './options.js';
import { flatten, inexact, textOf, type Value } from './values.js';

/** The main project, or a subproject. */
export interface MesonProject {
  root: string;
  /** The prefix of its variables and options: empty for the main project, and `name:` for a subproject. */
  prefix: string;
  name?: string;
  subprojectFolder: string;
  version?: string;
  flags: string[];
}

/** The state of the interpreter while it reads one project. */
export interface Session {
  tree: Tree;
  run: BuildRun;
  flow: Flow<Value>;
  options: Options;
  /** Reads the meson.build of a folder. */
  enter(project: MesonProject, folder: string): void;
}

/** The session, with the build file that is being read. */
export interface FileContext extends Session {
  project: MesonProject;
  folder: string;
  file: string;
}

export type Handler = (call: Call) => Value;

/**
 * In the result of `files()`, separates the calling folder from the path as written, which `preserve_path` needs.
 */
const writtenPathMark = '/./';

/** What `files()` gives for a path that is written in `folder`. */
export function fileIn(folder: string, written: string): string {
  return posix.isAbsolute(written)
    ? written
    : `${posix.join(releaseRoot, folder)}${writtenPathMark}${written}`;
}

export function writtenPartOf(path: string): string {
  if (!posix.isAbsolute(path)) return path;
  return path.includes(writtenPathMark)
    ? path.slice(path.indexOf(writtenPathMark) + writtenPathMark.length)
    : posix.basename(path);
}

/** A call of a function or a method, with its arguments worked out. */
export class Call {
  constructor(
    readonly context: FileContext,
    readonly name: string,
    readonly args: Value[],
    readonly named: Map<string, Value>,
    private readonly line: number,
  ) {}

  get effect(): BuildEffect {
    return { guard: this.context.flow.guard, evidence: { file: this.context.file, line: this.line } };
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
    return flatten(values, (list) => this.context.flow.spend(1 + (list.length >> 2)));
  }

  texts(...keys: string[]): string[] {
    return this.items(...keys).flatMap((item) => textOf(item) ?? []);
  }

  option(name: string): Value {
    return this.context.options.get(name, this.context.project.prefix);
  }

  /** Records those of these paths that the release lacks, as Meson would stop at them. */
  requireFiles(items: Value[]): void {
    const { tree, flow, run } = this.context;
    if (!flow.isCertain || items.includes(inexact)) return;
    for (const item of items) {
      const path = typeof item === 'string' ? this.releasePath(item) : undefined;
      if (path === undefined || path.startsWith('..') || tree.has(path) || tree.isFolder(path)) continue;
      flow.record(run.missingFiles, { path, evidence: this.effect.evidence });
    }
  }

  /** Resolves a path from the build file to one from the release's root. Undefined if it lies outside. */
  releasePath(written: string): string | undefined {
    if (!posix.isAbsolute(written)) return treePath(this.context.folder, written);
    const inside = pathInRelease(written);
    return inside && treePath(inside);
  }
}
