import { diffIndices } from 'node-diff3';

// diff3 calls two edits a conflict when they merely touch, and a recipe that a person wrote differs from
// ours on nearly every line. So when it gives up, each of our edits is looked for by its own line.

/** Applies the edits from `old` to `fresh` to `mine`. Undefined if one of them has no certain place there. */
export function replayEdits(
  old: readonly string[],
  fresh: readonly string[],
  mine: readonly string[],
): string[] | undefined {
  const lines = [...mine];
  for (const { buffer1, buffer1Content: removed, buffer2Content: added } of diffIndices(
    [...old],
    [...fresh],
  )) {
    const [start] = buffer1;
    const isPlaced =
      removed.length === 0
        ? insert(lines, added, old, start)
        : removed.every((line, index) =>
            replace(lines, line, added.slice(index, index === removed.length - 1 ? undefined : index + 1)),
          );
    if (!isPlaced) return undefined;
  }
  return lines;
}

/** Spacing and quotes differ between authors, and mean nothing. */
function essence(line: string): string {
  return line.replace(/[\s"']/g, '');
}

function placesOf(lines: readonly string[], line: string): number[] {
  const wanted = essence(line);
  return lines.flatMap((candidate, index) => (essence(candidate) === wanted ? [index] : []));
}

function replace(lines: string[], removed: string, added: readonly string[]): boolean {
  const [place, another] = placesOf(lines, removed);
  // The person has made the same edit already.
  if (place === undefined) return added.length > 0 && added.every((line) => placesOf(lines, line).length > 0);
  if (another !== undefined) return false;
  const [first, ...rest] = added;
  lines.splice(
    place,
    1,
    ...(first === undefined ? [] : [inStyleOf(lines[place] ?? '', removed, first), ...rest]),
  );
  return true;
}

/** Changes only the word that differs, so that the person's own spacing stays. */
function inStyleOf(mine: string, old: string, fresh: string): string {
  const words = (line: string): string[] => line.split(/([\s"']+)/);
  const [before, after] = [words(old), words(fresh)];
  const changed = before.flatMap((word, index) =>
    word === after[index] ? [] : [[word, after[index] ?? '']],
  );
  const isPlain =
    before.length === after.length &&
    changed.every(([word = '']) => word.trim() !== '' && mine.split(word).length === 2);
  return isPlain
    ? changed.reduce((line, [word = '', successor = '']) => line.replace(word, () => successor), mine)
    : fresh;
}

/** Puts new lines next to the line that they follow or precede in our own text. */
function insert(lines: string[], added: readonly string[], old: readonly string[], start: number): boolean {
  const isThereAlready = added.every(
    (line) => essence(line) === '' || placesOf(lines, line).length > placesOf(old, line).length,
  );
  if (isThereAlready) return true;
  const neighbours = [
    { line: old[start], offset: 0 },
    { line: old[start - 1], offset: 1 },
  ];
  for (const { line = '', offset } of neighbours) {
    const [place, another] = placesOf(lines, line);
    if (essence(line) === '' || place === undefined || another !== undefined) continue;
    lines.splice(place + offset, 0, ...added);
    return true;
  }
  return false;
}
