import { listOf } from './text.js';

/** The next step after a mistyped word: the nearest right one, or else all of them. */
export function didYouMean(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return 'Leave it out.';
  const nearest = nearestOf(word, choices);
  return nearest === undefined ? `Use ${listOf(choices.slice(0, 30), 'or')}.` : `Did you mean "${nearest}"?`;
}

/** Undefined if none is near enough to be a slip of the hand. */
export function nearestOf(word: string, choices: readonly string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 100);
  const [best] = choices
    .map((choice) => ({ choice, distance: editDistance(typed, choice.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  return best && best.distance <= Math.max(2, typed.length / 3) ? best.choice : undefined;
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const replaced = (row[j] ?? 0) + (from[i] === to[j] ? 0 : 1);
      next.push(Math.min(replaced, (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row[to.length] ?? 0;
}
