import type { Tree } from '../../sources/types.js';
import { unique } from '../../support/collections.js';
import { below, expandGlob, fileNameOf, folderOf, isWithin, matchesName, treePath } from '../paths.js';
import type { PytestConfig } from './config.js';

export interface TestPlaces {
  /** What a runner is pointed at. */
  paths: string[];
  /** The modules that it collects there. */
  files: string[];
  installed: boolean;
}

const testFolder = /^(?:tests?|testing|unit_?tests?|test_?suite|t|\w+_tests?)$/i;

/** `packages` are the folders and files in the release of what gets installed. */
export function locateTests(
  tree: Tree,
  config: PytestConfig,
  packages: readonly string[],
): TestPlaces | undefined {
  const isInstalled = (path: string): boolean => packages.some((folder) => isWithin(path, folder));
  const isIgnored = ignoredBy(config);
  const collect = (paths: readonly string[], patterns: readonly string[]): TestPlaces | undefined => {
    const isTest = (file: string): boolean =>
      file.endsWith('.py') &&
      patterns.some((pattern) => matchesName(pattern, fileNameOf(file))) &&
      !isIgnored(file);
    const found = paths
      .map((path) => ({ path, files: tree.has(path) ? [path] : tree.under(path).filter(isTest) }))
      .filter(({ files }) => files.length > 0);
    const outside = found.filter(({ path }) => !isInstalled(path));
    const chosen = outside.length > 0 ? outside : found;
    if (chosen.length === 0) return undefined;
    return {
      paths: chosen.map(({ path }) => path),
      files: chosen.flatMap(({ files }) => files),
      installed: outside.length === 0,
    };
  };
  const configured = (config.options.get('testpaths') ?? [])
    .flatMap((glob) =>
      /[*?]/.test(glob)
        ? unique(
            expandGlob(tree, glob).map((file) =>
              file.split('/').slice(0, treePath(glob).split('/').length).join('/'),
            ),
          )
        : [treePath(glob)],
    )
    .filter(
      (path) =>
        path !== '' &&
        (tree.isFolder(path) || path.endsWith('.py')) &&
        !packages.some((folder) => folder.startsWith(`${path}/`)),
    );
  const candidates = ['', 'src']
    .flatMap((root) => tree.list(root).map((name) => treePath(root, name)))
    .filter((path) => tree.isFolder(path) && testFolder.test(fileNameOf(path)));
  const usual = candidates.filter((path) => /^tests?$/i.test(path));
  const inRoot = tree
    .list('')
    .filter(
      (name) =>
        /^(?:test_\w+|tests?|\w+_tests?)\.py$/.test(name) &&
        /\bTestCase\b|^(?:async )?def test|^class Test/m.test(tree.text(name) ?? ''),
    );
  const patterns = config.options.get('python_files') ?? ['test_*.py', '*_test.py'];
  const searches = [
    configured,
    usual,
    candidates,
    inRoot,
    packages.filter((path) => tree.isFolder(path)).flatMap((folder) => testsInside(tree, folder)),
  ];
  for (const paths of searches) {
    const places = collect(paths, patterns);
    if (places) return places;
  }
  return undefined;
}

/** The outermost test folders within a package. */
function testsInside(tree: Tree, folder: string): string[] {
  return unique(
    tree.under(folder).flatMap((file) => {
      const inner = file.includes('test')
        ? below(folderOf(file), folder).match(/^(?:[^/]+\/){0,8}?_?tests?(?=\/|$)/)?.[0]
        : undefined;
      return inner ? [`${folder}/${inner}`] : [];
    }),
  );
}

function ignoredBy({ options }: PytestConfig): (file: string) => boolean {
  const addopts = options.get('addopts') ?? [];
  const ignored = addopts.flatMap(
    (word, index) => (word === '--ignore' ? addopts[index + 1] : word.match(/^--ignore=(.+)/)?.[1]) ?? [],
  );
  const skipped = options.get('norecursedirs') ?? [];
  const paths = [...ignored, ...skipped].map((path) => treePath(path.replace(/\/\*$/, ''))).filter(Boolean);
  return (file) =>
    paths.some((path) => isWithin(file, path)) ||
    folderOf(file)
      .split('/')
      .slice(1)
      .some((name) => skipped.some((pattern) => matchesName(pattern, name)));
}
