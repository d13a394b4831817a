import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import type { Exit, Flow } from '../shared/flow.js';
import { pathInRelease } from '../shared/paths.js';
import type { BuildEffect, BuildRun } from '../shared/types.js';
import type { Targets } from './target-graph.js';
import { type Argument, isKnown, type Variable, type Variables } from './variables.js';

/** The state of the interpreter while it reads one project. */
export interface Session {
  tree: Tree;
  run: BuildRun;
  flow: Flow<Variable>;
  variables: Variables;
  targets: Targets;
  /** The project's own functions and macros. */
  defined: Map<string, (args: Argument[]) => Exit>;
  /** The arguments of each `FetchContent_Declare`, by lower-case name. */
  declaredContent: Map<string, Call>;
  /** Reads a file in the present scope. */
  include(file: string): Exit;
  /** Reads the CMakeLists.txt of a folder in a scope of its own. */
  enter(folder: string): void;
}

export type Handler = (call: Call) => void;

/** One command, with its arguments expanded. */
export class Call {
  readonly words: string[];
  readonly effect: BuildEffect;

  constructor(
    readonly session: Session,
    readonly name: string,
    readonly args: Argument[],
    file: string,
    line: number,
  ) {
    this.words = args.map(({ text }) => text);
    this.effect = { guard: session.flow.guard, evidence: { file, line } };
  }

  get first(): string {
    return this.words[0] ?? '';
  }

  has(keyword: string): boolean {
    return this.words.includes(keyword);
  }

  /** Sets the variable that the word at a position names. */
  assign(position: number, value: string): void {
    this.session.variables.set(this.words.at(position) ?? '', value);
  }

  after(keyword: string): string | undefined {
    return wordAfter(this.words, keyword);
  }

  /** The words from a keyword, or from a position, up to the next of `keywords`. */
  section(start: string | number, keywords: RegExp): string[] {
    const from = typeof start === 'number' ? start : this.words.indexOf(start) + 1 || this.words.length;
    const rest = this.words.slice(from);
    const end = rest.findIndex((word) => keywords.test(word));
    return end < 0 ? rest : rest.slice(0, end);
  }

  absolute(written: string): string {
    return posix.resolve(this.session.variables.text('CMAKE_CURRENT_SOURCE_DIR'), written);
  }

  /** Resolves a path from the build file to one from the release's root. Undefined if it lies outside. */
  releasePath(written: string): string | undefined {
    const path = this.absolute(written.replace(/^\$<BUILD_INTERFACE:([^<>]*)>$/, '$1'));
    const inside = isKnown(path) && !path.includes('$<') ? pathInRelease(path) : undefined;
    return inside && treePath(inside);
  }

  releasePaths(written: string[]): string[] {
    return written.flatMap((each) => each.split(';')).flatMap((each) => this.releasePath(each) ?? []);
  }
}

/** The word that follows a keyword. */
export function wordAfter(words: string[], keyword: string): string | undefined {
  return words.includes(keyword) ? words[words.indexOf(keyword) + 1] : undefined;
}
