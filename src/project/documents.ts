import { fileNameOf } from '../sources/paths.js';
import type { Tree } from '../sources/types.js';
import { groupBy } from '../support/collections.js';
import { searchable } from './selector.js';
import type { Script } from './types.js';

const readme = /^read_?me(?:\.(?:md|markdown|rst|txt|adoc))?$/i;
const changelog =
  /^(?:change_?log|changes|history|news|release[-_]?notes|releases)(?:\.(?:md|markdown|rst|txt|adoc))?$/i;

export function findReadme(tree: Tree): string | undefined {
  return largest(tree, readme);
}

/** The README and the changelog in the root. */
export function findDocuments(tree: Tree): string[] {
  return [findReadme(tree), largest(tree, changelog)].filter((file) => file !== undefined);
}

/** For each script, the page NAME.1 or NAME.8 with the shortest path. */
export function findManualPages(tree: Tree, scripts: readonly Script[]): string[] {
  if (scripts.length === 0) return [];
  const pages = groupBy(
    tree.paths.filter((path) => /\.[18]$/.test(path) && tree.size(path)).sort((a, b) => a.length - b.length),
    (path) => fileNameOf(path).slice(0, -'.1'.length),
  );
  return scripts.flatMap(({ name }) => pages.get(name)?.[0] ?? []);
}

export function withCrlf(tree: Tree, paths: readonly string[]): string[] {
  return [...searchable(tree, paths)].filter((path) => tree.bytes(path)?.includes('\r\n'));
}

/** Of README and README.rst, one is often a stub that points to the other. */
function largest(tree: Tree, pattern: RegExp): string | undefined {
  const files = tree.list('').filter((name) => pattern.test(name) && tree.size(name));
  return files.sort((a, b) => (tree.size(b) ?? 0) - (tree.size(a) ?? 0))[0];
}
