import type { TestRun } from '../../plan/test-types.js';
import type { Plan } from '../../plan/types.js';
import { unique } from '../../support/collections.js';
import { needsSiteFolder } from '../build-steps.js';
import { installedPath, pytestOptions, unittestArguments } from '../pytest.js';
import { commentLines, isPlainPath, pybuildWord } from './escape.js';
import type { Names } from './names.js';
import type { Setting, SwitchedOffView } from './views.js';

interface Testing {
  settings: Setting[];
  switchedOff?: SwitchedOffView;
  /** The Testsuite field; empty if autodep8 is to write no test. */
  testsuite: string;
  /** debian/pybuild.testfiles, where pybuild's own list will not do. */
  testFiles: string[];
  /** The module for autodep8's import test. */
  importName?: string;
  /** The modules for an import test of our own, where autodep8 would write none. */
  ownImports?: string;
}

/** What pybuild copies beside the built modules unless it is given a list. */
const copiedByDefault = ['pyproject.toml', 'pytest.ini', 'test', 'tests'];

const withoutProxy: Setting[] = ['http_proxy', 'https_proxy', 'no_proxy'].map((name, i) => ({
  comment: i === 0 ? ["pybuild's dead proxy would get in the way of the tests."] : [],
  name,
  value: '',
}));

/** The build profile that turns on a suite which is written but switched off. */
export function testProfile({ source }: Names): string {
  return `pkg.${source}.tests`;
}

/** pybuild tests the built modules in its build folder, not the source tree. */
export function testingOf(plan: Plan, names: Names): Testing {
  const { tests } = plan;
  const imports = plan.imports.filter((name) => /^[a-z_]\w*(?:\.[a-z_]\w*)*$/i.test(name));
  const importCheck = `{interpreter} -c ${pybuildWord(`import ${imports.join(', ')}`)}`;
  // Many a test suite passes without the compiled module, on a fallback.
  const checksImports = plan.compilers.length > 0 && imports.length > 0;
  const running = (run: TestRun): Setting[] => [
    ...aroundTests(plan, checksImports ? [importCheck] : [], run),
    ...withoutProxy,
    ...suiteSettings(run),
  ];
  if (tests.mode === 'run')
    return { settings: running(tests), testsuite: 'autopkgtest-pkg-pybuild', testFiles: testFilesOf(tests) };

  const comment = commentLines(`Upstream's tests are not run: ${tests.reason}.`);
  const settings =
    imports.length > 0
      ? [...aroundTests(plan, []), ...customTest(importCheck, comment)]
      : [{ comment, name: 'PYBUILD_DISABLE', value: 'test' }];
  return {
    settings,
    switchedOff: tests.switchedOff && {
      profile: testProfile(names),
      replaces: settings.map(({ name }) => name).join(' '),
      settings: running(tests.switchedOff),
    },
    testFiles: tests.switchedOff ? testFilesOf(tests.switchedOff) : [],
    ...installedImportTest(imports, names),
  };
}

/** What is put into the build folder for the tests and taken out again. `checks` run there before them. */
function aroundTests(plan: Plan, checks: readonly string[], run?: TestRun): Setting[] {
  const site = {
    path: 'sitecustomize.py',
    command: `echo 'import site; site.addsitedir("{build_dir}")' > sitecustomize.py`,
    why: "Python reads the namespace's .pth file only in a site folder.",
  };
  const copies = run?.leftOut
    ? run.suite.paths.filter(isPlainPath).map((source) => {
        const path = placeOf(source, run);
        return {
          path,
          command: `cp -r {dir}/${source} ${path}`,
          why: 'The build does not install the tests.',
        };
      })
    : [];
  const added = [...(needsSiteFolder(plan) ? [site] : []), ...copies];
  const commands = [...added.map(({ command }) => command), ...checks];
  if (commands.length === 0) return [];
  const before = ['cd {build_dir}', ...commands].join(' && ');
  const after = `rm -${copies.length > 0 ? 'r' : ''}f ${added.map(({ path }) => `{build_dir}/${path}`).join(' ')}`;
  return [
    { comment: unique(added.map(({ why }) => why)), name: 'PYBUILD_BEFORE_TEST', value: before },
    ...(added.length > 0 ? [{ comment: [], name: 'PYBUILD_AFTER_TEST', value: after }] : []),
  ];
}

/** autodep8 looks for a binary package that is named after the source, and silently writes no test without one. */
function installedImportTest(
  imports: string[],
  { source, binary }: Names,
): Pick<Testing, 'testsuite' | 'importName' | 'ownImports'> {
  if (imports.length === 0) return { testsuite: '' };
  return binary === `python3-${source.replace(/^python-/, '')}`
    ? { testsuite: 'autopkgtest-pkg-python', importName: imports[0] }
    : { testsuite: '', ownImports: imports.join(', ') };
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
  if (suite.runner === 'unittest') {
    const runs = places.map((place) => unittestArguments(pybuildWord(place), suite.arePackages));
    return customTest(runs.map((words) => `{interpreter} -m unittest ${words} -v`).join(' && '), []);
  }
  const options = [...pytestOptions(tests, locate), ...places];
  const comment = skipped.flatMap(({ test, reason }) => commentLines(`Skipped ${test}: ${reason}`));
  return [
    { comment: [], name: 'PYBUILD_TEST_PYTEST', value: '1' },
    { comment, name: 'PYBUILD_TEST_ARGS', value: options.map(pybuildWord).join(' ') },
  ];
}

/** Where a path of the release, or a test's id, lies in the build folder. pybuild copies a file under its last name. */
function placeOf(path: string, { suite, leftOut, installed = leftOut }: TestRun): string {
  const home = suite.paths.find((each) => `${path}/`.startsWith(`${each}/`) || path.startsWith(`${each}::`));
  if (home === undefined) return path;
  const place = installed ? installedPath(path, installed) : path.slice(home.lastIndexOf('/') + 1);
  return place.startsWith('-') ? `./${place}` : place;
}

function testFilesOf({ suite }: TestRun): string[] {
  const needed = [...(suite.installed || suite.leftOut ? [] : suite.paths), ...suite.supportPaths].filter(
    isPlainPath,
  );
  if (needed.every((path) => copiedByDefault.includes(path))) return [];
  return unique([...needed, 'pyproject.toml', 'pytest.ini']);
}
