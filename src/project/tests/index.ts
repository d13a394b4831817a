import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { quoted } from '../../standards/quoted.js';
import type { Requirement } from '../../standards/types.js';
import { sortedUnique, unique } from '../../support/collections.js';
import { type Claims, type Release, seen } from '../claims.js';
import { isDeveloperExtra } from '../extras.js';
import { isWithin, treePath } from '../paths.js';
import type { Project, TestSuite } from '../types.js';
import { type PytestConfig, readPytestConfig } from './config.js';
import { declaredForTests } from './declared.js';
import { foreignFixtures, marksIn } from './fixtures.js';
import { locateTests, type TestPlaces } from './locate.js';
import { findObstacles, networkMark } from './obstacles.js';
import { plugins, unwantedOption } from './plugins.js';
import { type Listed, mentionedExtras, otherPlugins, pluginsFor, testRequirements } from './requirements.js';
import { type Scan, scanTests } from './scan.js';

type Subject = Pick<Project, 'name' | 'requires' | 'modules'>;

/** Upstream's tests, and what running them takes. */
export function findTests(release: Release, claims: Claims, subject: Subject): TestSuite | undefined {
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
  const addopts = config.options.get('addopts') ?? [];
  const clearOptions = addopts.some((word) => unwantedOption.test(word));
  const runner = !places.unittestOnly && usesPytest(scan, config, listed) ? 'pytest' : 'unittest';
  const fixtures = runner === 'pytest' && scan.isWhole ? foreignFixtures(scan.files) : [];
  const isPlugin =
    scan.files.some(({ code }) => code.includes('pytest_plugins')) ||
    /pytest/.test(subject.name) ||
    places.installed;
  const strangers = isPlugin
    ? []
    : fixtures.filter(
        ({ name, isDoubtful }) => !isDoubtful && !plugins.some((plugin) => plugin.fixtures?.includes(name)),
      );
  const plugged =
    runner === 'pytest'
      ? [
          'pytest',
          ...pluginsFor(scan, fixtures, config, clearOptions ? [] : addopts, listed),
          ...(strangers.length > 0 ? otherPlugins(listed) : []),
        ]
      : [];
  const lacksConftest =
    otherPlugins(listed).length === 0 && !scan.files.some(({ path }) => path.endsWith('conftest.py'));
  const unprovided = (lacksConftest ? strangers.slice(0, 1) : []).map(({ name, evidence }) => ({
    reason: `they use the fixture ${quoted(name)}, which the release leaves out`,
    evidence: evidence(),
  }));
  const isOther = ({ name }: Requirement): boolean => normalizeName(name) !== normalizeName(subject.name);
  const requires = testRequirements(scan, listed, plugged).filter(isOther);
  return {
    runner,
    paths: places.paths,
    installed: places.installed,
    supportPaths: supportPaths(tree, scan, places, config, packages),
    requires,
    helpful: mentionedExtras(scan, extras, requires).filter(isOther),
    extraneous: places.extraneous ?? [],
    clearOptions,
    networkMarks: sortedUnique([...marksIn(scan.files)].filter((mark) => networkMark.test(mark))),
    obstacles: [...findObstacles(tree, scan, config), ...unprovided],
    evidence: [...places.files.slice(0, 1), ...(config.file ? [config.file] : [])].map((file) => ({ file })),
  };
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

/** pytest runs unittest's tests too, but is asked for only if upstream uses it or unittest would find nothing. */
function usesPytest(scan: Scan, config: PytestConfig, listed: Listed): boolean {
  return (
    config.file !== undefined ||
    listed.tests.some(({ name }) => name.startsWith('pytest')) ||
    scan.files.some(
      ({ path, code }) =>
        /conftest\.py$|_test\.py$/.test(path) ||
        /^(?:import|from) pytest\b|^(?:async )?def test_/m.test(code),
    ) ||
    !scan.files.some(({ code }) => code.includes('TestCase'))
  );
}

/** The configuration, the helpers outside the test folders, and what else in the root the tests name. */
function supportPaths(
  tree: Tree,
  scan: Scan,
  places: TestPlaces,
  config: PytestConfig,
  packages: readonly string[],
): string[] {
  const named = scan.files.flatMap(({ code }) =>
    [...code.matchAll(/["'](?:\.{1,2}\/){0,4}([\w-][\w.-]{1,60})["'/]/g)].map(([, name = '']) => name),
  );
  const helpers = scan.files.map(({ path }) => path.split('/', 1)[0] ?? '');
  const root = new Set(tree.list(''));
  return sortedUnique([config.file ?? '', ...helpers, ...named].filter((path) => root.has(path))).filter(
    (path) =>
      !/^(?:setup\.py|PKG-INFO|build|debian|src|lib)$/.test(path) &&
      ![...packages, ...places.paths].some((other) => isWithin(other, path)),
  );
}
