import type { Tree } from '../../sources/types.js';
import type { BuildRun } from './types.js';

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
    installs: [],
    missingFiles: [],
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
  run.installs.push({
    folder: undefined,
    name: undefined,
    group: undefined,
    kind: 'file',
    isCertain: false,
    evidence: { file },
  });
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
