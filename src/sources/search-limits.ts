// Reading pairs lists with one another and with the file list, so both are bounded.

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
