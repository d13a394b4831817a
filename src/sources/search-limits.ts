// Readers compare upstream's lists with one another and with the file list, which takes quadratic time unless both are bounded.

import type { Note } from '../support/facts.js';
import { LimitError, type Limits } from '../support/limits.js';
import type { Tree } from './types.js';

/** One metadata file may hold a tenth as many values as an archive may hold entries. */
export function checkCount(count: number, file: string, limits: Limits): void {
  if (count > limits.entries / 10)
    throw new LimitError(`the number of values in ${file}, times ten,`, 'entries', limits);
}

export function countValues(document: unknown): number {
  const pending = [document];
  let count = 0;
  for (; pending.length > 0; count++) {
    const value = pending.pop();
    if (typeof value === 'object' && value !== null)
      for (const inner of Object.values(value)) pending.push(inner);
  }
  return count;
}

const spent = new WeakMap<Tree, number>();

/** Counts the paths that upstream's patterns and folder lists make us look at. */
export function countSearch(tree: Tree, paths: number): void {
  const total = (spent.get(tree) ?? 0) + paths;
  if (total > tree.limits['evaluator-steps'])
    throw new LimitError(
      "the search for the files that the project's settings name",
      'evaluator-steps',
      tree.limits,
    );
  spent.set(tree, total);
}

const reached = new WeakMap<Tree, Map<keyof Limits, string>>();

/** For a reader that gives up at a limit and goes on with less. The packager is told which limit to raise. */
export function noteLimit(tree: Tree, file: string, limit: keyof Limits): void {
  const files = reached.get(tree) ?? new Map();
  if (!files.has(limit)) reached.set(tree, files.set(limit, file));
}

/** A note for each limit that cut the reading of this Tree short. */
export function limitNotes(tree: Tree): Note[] {
  return Array.from(reached.get(tree) ?? [], ([limit, file]) => {
    const { message, hint } = new LimitError(file, limit, tree.limits);
    return { code: 'limit-reached', message: `${message}, so it was not read to its end. ${hint}` };
  });
}
