import { folderOf, isWithin, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import type { Requirement } from '../../standards/types.js';
import { sortedUnique, unique, uniqueBy } from '../../support/collections.js';
import { type Claims, type Release, seen } from '../claims.js';
import { isDeveloperExtra } from '../extras.js';
import { searchable } from '../selector.js';
import type { Project, TestSuite } from '../types.js';
import { readPytestConfig } from './config.js';
import { declaredForTests } from './declared.js';
import { lacksDjangoSettings, settingsModuleOf } from './django.js';
import { marksIn } from './fixtures.js';
import { looksLike } from './knowledge.js';
import { locateTests, type TestPlaces } from './locate.js';
import { findObstacles } from './obstacles.js';
import { oldNamesIn } from './old-names.js';
import { loadsPlugins, pytestNeeds, usesPytest } from './pytest.js';
import {
  importedPastSkips,
  type Listed,
  mentionedExtras,
  testRequirements,
  triedByPackage,
} from './requirements.js';
import { type Scan, scanTests } from './scan.js';

type ProjectSoFar = Pick<Project, 'name' | 'requires' | 'modules'>;

const mostModules = 1000;

/** Upstream's tests, and what running them takes. */
export function findTests(release: Release, claims: Claims, subject: ProjectSoFar): TestSuite | undefined {
  const { tree } = release;
  const config = readPytestConfig(release);
  // A project that installs its tests as a package by mistake still runs them from the source.
  const modules = (seen(subject.modules) ?? []).filter((module) => !/^tests?(?:$|[._])/.test(module));
  const packages = packageSources(tree, claims, modules);
  const places = locateTests(tree, config, packages);
  if (!places) return undefined;
  const scan = scanTests(tree, places, modules);
  const extras = Object.entries(seen(claims.extras) ?? {}).filter(([extra]) => !isDeveloperExtra(extra));
  const listed: Listed = {
    run: seen(claims.run) ?? [],
    optional: extras.flatMap(([, list]) => list),
    tests: declaredForTests(release, claims, subject),
  };
  const pytest =
    places.filePattern || (!places.unittestOnly && usesPytest(scan, config, listed))
      ? pytestNeeds(scan, config, listed, places.installed || loadsPlugins(tree, scan))
      : undefined;
  const isOther = ({ name }: Requirement): boolean => normalizeName(name) !== normalizeName(subject.name);
  const settingsModule = settingsModuleOf(tree, [
    ...places.paths,
    ...tree.list('').filter((name) => /test/i.test(name)),
  ]);
  const needsSettings = settingsModule !== undefined && lacksDjangoSettings(scan, config);
  const forPytest = [...(pytest?.projects ?? []), ...(needsSettings ? ['pytest-django'] : [])];
  const requires = testRequirements(scan, listed, forPytest).filter(isOther);
  const modulePaths = packages
    .flatMap((path) => (tree.has(path) ? [path] : tree.under(path)))
    .filter((path) => path.endsWith('.py') && !places.files.includes(path));
  const sources = [...searchable(tree, modulePaths.slice(0, mostModules))];
  const helpful = [...mentionedExtras(scan, extras), ...triedByPackage(tree, sources, scan, listed)];
  const taken = [subject, ...requires].map(({ name }) => normalizeName(name));
  const support = supportPaths(
    tree,
    scan,
    places,
    [config.file ?? '', settingsModule?.split('.', 1)[0] ?? ''],
    packages,
  );
  const oldNames = oldNamesIn(scan);
  const copied = [...places.paths, ...support];
  return {
    runner: pytest ? 'pytest' : 'unittest',
    paths: places.paths,
    ...(places.installed && isLeftOut(places, claims)
      ? { installed: false, leftOut: true }
      : { installed: places.installed }),
    arePackages: places.paths.every((path) => tree.has(`${path}/__init__.py`)),
    supportPaths: support,
    danglingLinks: tree.danglingLinks.filter((link) => copied.some((path) => isWithin(link, path))),
    requires: [
      ...requires,
      ...importedPastSkips(scan, listed, [...listed.run, ...requires, ...helpful]).filter(isOther),
    ],
    helpful: uniqueBy(helpful, ({ name }) => normalizeName(name)).filter(
      ({ name }) => !taken.includes(normalizeName(name)),
    ),
    extraneous: places.extraneous ?? [],
    clearOptions: pytest?.clearOptions ?? false,
    settingsModule,
    oldNames,
    options: [
      ...(places.filePattern ? ['-o', `python_files=${places.filePattern}`] : []),
      ...(needsSettings ? [`--ds=${settingsModule}`] : []),
    ],
    namesOldTimeZones: scan.files.some(({ code }) => looksLike('old-time-zone', code)),
    networkMarks: sortedUnique([...marksIn(scan.files)].filter((mark) => looksLike('network-mark', mark))),
    obstacles: findObstacles({
      tree,
      claims,
      sources,
      places,
      scan,
      config,
      oldNames,
      unknownFixtures: pytest?.obstacles ?? [],
    }),
    evidence: [...places.files.slice(0, 1), ...(config.file ? [config.file] : [])].map((file) => ({ file })),
  };
}

function isLeftOut({ paths }: TestPlaces, claims: Claims): boolean {
  const installed = [...(seen(claims.layout)?.files.values() ?? [])];
  return installed.length > 0 && !installed.some((file) => paths.some((path) => isWithin(file, path)));
}

/** Where each installed module lies in the release. */
function packageSources(tree: Tree, claims: Claims, modules: readonly string[]): string[] {
  const files = seen(claims.layout)?.files;
  return unique(
    modules.flatMap((module) => {
      const path = module.replaceAll('.', '/');
      const placed =
        files?.get(`${path}/__init__.py`)?.replace(/\/?__init__\.py$/, '') ?? files?.get(`${path}.py`);
      return (
        placed ||
        (['', 'src', 'lib', 'python']
          .map((root) => treePath(root, path))
          .find((folder) => tree.isFolder(folder)) ??
          [])
      );
    }),
  );
}

/** The configuration, the helpers outside the test folders, and what else in the root the tests name. */
function supportPaths(
  tree: Tree,
  scan: Scan,
  places: TestPlaces,
  settings: readonly string[],
  packages: readonly string[],
): string[] {
  const named = scan.files.flatMap(({ code }) =>
    [...code.matchAll(/["'}](?:\.{0,2}\/){0,4}([\w-][\w.-]{1,60})["'/]/g)].map(([, name = '']) => name),
  );
  const helpers = scan.files.map(({ path }) => path.split('/', 1)[0] ?? '');
  const root = new Set(tree.list(''));
  // A test file in src/ may import a module that lies beside it and is not installed.
  const folders = places.paths.filter((path) => tree.has(path)).map(folderOf);
  const neighbours = scan.files
    .map(({ path }) => path)
    .filter((path) => !places.installed && folders.includes(folderOf(path)));
  const inRoot = [...settings, ...helpers, ...named].filter((path) => root.has(path));
  return sortedUnique([...inRoot, ...neighbours]).filter(
    (path) =>
      !/^(?:setup\.py|PKG-INFO|build|debian|src|lib)$/.test(path) &&
      ![...packages, ...places.paths].some((other) => isWithin(other, path)),
  );
}
