import { diff3Merge } from 'node-diff3';
import { replayEdits } from './replay.js';

export interface Merged {
  /** After a conflict this is the proposal: every hand edit, except where the new text takes its place. */
  text: string;
  conflict: boolean;
}

/** Brings the change from `base` to `generated` into `mine`, the text that a person may have edited. */
export function merge(base: string, mine: string, generated: string): Merged {
  if (base === generated || mine === generated) return { text: mine, conflict: false };
  if (base === mine) return { text: generated, conflict: false };

  const [old, edited, fresh] = [base.split('\n'), mine.split('\n'), generated.split('\n')];
  const regions = diff3Merge(edited, old, fresh, { excludeFalseConflicts: true });
  const text = regions.flatMap(({ ok, conflict }) => ok ?? conflict?.b ?? []).join('\n');
  if (!regions.some(({ conflict }) => conflict)) return { text, conflict: false };

  const replayed = replayEdits(old, fresh, edited);
  return replayed ? { text: replayed.join('\n'), conflict: false } : { text, conflict: true };
}
