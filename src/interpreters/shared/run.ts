import type { Tree } from '../../sources/types.js';
import { sortedUnique } from '../../support/collections.js';
import type { BuildRun, Installed } from './types.js';

/** A build file breaks its grammar at `line`. */
export class BuildSyntaxError extends Error {
  constructor(readonly line: number) {
    super(`syntax error in line ${line}`);
  }
}

/** Parsing is charged too, so that the trees of huge files meet the limit before they fill the memory. */
export const stepsPerToken = 2;

export function emptyRun(): BuildRun {
  return {
    languages: [],
    searches: [],
    targets: [],
    subprojects: [],
    options: new Set(),
    generated: new Set(),
    installed: [],
    installedInFull: true,
    abi3: false,
    unreadable: [],
  };
}

/** The statements of a build file; none if it is missing or malformed, and `run` then records the gap. */
export function statementsOf<S>(run: BuildRun, file: string, parse: () => S[] | undefined): S[] {
  try {
    const statements = parse();
    if (statements) return statements;
  } catch (error) {
    if (!(error instanceof BuildSyntaxError)) throw error;
    run.unreadable.push({ file, line: error.line });
  }
  run.installedInFull = false;
  return [];
}

/** Remembers a result for each Tree and key. */
export function perTree<T>(): (tree: Tree, key: string, compute: () => T) => T {
  const results = new WeakMap<Tree, Map<string, T>>();
  return (tree, key, compute) => {
    const ofTree = results.get(tree) ?? new Map<string, T>();
    results.set(tree, ofTree);
    if (!ofTree.has(key)) ofTree.set(key, compute());
    return ofTree.get(key) as T;
  };
}

/** Import names from installed paths. A folder without `__init__` that holds only packages is a namespace. */
export function installedBy({ installed, installedInFull }: BuildRun): Installed {
  const modules = installed
    .filter((path) => /\.(py|so)$/.test(path))
    .map((path) => ({ parts: path.replace(/\.[^/]*$/, '').split('/'), compiled: path.endsWith('.so') }))
    .filter(({ parts }) => parts.every((part) => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(part)));
  const packages = new Set(modules.map(({ parts }) => parts.slice(0, -1).join('.')));
  const topOf = (parts: string[]): string => {
    const depth = parts.findIndex((_, index) => packages.has(parts.slice(0, index + 1).join('.')));
    return parts.slice(0, depth < 0 ? parts.length : depth + 1).join('.');
  };
  return {
    modules: sortedUnique(modules.map(({ parts }) => topOf(parts))),
    extensionModules: sortedUnique(
      modules.filter(({ compiled }) => compiled).map(({ parts }) => parts.join('.')),
    ),
    complete: installedInFull,
  };
}
