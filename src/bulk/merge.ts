import { diff3Merge } from 'node-diff3';
import { groupBy } from '../support/collections.js';
import { replayEdits } from './replay.js';

/** About a thousand equal lines, such as blank ones, in each text. */
const highestCost = 2_000_000;
const mostLinesToReplay = 2000;

export interface Merged {
  /** After a conflict this is the proposal: the person's text, with each of our changes in its likeliest place. */
  text: string;
  conflict: boolean;
}

/** Brings the change from `base` to `generated` into `mine`, the text that a person may have edited. */
export function merge(base: string, mine: string, generated: string): Merged {
  if (base === generated || mine === generated) return { text: mine, conflict: false };
  if (base === mine) return { text: generated, conflict: false };

  const [old, edited, fresh] = [base.split('\n'), mine.split('\n'), generated.split('\n')];
  if (mergeCost(old, [...edited, ...fresh]) > highestCost) return { text: generated, conflict: true };
  const regions = diff3Merge(edited, old, fresh, { excludeFalseConflicts: true });
  if (regions.every(({ ok }) => ok))
    return { text: regions.flatMap(({ ok = [] }) => ok).join('\n'), conflict: false };

  if (Math.max(old.length, edited.length, fresh.length) > mostLinesToReplay)
    return { text: generated, conflict: true };
  const { lines, conflict } = replayEdits(old, fresh, edited);
  return { text: lines.join('\n'), conflict };
}

/** A diff takes time for each pair of equal lines, and upstream's text may repeat one line without end. */
function mergeCost(old: readonly string[], others: readonly string[]): number {
  const equals = groupBy(others, (line) => line);
  return old.reduce((pairs, line) => pairs + (equals.get(line)?.length ?? 0), 0);
}
