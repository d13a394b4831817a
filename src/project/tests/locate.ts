import { expandGlob, matchesName } from '../../sources/globs.js';
import { below, fileNameOf, folderOf, isWithin, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { lazy, unique, uniqueBy } from '../../support/collections.js';
import type { TestSuite } from '../types.js';
import type { PytestConfig } from './config.js';
import { looksLike } from './knowledge.js';

export interface TestPlaces {
  /** What a runner is pointed at. */
  paths: string[];
  /** The modules that it collects there. */
  files: string[];
  installed: boolean;
  /** The files have names that pytest would pass over. */
  unittestOnly?: true;
  /** The files have names that no runner takes unless it is told to, as nose did. */
  filePattern?: string;
  extraneous?: TestSuite['extraneous'];
}

const testFolder = /^(?:_?tests?|testing|unit_?tests?|test_?suite|t|\w+_tests?)$/i;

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
    const found = unique(paths)
      .filter((path) => !paths.some((outer) => path.startsWith(`${outer}/`)))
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
  const candidates = unique(['', 'src', ...packages.map(folderOf)])
    .flatMap((root) => tree.list(root).map((name) => treePath(root, name)))
    .filter((path) => tree.isFolder(path) && testFolder.test(fileNameOf(path)));
  const usual = candidates.filter((path) => /^tests?$/i.test(path));
  const isTestModule = (path: string): boolean =>
    /^class \w+\([\w.]*TestCase\)|^class Test|^(?:async )?def test_/m.test(tree.text(path) ?? '');
  const inRoot = (): string[] =>
    ['', 'src']
      .flatMap((root) => tree.list(root).map((name) => treePath(root, name)))
      .filter((path) => /^(?:test_\w+|tests?|\w+_tests?)\.py$/.test(fileNameOf(path)) && isTestModule(path));
  const inPackages = lazy(() =>
    packages.filter((path) => tree.isFolder(path)).flatMap((folder) => testsInside(tree, folder)),
  );
  const amongModules = (): string[] =>
    packages.filter((folder) =>
      tree
        .under(folder)
        .filter((path) => /\/test_\w+\.py$/.test(path))
        .slice(0, 5)
        .some(isTestModule),
    );
  const besideModules = (): string[] =>
    packages
      .flatMap((folder) => [`${folder}/tests.py`, `${folder}/test.py`])
      .filter((path) => tree.has(path) && isTestModule(path));
  const patterns = config.options.get('python_files')?.map(fileNameOf) ?? ['test_*.py', '*_test.py'];
  const forPytest =
    collect(configured, patterns) ??
    collect(usual, patterns) ??
    collect(candidates, patterns) ??
    collect(inRoot(), patterns) ??
    collect(inPackages(), patterns) ??
    collect(amongModules(), patterns) ??
    collect(besideModules(), patterns);
  if (forPytest) return withoutExtraneous(forPytest);
  // unittest's own discovery takes more names than pytest's.
  const forUnittest = collect(usual, ['test*.py']) ?? collect(inPackages(), ['test*.py']);
  if (forUnittest?.files.slice(0, 5).some(isTestModule)) return { ...forUnittest, unittestOnly: true };
  const filePattern = '*_tests.py';
  const forNose = collect(usual, [filePattern]) ?? collect(inPackages(), [filePattern]);
  return forNose?.files.slice(0, 5).some(isTestModule) ? { ...forNose, filePattern } : undefined;
}

/** Benchmarks and runs of linters, which lie among the tests but say nothing about a build. */
function whyExtraneous(path: string): string | undefined {
  if (looksLike('benchmark-path', path)) return 'it measures speed';
  return looksLike('linter-path', path) ? 'it runs a linter' : undefined;
}

/** Leaves out benchmarks and linter runs, unless they are half the files or more: a linter's own tests have such names too. */
function withoutExtraneous(places: TestPlaces): TestPlaces {
  const extraneous = places.files.flatMap((test) => {
    const reason = whyExtraneous(test);
    if (!reason) return [];
    const folder = test
      .split('/')
      .map((_, depth, parts) => parts.slice(0, depth).join('/'))
      .find((path) => whyExtraneous(`${path}/`));
    return [{ test: folder ?? test, reason }];
  });
  if (extraneous.length * 2 >= places.files.length) return places;
  return {
    ...places,
    files: places.files.filter((file) => !whyExtraneous(file)),
    extraneous: uniqueBy(extraneous, ({ test }) => test),
  };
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
