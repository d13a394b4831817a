import { diffIndices } from 'node-diff3';
import type { Target } from '../../targets/types.js';
import { Counterparts, withoutSpacing } from './counterparts.js';

// diff3 calls two edits a conflict when they merely touch, and a person may have edited
// many lines. So when it gives up, each of our edits is looked for by its own line.

/** Lines that take the place of `removes` of the person's, from `at` on. */
interface Splice {
  at: number;
  removes: 0 | 1;
  lines: string[];
  /** The place is only the likeliest. */
  isGuess?: true;
}

interface Texts {
  old: readonly string[];
  mine: readonly string[];
  find: Counterparts;
  isSameLine: Target['isSameLine'];
}

/** Applies the edits from `old` to `fresh` to `mine`. It is a conflict if one of them has no certain place there. */
export function replayEdits(
  old: string[],
  fresh: string[],
  mine: readonly string[],
  isSameLine: Target['isSameLine'],
): { lines: string[]; conflict: boolean } {
  const texts = { old, mine, find: new Counterparts(old, mine), isSameLine };
  const splices = diffIndices(old, fresh).flatMap(
    ({ buffer1: [start], buffer1Content: removed, buffer2Content: added }) =>
      removed.length === 0
        ? insertion(start, added, texts)
        : removed.flatMap((_, index) =>
            replacement(
              start + index,
              added.slice(index, index === removed.length - 1 ? undefined : index + 1),
              texts,
            ),
          ),
  );
  const lines = [...mine, undefined].flatMap((line, index) => {
    const here = splices.filter(({ at }) => at === index).sort((a, b) => a.removes - b.removes);
    const stays = line !== undefined && here.every(({ removes }) => removes === 0);
    return [...here.flatMap((splice) => splice.lines), ...(stays ? [line] : [])];
  });
  return { lines, conflict: splices.some(({ isGuess }) => isGuess) };
}

function replacement(index: number, added: string[], texts: Texts): Splice[] {
  const { old, mine, find } = texts;
  const removed = old[index] ?? '';
  const replacing = (at: number): Splice => ({
    at,
    removes: 1,
    lines: indentedLike(mine[at], removed, added),
  });
  const place = find.same(index);
  if (place !== undefined) {
    const { lines, ...splice } = replacing(place);
    const restyled = added[0] === undefined ? undefined : inStyleOf(mine[place] ?? '', removed, added[0]);
    return [{ ...splice, lines: restyled === undefined ? lines : lines.with(0, restyled) }];
  }
  if (isBlankOrComment(removed)) return added.every(isBlankOrComment) ? [] : insertion(index, added, texts);
  if (added.length === 1 && texts.isSameLine?.(removed, added.join(''))) return [];
  // The person has made the same edit already.
  if (added.length > 0 && added.every((line) => isBlankOrComment(line) || find.hasAdded(line))) return [];

  const [alike, another] = find.onSubjectOf(index);
  if (alike === undefined)
    return added.length === 0 && find.lacks(index) ? [] : [guessedInsertion(index, added, texts)];
  return [{ ...replacing(alike), removes: another === undefined ? 1 : 0, isGuess: true }];
}

/** Puts new lines next to the line that they precede or follow in our own text. */
function insertion(index: number, added: string[], texts: Texts): Splice[] {
  const { old, mine, find } = texts;
  if (added.every((line) => withoutSpacing(line) === '' || find.hasAdded(line))) return [];
  for (const neighbour of [index, index - 1]) {
    const place = find.same(neighbour);
    if (place === undefined) continue;
    const lines = indentedLike(mine[place], old[neighbour], added);
    return [{ at: place + index - neighbour, removes: 0, lines }];
  }
  return added.every(isBlankOrComment) ? [] : [guessedInsertion(index, added, texts)];
}

function guessedInsertion(index: number, lines: string[], { find }: Texts): Splice {
  return { at: find.likeliestPlace(index), removes: 0, lines, isGuess: true };
}

/** A blank line or a comment, in every target's syntax. A change to one that the person does without is no conflict. */
function isBlankOrComment(line: string): boolean {
  return /^\s*(?:#|$)/.test(line);
}

/** Moves our lines as far as the person has moved their neighbour, since YAML and Python go by indentation. */
function indentedLike(mine = '', ours = '', lines: readonly string[] = []): string[] {
  const indentOf = (line: string): string => line.slice(0, line.length - line.trimStart().length);
  const [from, to] = [indentOf(ours), indentOf(mine)];
  return lines.map((line) => (line !== '' && line.startsWith(from) ? to + line.slice(from.length) : line));
}

/** Changes only the words that differ, so that the person's own spacing stays. Undefined if more than words differ. */
function inStyleOf(mine: string, old: string, fresh: string): string | undefined {
  const words = (line: string): string[] => line.split(/([\s"']+)/);
  const [before, after] = [words(old), words(fresh)];
  const changed = before.flatMap((word, index) =>
    word === after[index] ? [] : [[word, after[index] ?? '']],
  );
  const isPlain =
    before.length === after.length &&
    changed.every(([word = '']) => word.trim() !== '' && mine.split(word).length === 2);
  if (!isPlain) return undefined;
  const restyled = changed.reduce(
    (line, [word = '', successor = '']) => line.replace(word, () => successor),
    mine,
  );
  return withoutSpacing(restyled) === withoutSpacing(fresh) ? restyled : undefined;
}
