import { fileNameOf, folderOf, matchesName, treePath } from '../../sources/paths.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { bestOf, known, unknown } from '../../support/facts.js';
import type { Claim, Layout } from '../claims.js';
import { knowledge } from '../knowledge.js';
import { isImportName } from '../modules.js';
import { contentLines } from '../requirements.js';
import { discovered, type Placement, place, placeModule } from './layout.js';

/** setuptools' `packages`, `py_modules` and `package_dir`, from whichever file sets them. */
export interface PackageOptions {
  packages?: Claim<string[]>;
  modules?: Claim<string[]>;
  folders?: Claim<[name: string, folder: string][]>;
}

export function statedLayout(tree: Tree, options: PackageOptions): Claim<Layout> {
  const folders = foldersOf(options);
  const listed = (claim: Claim<string[]> | undefined): string[] =>
    ((claim && bestOf(claim)) ?? []).map((name) => treePath(name.replaceAll('.', '/')));
  const packages = listed(options.packages).flatMap((path) => {
    const folder = sourceOf(path, folders);
    const names = tree.list(folder);
    countSearch(tree, names.length);
    return names
      .filter((name) => /\.(?:pyi?|so)$/.test(name) && (folder !== '' || name !== 'setup.py'))
      .map((name): Placement => [treePath(path, name), treePath(folder, name)]);
  });
  const modules = listed(options.modules)
    .map(
      (path): Placement => [
        `${path}.py`,
        treePath(sourceOf(folderOf(path), folders), `${fileNameOf(path)}.py`),
      ],
    )
    .filter(([, source]) => tree.has(source));
  // A package with only data in it is installed all the same.
  const dataOnly = listed(options.packages).filter(
    (path) => path.endsWith('-stubs') && tree.isFolder(sourceOf(path, folders)),
  );
  const layout = { files: new Map([...packages, ...modules]), names: dataOnly };
  const claims = [options.packages, options.modules, options.folders].filter((claim) => claim !== undefined);
  const doubt = claims.find((claim) => !claim.known);
  if (doubt) return unknown(doubt.reason, layout);
  const missesFiles =
    layout.files.size === 0 && [...listed(options.packages), ...listed(options.modules)].length > 0;
  if (missesFiles && dataOnly.length === 0)
    return unknown('the packages that setuptools is told to install are not there');
  return known(layout, ...claims.flatMap((claim) => (claim.known ? claim.evidence : [])).slice(0, 1));
}

/** What setuptools finds by itself when no package or module is named. */
export function automaticLayout(tree: Tree, options: PackageOptions): Claim<Layout> {
  const folders = foldersOf(options);
  const named = [...folders].filter(([name]) => name !== '');
  if (named.length > 0) return discovered(named.flatMap(([name, folder]) => place(tree, folder, name)));
  const root = folders.get('') ?? 'src';
  if (root !== '' && tree.isFolder(root)) return discovered(place(tree, root, ''));
  const names = tree.list('');
  const isPassedOver = (name: string, list: 'not-packages' | 'not-modules'): boolean =>
    knowledge()['setuptools-discovery'][list].some((glob) => matchesName(glob, name));
  const packages = names
    .filter((name) => tree.isFolder(name) && isImportName(name) && !isPassedOver(name, 'not-packages'))
    .flatMap((name) => placeModule(tree, [''], [name]));
  if (packages.length > 0) return discovered(packages);
  return discovered(
    names
      .filter((name) => name.endsWith('.py') && !isPassedOver(name.slice(0, -3), 'not-modules'))
      .map((name) => [name, name]),
  );
}

/** The names in top_level.txt, with their files where those can be found. */
export function eggInfoLayout(
  tree: Tree,
  eggInfo: string,
  options: PackageOptions,
): Claim<Layout> | undefined {
  const file = `${eggInfo}/top_level.txt`;
  const text = tree.text(file);
  if (!text?.trim()) return undefined;
  const layout: Layout = { files: new Map(), names: [] };
  const folders = foldersOf(options);
  const project = fileNameOf(eggInfo).replace(/\.egg-info$/, '');
  for (const name of contentLines(text)
    .map((line) => line.split('/', 1)[0] ?? '')
    .filter(isImportName)) {
    const moved = folders.get(name);
    const files = moved
      ? place(tree, moved, name)
      : placeModule(tree, [folderOf(eggInfo), 'src', 'lib'], [name]);
    for (const [installed, source] of files) layout.files.set(installed, source);
    // top_level.txt has only the first part of a name inside a namespace.
    if (files.length === 0) layout.names.push(project.startsWith(`${name}.`) ? project : name);
  }
  return known(layout, { file });
}

function foldersOf({ folders }: PackageOptions): Map<string, string> {
  return new Map(
    ((folders && bestOf(folders)) ?? []).map(([name, folder]) => [
      name.replaceAll('.', '/'),
      treePath(folder),
    ]),
  );
}

/** The longest start of a package's path that `package_dir` knows decides its folder. */
function sourceOf(path: string, folders: ReadonlyMap<string, string>): string {
  let start = path;
  while (start !== '' && !folders.has(start)) start = folderOf(start);
  return treePath(folders.get(start) ?? '', path.slice(start.length));
}
