/**
 * CMake's `MATCHES`, for patterns that cannot make a search explode: at most one repetition, and none of a
 * group. Undefined for any other.
 */
export function matchesPattern(text: string, pattern: string): boolean | undefined {
  const trimmed = pattern.replace(/(?<=^|\|)\.\*|\.\*(?=$|\|)/g, '');
  const choices = trimmed.match(/[?(]/g)?.length ?? 0;
  const repetitions = trimmed.match(/[*+]/g)?.length ?? 0;
  if (text.length > 200 || pattern.length > 200 || repetitions > 1 || choices > 4) return undefined;
  if (/\)[*+]|\{/.test(trimmed)) return undefined;
  try {
    return new RegExp(trimmed).test(text);
  } catch {
    return undefined;
  }
}

/** Whether a file name fits a pattern with `*` and `?`. It never goes back further than the last star. */
export function matchesWildcard(name: string, pattern: string): boolean {
  let [at, position] = [0, 0];
  let retry: [at: number, position: number] | undefined;
  while (at < name.length) {
    if (pattern[position] === '*') retry = [at, ++position];
    else if (pattern[position] === '?' || pattern[position] === name[at])
      [at, position] = [at + 1, position + 1];
    else if (retry) [at, position] = [++retry[0], retry[1]];
    else return false;
  }
  return /^\**$/.test(pattern.slice(position));
}
