import { below, fileNameOf, filesUnder, folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { type Evidence, known, unknown } from '../../support/facts.js';
import type { Claim, Layout } from '../claims.js';

/** A file of the release, and where it is installed below site-packages. */
export type Placement = [installed: string, source: string];

/** The spellings of a project's name that backends try as a module's. */
export function moduleSpellings(name: string | undefined): string[] {
  const written = name?.replace(/[-.]+/g, '_');
  return written === undefined ? [] : [written, written.toLowerCase()];
}

/** Installs a file, or all that a folder holds, under another path. */
export function place(
  tree: Tree,
  source: string,
  installed: string = fileNameOf(treePath(source)),
): Placement[] {
  const path = treePath(source);
  if (tree.has(path)) return [[treePath(installed), path]];
  const prefix = treePath(installed);
  return filesUnder(tree, path).map((file) => [
    prefix ? `${prefix}/${below(file, path)}` : below(file, path),
    file,
  ]);
}

/** The package or the single module of this name, dotted or not, in the first root that has it. */
export function placeModule(tree: Tree, roots: readonly string[], names: readonly string[]): Placement[] {
  for (const name of names) {
    const path = name.replaceAll('.', '/');
    for (const root of roots) {
      const folder = place(tree, treePath(root, path), path);
      if (folder.some(([file]) => /\.pyi?$/.test(file))) return folder;
      if (tree.has(treePath(root, `${path}.py`))) return [[`${path}.py`, treePath(root, `${path}.py`)]];
    }
  }
  return [];
}

export function claimLayout(
  placements: readonly Placement[],
  evidence: Evidence,
  names: string[] = [],
): Claim<Layout> {
  if (placements.length === 0 && names.length === 0)
    return unknown('the files that the backend would install are not there');
  return known({ files: new Map(placements), names }, evidence);
}

/** For a layout that the backend finds by itself: the evidence is what it finds. */
export function discovered(placements: readonly Placement[]): Claim<Layout> {
  const sources = placements.map(([, source]) => source);
  const initial = sources
    .filter((path) => path.endsWith('/__init__.py'))
    .sort((a, b) => folderOf(a).length - folderOf(b).length);
  return claimLayout(placements, { file: initial[0] ?? sources[0] ?? '' });
}
