import type { Tree } from '../../sources/types.js';
import type { Limits } from '../../support/limits.js';
import { perTree } from './per-tree.js';
import type { BuildRun } from './types.js';

/** A build file breaks its grammar at `line`. */
export class BuildSyntaxError extends Error {
  constructor(readonly line: number) {
    super(`syntax error in line ${line}`);
  }
}

/** Parsing counts against the limit on steps, so that a huge file is stopped before it fills the memory. */
const stepsPerToken = 2;

/** `onToken` is called for each token, and throws when the steps have run out. */
type Parse<S> = (text: string, file: string, limits: Limits, onToken: () => void) => S[];

interface SessionParts {
  tree: Tree;
  run: BuildRun;
  flow: { spend(steps: number): void };
}

/**
 * Makes a function that gives the statements of a build file, and parses each file only once. A missing or
 * malformed file has no statements, and the run records that it might have installed anything.
 */
export function buildFileReader<S>(parse: Parse<S>): (session: SessionParts, file: string) => S[] {
  const parsed = perTree<S[] | undefined>();
  return ({ tree, run, flow }, file) => {
    try {
      const statements = parsed(tree, file, () => {
        const text = tree.text(file);
        return text === undefined
          ? undefined
          : parse(text, file, tree.limits, () => flow.spend(stepsPerToken));
      });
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
  };
}
