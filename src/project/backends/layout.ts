import type { FileChange } from '../../interpreters/python/types.js';
import { filesUnder } from '../../sources/globs.js';
import { below, fileNameOf, folderOf, isWithin, treePath } from '../../sources/paths.js';
import { Listing, makeTree } from '../../sources/tree.js';
import type { Tree } from '../../sources/types.js';
import { type Evidence, known, unknown } from '../../support/facts.js';
import { staysInside } from '../../support/paths.js';
import { type Claim, type Claims, type Layout, mapClaim, type Placement } from '../claims.js';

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
  const sources = placements.map(([, source]) => source).filter(Boolean);
  const initial = sources
    .filter((path) => path.endsWith('/__init__.py'))
    .sort((a, b) => folderOf(a).length - folderOf(b).length);
  return claimLayout(placements, { file: initial[0] ?? sources[0] ?? '' });
}

export function withGap(layout: Claim<Layout>, gap: string | undefined): Claim<Layout> {
  return (gap && mapClaim(layout, (value) => ({ ...value, gap: value.gap ?? gap }))) || layout;
}

export function withRequired(
  layout: Claim<Layout>,
  paths: readonly string[],
  evidence: Evidence,
): Claim<Layout> {
  return (
    mapClaim(layout, (value) => ({ ...value, required: paths.map((path) => ({ path, evidence })) })) ?? layout
  );
}

/** `filesOf` gives the files for one of the wheel format's schemes, such as `scripts`. */
type FilesOfScheme = (scheme: string) => Placement[];

/** What goes outside site-packages. `doubt` says why there may be more. */
export function claimSchemes(
  filesOf: FilesOfScheme,
  evidence: Evidence,
  doubt?: string,
): Pick<Claims, 'programs' | 'dataFiles' | 'headers'> {
  const claim = (scheme: string): Claim<Placement[]> | undefined => {
    const files = filesOf(scheme);
    if (doubt !== undefined) return unknown(doubt, files);
    return files.length > 0 ? known(files, evidence) : undefined;
  };
  return { programs: claim('scripts'), dataFiles: claim('data'), headers: claim('headers') };
}

export function sitePackagesOf(filesOf: FilesOfScheme): Placement[] {
  return [...filesOf('purelib'), ...filesOf('platlib')];
}

export function isBytecode(path: string): boolean {
  return /\.pyc$|(?:^|\/)__pycache__\//.test(path);
}

/** The release as the backend finds it once the build has written these files. They count as empty. */
export function withWritten(tree: Tree, paths: readonly string[]): Tree {
  const added = paths
    .map((path) => treePath(path))
    .filter((path) => staysInside(path) && !tree.has(path) && !tree.isFolder(path));
  if (added.length === 0) return tree;
  const sizes = new Map([...tree.paths, ...added].map((path) => [path, tree.size(path) ?? 0]));
  return makeTree(new Listing(sizes), { whole: tree.bytes, excerpt: tree.excerpt }, tree.limits);
}

/** The files of a wheel as a command or a hook leaves them. */
export function afterChanges(
  placements: Iterable<Placement>,
  changes: readonly FileChange[],
): Map<string, string> {
  const files = new Map(placements);
  for (const { kind, path, source = '' } of changes) {
    if (kind === 'write') files.set(path, source);
    else if (!files.delete(path))
      for (const file of files.keys()) if (isWithin(file, path)) files.delete(file);
  }
  return files;
}
