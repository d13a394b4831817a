import type { Plan } from '../../plan/types.js';
import { unique } from '../../support/collections.js';
import { installedPath, pytestOptions, type TestRun } from '../pytest.js';
import { commentLines, isPlainPath, pybuildWord } from './escape.js';
import type { Setting } from './views.js';

export interface Testing {
  settings: Setting[];
  /** The Testsuite field; empty if nothing can be tested. */
  testsuite: string;
  /** debian/pybuild.testfiles, where pybuild's own list will not do. */
  testFiles: string[];
  /** The module for autopkgtest's import test. */
  importName?: string;
}

/** What pybuild copies beside the built modules unless it is given a list. */
const copiedByDefault = ['pyproject.toml', 'pytest.ini', 'test', 'tests'];

/** pybuild tests the built modules in its build folder, not the source tree. */
export function testingOf(plan: Plan): Testing {
  const imports = plan.imports.filter((name) => /^[a-z_]\w*(?:\.[a-z_]\w*)*$/i.test(name));
  const importCheck = `{interpreter} -c ${pybuildWord(`import ${imports.join(', ')}`)}`;
  if (plan.tests.mode === 'run') {
    // Many a test suite passes without the compiled module, on a fallback.
    const checksImports = plan.compilers.length > 0 && imports.length > 0;
    const before = { comment: [], name: 'PYBUILD_BEFORE_TEST', value: `cd {build_dir} && ${importCheck}` };
    return {
      settings: [
        ...(checksImports ? [before] : []),
        ...proxySettings(plan.tests),
        ...suiteSettings(plan.tests),
      ],
      testsuite: 'autopkgtest-pkg-pybuild',
      testFiles: testFilesOf(plan.tests),
    };
  }
  const comment = commentLines(`Upstream's tests are not run: ${plan.tests.reason}.`);
  if (imports.length === 0) {
    return { settings: [{ comment, name: 'PYBUILD_DISABLE', value: 'test' }], testsuite: '', testFiles: [] };
  }
  return {
    settings: customTest(importCheck, comment),
    testsuite: 'autopkgtest-pkg-python',
    testFiles: [],
    importName: imports[0],
  };
}

function proxySettings({ suite }: TestRun): Setting[] {
  const comment = ["pybuild's dead proxy would cut the tests off from servers of their own."];
  const names = suite.obstacles.length > 0 ? ['http_proxy', 'https_proxy', 'no_proxy'] : [];
  return names.map((name, i) => ({ comment: i === 0 ? comment : [], name, value: '' }));
}

function customTest(command: string, comment: string[]): Setting[] {
  return [
    { comment, name: 'PYBUILD_TEST_CUSTOM', value: '1' },
    { comment: [], name: 'PYBUILD_TEST_ARGS', value: command },
  ];
}

function suiteSettings(tests: TestRun): Setting[] {
  const { suite, skipped } = tests;
  const locate = (path: string): string => placeOf(path, tests);
  const places = suite.paths.map(locate);
  // pybuild's own unittest run passes when it finds no test.
  if (suite.runner === 'unittest') return customTest(unittestCommand(places, suite.arePackages), []);
  const options = [...pytestOptions(tests, locate), ...places];
  const comment = skipped.flatMap(({ test, reason }) => commentLines(`Skipped ${test}: ${reason}`));
  return [
    { comment: [], name: 'PYBUILD_TEST_PYTEST', value: '1' },
    { comment, name: 'PYBUILD_TEST_ARGS', value: options.map(pybuildWord).join(' ') },
  ];
}

function unittestCommand(places: string[], arePackages: boolean): string {
  const commands = places.map((place) =>
    place.endsWith('.py')
      ? `-v ${pybuildWord(place)}`
      : `discover -v ${arePackages ? '-t . ' : ''}-s ${pybuildWord(place)}`,
  );
  return commands.map((command) => `{interpreter} -m unittest ${command}`).join(' && ');
}

/** Where a path of the release, or a test's id, lies in the build folder. pybuild copies a file under its last name. */
function placeOf(path: string, { suite, installed }: TestRun): string {
  const home = suite.paths.find((each) => `${path}/`.startsWith(`${each}/`) || path.startsWith(`${each}::`));
  if (home === undefined) return path;
  const place = installed ? installedPath(path, installed) : path.slice(home.lastIndexOf('/') + 1);
  return place.startsWith('-') ? `./${place}` : place;
}

function testFilesOf({ suite }: TestRun): string[] {
  const needed = [...(suite.installed ? [] : suite.paths), ...suite.supportPaths].filter(isPlainPath);
  if (needed.every((path) => copiedByDefault.includes(path))) return [];
  return unique([...needed, 'pyproject.toml', 'pytest.ini']);
}
