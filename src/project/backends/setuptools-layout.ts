// Follows setuptools' discovery.py and command/build_py.py.
import { findPackages } from '../../interpreters/python/find-packages.js';
import { matchesName } from '../../sources/globs.js';
import { fileNameOf, folderOf, treePath } from '../../sources/paths.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { unique } from '../../support/collections.js';
import { bestOf, known, unknown } from '../../support/facts.js';
import { type Claim, type Layout, type Placement, seen } from '../claims.js';
import { knowledge } from '../knowledge.js';
import { isImportName } from '../modules.js';
import { contentLines } from '../requirements.js';
import { discovered, place, placeModule, withRequired } from './layout.js';
import { type PackageFolder, packageData } from './setuptools-data.js';

/** setuptools' options on what to install, from whichever file sets them. */
export interface PackageOptions {
  packages?: Claim<string[]>;
  /** `py_modules`. */
  modules?: Claim<string[]>;
  /** `package_dir`. */
  folders?: Claim<[name: string, folder: string][]>;
  packageData?: Claim<[name: string, globs: string[]][]>;
  /** `exclude_package_data`. */
  excludedData?: Claim<[name: string, globs: string[]][]>;
  /** `include_package_data`. */
  includesManifest?: Claim<boolean>;
  /** `namespace_packages`. */
  namespaces?: Claim<string[]>;
  /** `cmdclass` in setup.cfg: each command, and its class by its dotted name. */
  commands?: Claim<[name: string, type: string][]>;
  /** The folder whose SOURCES.txt starts the manifest. */
  eggInfo?: string;
  /** The sources of extensions, scripts and data files, which are in the manifest unasked. */
  namedSources?: string[];
}

export function statedLayout(tree: Tree, options: PackageOptions): Claim<Layout> {
  const files = filesOf(tree, options);
  const { packages, modules, folders, packageData, excludedData, includesManifest, namespaces } = options;
  const gap = [packageData, excludedData, includesManifest, namespaces].find(
    (claim) => claim?.known === false,
  );
  const layout = { files: new Map(files), names: [], gap: gap?.known === false ? gap.reason : undefined };
  const claims = [packages, modules, folders].filter((claim) => claim !== undefined);
  const doubt = claims.find((claim) => !claim.known);
  if (doubt) return unknown(doubt.reason, layout);
  if (files.length === 0 && [...pathsOf(packages), ...pathsOf(modules)].length > 0)
    return unknown('the packages that setuptools is told to install are not there');
  const [evidence] = claims.flatMap((claim) => (claim.known ? claim.evidence : []));
  const sources = foldersOf(options);
  const packageFolders = pathsOf(packages).map((path) => sourceOf(path, sources));
  return evidence ? withRequired(known(layout, evidence), packageFolders, evidence) : known(layout);
}

/** What setuptools finds by itself when no package or module is named. */
export function automaticLayout(tree: Tree, options: PackageOptions): Claim<Layout> {
  const { packages, modules, root } = discover(tree, foldersOf(options));
  const found = {
    ...options,
    packages: known(packages),
    modules: known(modules),
    folders: root ? known<[string, string][]>([['', root]]) : options.folders,
  };
  const layout = seen(statedLayout(tree, found));
  const claim = discovered([...(layout?.files ?? [])]);
  return claim.known && layout ? { ...claim, value: layout } : claim;
}

function discover(
  tree: Tree,
  folders: ReadonlyMap<string, string>,
): { packages: string[]; modules: string[]; root?: string } {
  const packagesIn = (where: string): string[] =>
    findPackages(tree, { where, include: [], exclude: [], namespaces: true });
  const modulesIn = (folder: string): string[] =>
    tree.list(folder).flatMap((name) => /^([\p{L}_][\p{L}\d_]*)\.py$/u.exec(name)?.[1] ?? []);
  const named = [...folders].filter(([name]) => name !== '');
  if (named.length > 0) {
    countSearch(tree, named.length * tree.paths.length);
    const packages = named.flatMap(([name, folder]) => [
      name,
      ...packagesIn(folder).map((inner) => `${name}.${inner}`),
    ]);
    return { packages, modules: [] };
  }
  const root = folders.get('') ?? 'src';
  if (tree.isFolder(root)) return { packages: packagesIn(root), modules: modulesIn(root), root };
  const isPassedOver = (name: string, list: 'not-packages' | 'not-modules'): boolean =>
    knowledge()['setuptools-discovery'][list].some((glob) => matchesName(glob, name.split('.', 1)[0] ?? ''));
  const packages = packagesIn('').filter((name) => isImportName(name) && !isPassedOver(name, 'not-packages'));
  return {
    packages,
    modules: packages.length > 0 ? [] : modulesIn('').filter((name) => !isPassedOver(name, 'not-modules')),
  };
}

function filesOf(tree: Tree, options: PackageOptions): Placement[] {
  const folders = foldersOf(options);
  const packages = pathsOf(options.packages).map((path): PackageFolder => [path, sourceOf(path, folders)]);
  const inPackages = packages.flatMap(([path, folder]) => {
    const names = tree.list(folder);
    countSearch(tree, names.length);
    return names
      .filter((name) => /^[^.].*\.py$/.test(name) && treePath(folder, name) !== 'setup.py')
      .map((name): Placement => [treePath(path, name), treePath(folder, name)]);
  });
  // A module inside a package brings that package's __init__.py along.
  const modules = pathsOf(options.modules)
    .flatMap((path) => (path.includes('/') ? [path, `${folderOf(path)}/__init__`] : [path]))
    .map(
      (path): Placement => [
        `${path}.py`,
        treePath(sourceOf(folderOf(path), folders), `${fileNameOf(path)}.py`),
      ],
    );
  // A .pth file stands in for the __init__.py of each namespace, and of those above it.
  const namespaces = pathsOf(options.namespaces);
  const isReplaced = (path: string): boolean =>
    path.endsWith('/__init__.py') &&
    namespaces.some((namespace) => `${namespace}/`.startsWith(`${folderOf(path)}/`));
  return [...inPackages, ...modules, ...packageData(tree, packages, options)].filter(
    ([path, source]) => tree.has(source) && !isReplaced(path),
  );
}

function pathsOf(names: Claim<string[]> | undefined): string[] {
  return unique((seen(names) ?? []).map((name) => treePath(name.replaceAll('.', '/'))));
}

/** The names in top_level.txt, with their files where those can be found. `gap` says why it is asked. */
export function eggInfoLayout(
  tree: Tree,
  eggInfo: string,
  options: PackageOptions,
  gap: string,
): Claim<Layout> | undefined {
  const file = `${eggInfo}/top_level.txt`;
  const text = tree.text(file);
  if (!text?.trim()) return undefined;
  const layout: Layout = { files: new Map(), names: [], gap };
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
