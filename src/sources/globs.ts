import { folderOf, treePath } from './paths.js';
import { countSearch } from './search-limits.js';
import type { Tree } from './types.js';

/** The files that a glob names, from the root. A folder that it names stands for all that is in it. */
export function expandGlob(tree: Tree, glob: string): string[] {
  const pattern = treePath(glob);
  if (tree.has(pattern)) return [pattern];
  const wildcard = pattern.search(/[*?[]/);
  if (wildcard < 0) return filesUnder(tree, pattern);
  return filesUnder(tree, folderOf(pattern.slice(0, wildcard))).filter(matcherOf(tree, [pattern]));
}

/** For a folder that upstream names. */
export function filesUnder(tree: Tree, folder: string): string[] {
  const files = tree.under(folder);
  countSearch(tree, files.length);
  return files;
}

/** Whether any of the globs names a path, or a folder above it. */
function matcherOf(tree: Tree, globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.map((glob) => [...treePath(glob).split('/'), '**']);
  return (path) => {
    countSearch(tree, patterns.length);
    const names = path.split('/');
    return patterns.some((pattern) => matchesAll(pattern, names, '**', matchesName));
  };
}

/** `**` stands for any number of folders. */
export function matchesGlob(glob: string, path: string): boolean {
  return matchesAll(glob.split('/'), path.split('/'), '**', matchesName);
}

/** `*`, `?` and `[a-z]` within one name. */
export function matchesName(pattern: string, name: string): boolean {
  if (!/[*?[]/.test(pattern)) return pattern === name;
  // The usual kind, such as `test_*.py`.
  const around = /^([^*?[]*)\*([^*?[]*)$/.exec(pattern);
  if (around)
    return (
      name.length >= pattern.length - 1 && name.startsWith(around[1] ?? '') && name.endsWith(around[2] ?? '')
    );
  const atoms = pattern.match(/\[[^\]]{1,40}\]|./gs) ?? [];
  return matchesAll(atoms, name, '*', (atom, character) =>
    atom.length > 1 ? isInSet(atom.slice(1, -1), character) : atom === '?' || atom === character,
  );
}

function isInSet(set: string, character: string): boolean {
  const isNegated = set.startsWith('!');
  const ranges = set.slice(Number(isNegated)).match(/.-.|./gs) ?? [];
  return ranges.some((range) => character >= range.charAt(0) && character <= range.slice(-1)) !== isNegated;
}

/** Goes back only to the last wildcard, so that no pattern takes exponential time. */
function matchesAll(
  patterns: readonly string[],
  items: ArrayLike<string>,
  wildcard: string,
  matches: (pattern: string, item: string) => boolean,
): boolean {
  let [at, item, lastWildcard, resumeAt] = [0, 0, -1, 0];
  while (item < items.length) {
    const pattern = patterns[at];
    if (pattern === wildcard) [lastWildcard, resumeAt] = [at++, item];
    else if (pattern !== undefined && matches(pattern, items[item] ?? '')) [at, item] = [at + 1, item + 1];
    else if (lastWildcard < 0) return false;
    else [at, item] = [lastWildcard + 1, ++resumeAt];
  }
  return patterns.slice(at).every((pattern) => pattern === wildcard);
}
