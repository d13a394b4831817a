// Follows setuptools' command/build_py.py.
import { posix } from 'node:path';
import { matchesName } from '../../sources/globs.js';
import { below, fileNameOf, folderOf, treePath } from '../../sources/paths.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { groupBy } from '../../support/collections.js';
import { type Placement, seen } from '../claims.js';
import { globFiles, globTest, textSearchesPerStep } from './glob.js';
import type { PackageOptions } from './setuptools-layout.js';
import { manifestFiles } from './setuptools-manifest.js';

/** A package's path in site-packages, and its folder in the release. */
export type PackageFolder = [path: string, folder: string];

/** What packages hold besides their modules: by `package_data`, and by the manifest if that is included. */
export function packageData(
  tree: Tree,
  packages: readonly PackageFolder[],
  options: PackageOptions,
): Placement[] {
  const [included, excluded] = [options.packageData, options.excludedData].map((claim) => {
    const byName = groupBy(seen(claim) ?? [], ([name]) => (name === '*' ? '' : name.replaceAll('.', '/')));
    return (path: string): string[] =>
      ['', path].flatMap((name) => byName.get(name) ?? []).flatMap(([, globs]) => globs);
  });
  const named = packages.map(([path, folder]) =>
    ['*.pyi', 'py.typed', ...(included?.(path) ?? [])].flatMap((glob) =>
      globFiles(tree, folder, glob, 'skip'),
    ),
  );
  const listed = seen(options.includesManifest)
    ? byPackage(manifestFiles(tree, options.eggInfo, options.namedSources ?? []), packages)
    : undefined;
  return packages.flatMap(([path, folder], index) => {
    const files = [...(named[index] ?? []), ...(listed?.get(folder) ?? [])];
    // These are fnmatch's patterns, in which `*` matches a slash too.
    const patterns = (excluded?.(path) ?? []).map((glob) =>
      globTest(tree, treePath(folder, glob), matchesName),
    );
    countSearch(tree, (files.length * patterns.length) / textSearchesPerStep);
    return files
      .filter((file) => !patterns.some((matches) => matches(file)))
      .map((file): Placement => [treePath(path, posix.relative(`/${folder}`, `/${file}`)), file]);
  });
}

/** Each file belongs to the innermost package whose folder holds it. A package's own modules are not data. */
function byPackage(
  files: readonly string[],
  packages: readonly PackageFolder[],
): Map<string | undefined, string[]> {
  const folders = new Set(packages.map(([, folder]) => folder));
  const ownerOf = (file: string): string | undefined => {
    let folder = folderOf(file);
    while (folder !== '' && !folders.has(folder)) folder = folderOf(folder);
    return folders.has(folder) && !/^[\p{L}_][\p{L}\d_]*\.py$/u.test(below(file, folder))
      ? folder
      : undefined;
  };
  return groupBy(files, ownerOf);
}

/** Where `data_files` puts files. The path is absolute, or starts at the prefix and may lead out of it. */
export function dataFilesIn(folder: string, files: readonly string[]): Placement[] {
  return files.map((file) => [posix.join(folder, fileNameOf(treePath(file))), treePath(file)]);
}

/** For setup.cfg and pyproject.toml, which take globs. */
export function dataFilesByGlob(tree: Tree, folder: string, globs: readonly string[]): Placement[] {
  return dataFilesIn(
    folder,
    globs.flatMap((glob) => (/[*?[]/.test(glob) ? globFiles(tree, '', glob, 'skip') : [glob])),
  );
}
