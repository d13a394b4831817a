import { diff3Merge } from 'node-diff3';
import { groupBy } from '../../support/collections.js';
import type { Target } from '../../targets/types.js';
import { replayEdits } from './replay.js';

export interface Merged {
  /** After a conflict this is the proposal: the person's text, with each of our changes in its likeliest place. */
  text: string;
  conflict: boolean;
}

/** Brings the change from `base` to `generated` into `mine`, the text that a person may have edited. */
export function merge(
  base: string,
  mine: string,
  generated: string,
  isSameLine?: Target['isSameLine'],
): Merged {
  if (base === generated || mine === generated) return { text: mine, conflict: false };
  if (base === mine) return { text: generated, conflict: false };

  const [old, edited, fresh] = [base.split('\n'), mine.split('\n'), generated.split('\n')];
  if (isTooCostly(old, [...edited, ...fresh])) return { text: generated, conflict: true };
  const regions = diff3Merge(edited, old, fresh, { excludeFalseConflicts: true });
  if (regions.every(({ ok }) => ok))
    return { text: regions.flatMap(({ ok = [] }) => ok).join('\n'), conflict: false };

  const { lines, conflict } = replayEdits(old, fresh, edited, isSameLine);
  return { text: lines.join('\n'), conflict };
}

/**
 * node-diff3 may go through all the lines for each pair of equal ones, and upstream's text may repeat a line
 * without end. The bound allows about 2,500 lines, or 300 equal ones.
 */
function isTooCostly(old: readonly string[], others: readonly string[]): boolean {
  const equals = groupBy(others, (line) => line);
  const pairs = old.reduce((sum, line) => sum + (equals.get(line)?.length ?? 0), 0);
  return (pairs + 20 * old.length) * (old.length + others.length) > 400_000_000;
}
