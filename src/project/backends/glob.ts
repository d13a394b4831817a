import { filesUnder, matchesGlob, matchesName } from '../../sources/globs.js';
import { treePath } from '../../sources/paths.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { unique } from '../../support/collections.js';

/** Looking for a piece of text in a path is far cheaper than a step of an interpreter. */
export const textSearchesPerStep = 16;

/** Dismisses most paths by the longest plain part of the glob, and counts the work for the rest. */
export function globTest(
  tree: Tree,
  glob: string,
  matches: (glob: string, path: string) => boolean = matchesGlob,
): (path: string) => boolean {
  const plain = glob.split(/\[[^\]]{1,40}\]|[*?/]/).reduce((a, b) => (b.length > a.length ? b : a));
  return (path) => {
    if (!path.includes(plain)) return false;
    countSearch(tree, 1 + glob.length / textSearchesPerStep);
    return matches(glob, path);
  };
}

/**
 * The files and folders that a glob names below `base`. Wildcards match names that start with a dot in
 * pathlib and in setuptools' own copy of the glob module, but not in the standard one.
 */
export function globPaths(
  tree: Tree,
  base: string,
  glob: string,
  dotted: 'match' | 'skip' = 'match',
): string[] {
  const children = (folder: string, pattern: string): string[] => {
    const names = tree.list(folder);
    countSearch(tree, (1 + names.length) * Math.ceil(pattern.length / textSearchesPerStep));
    const isShown = (name: string): boolean =>
      dotted === 'match' || pattern.startsWith('.') || !name.startsWith('.');
    return names
      .filter((name) => isShown(name) && (pattern === '*' || matchesName(pattern, name)))
      .map((name) => (folder === '' ? name : `${folder}/${name}`));
  };
  let found = [base];
  for (const part of glob.split('/').filter((name) => name !== '')) {
    const folders = found.filter((path) => tree.isFolder(path));
    if (part === '**') {
      // A Set's loop also visits what is added on the way.
      const all = new Set(folders);
      for (const path of all) if (!tree.has(path)) for (const child of children(path, '*')) all.add(child);
      found = [...all];
    } else if (/[*?[]/.test(part)) found = folders.flatMap((folder) => children(folder, part));
    else found = unique(folders.map((folder) => treePath(folder, part)));
    if (found.length === 0) break;
  }
  return found.filter((path) => tree.isFolder(path) || (tree.has(path) && !glob.endsWith('/')));
}

/** Only the files among those. */
export function globFiles(tree: Tree, base: string, glob: string, dotted?: 'match' | 'skip'): string[] {
  return globPaths(tree, base, glob, dotted).filter((path) => tree.has(path));
}

/** Files as they are, and for each folder all that it holds. */
export function filesAt(tree: Tree, paths: readonly string[]): string[] {
  return unique(paths.flatMap((path) => (tree.has(path) ? [path] : filesUnder(tree, path))));
}
