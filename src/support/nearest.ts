import { listOf } from './text.js';

const mostListed = 40;

/** The hint after a mistyped word: the nearest right one, or else the choices. */
export function didYouMean(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return 'Leave it out.';
  const nearest = nearestOf(word, choices);
  if (nearest !== undefined) return `Did you mean "${nearest}"?`;
  if (choices.length <= mostListed) return `Use ${listOf(choices, 'or')}.`;
  const containing = choices.filter((choice) => choice.includes(word.toLowerCase()));
  const examples = (containing.length > 0 ? containing : choices).slice(0, mostListed);
  return `There are ${choices.length} to choose from, such as ${listOf(examples)}.`;
}

/** Undefined if none is near enough to be a typo. */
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
