import type { Plan, TestPlan } from '../../mapping/types.js';
import { sortedUnique, unique } from '../../support/collections.js';
import { commentLines, isPlainWord, scriptWord } from './escape.js';
import { continued } from './scriptlets.js';

type TestRun = Extract<TestPlan, { mode: 'run' }>;

/** The commands of %check. */
export function checkLines(plan: Plan, modules: readonly string[]): string[] {
  const { tests } = plan;
  const upstream = tests.mode === 'run' ? testLines(plan, tests) : [];
  const why = tests.mode === 'import' ? commentLines(`Upstream's tests are not run: ${tests.reason}.`) : [];
  return [...why, ...importLines(plan, modules), ...upstream];
}

/** Submodules are left out, as they often import optional dependencies; compiled ones are named. */
function importLines(plan: Plan, modules: readonly string[]): string[] {
  const plain = modules.filter(isPlainWord);
  // %pyproject_check_import finds neither private modules nor stubs, and fails if it finds nothing.
  const found = plain.filter((module) => !module.startsWith('_') && !module.endsWith('-stubs'));
  if (found.length === 0) return plain.length > 0 ? [['%py3_check_import', ...plain].join(' ')] : [];
  const nested = found.some((module) => module.includes('.'));
  const flags = nested ? found.map((module) => `-e '${module}.*'`) : ['-t'];
  const compiled = plan.imports.filter((module) => isPlainWord(module) && !found.includes(module));
  return [
    ['%pyproject_check_import', ...flags].join(' '),
    ...(compiled.length > 0 ? [['%py3_check_import', ...compiled].join(' ')] : []),
  ];
}

function testLines(plan: Plan, tests: TestRun): string[] {
  const { suite, skipped } = tests;
  const reasons = unique(skipped.map(({ test, reason }) => `Skipped ${test}: ${reason}`)).flatMap(
    commentLines,
  );
  const needsInstalledCopy = plan.compilers.length > 0 || suite.installed;
  const copied = sortedUnique([...(suite.installed ? [] : suite.paths), ...suite.supportPaths]).map(
    scriptWord,
  );
  const moveAway = [
    '# Away from the sources, which would hide the built package',
    'mkdir _check',
    ...(copied.length > 0 ? [continued('cp -a --parents -t _check --', copied)] : []),
    'cd _check',
  ];
  const places = suite.paths.map((path) =>
    suite.installed ? installedPath(path, plan) : scriptWord(path.replace(/^-/, './-')),
  );
  const commands = suite.runner === 'pytest' ? [pytestCommand(tests, places)] : places.map(unittestCommand);
  return [...(needsInstalledCopy ? moveAway : []), ...reasons, ...commands];
}

/** Where a path of the release ends up: it starts at the first folder that is a module. */
function installedPath(path: string, { project, compilers }: Plan): string {
  const topLevel = project.modules.known ? project.modules.value.map((module) => module.split('.')[0]) : [];
  const parts = path.split('/');
  const inSite = parts
    .slice(
      Math.max(
        0,
        parts.findIndex((part) => topLevel.includes(part)),
      ),
    )
    .join('/');
  return `%{buildroot}%{python3_site${compilers.length > 0 ? 'arch' : 'lib'}}/${scriptWord(inSite)}`;
}

function pytestCommand({ suite, skipped }: TestRun, places: readonly string[]): string {
  const tests = skipped.map(({ test }) => test);
  const nodes = tests.filter((test) => test.includes('::'));
  const files = tests.filter((test) => !nodes.includes(test) && /[/.]/.test(test));
  const names = tests.filter((test) => /^\w+$/.test(test));
  const marks = suite.networkMarks.filter((mark) => /^\w+$/.test(mark));
  const noneOf = (words: string[]): string => words.map((word) => `not ${word}`).join(' and ');
  return continued('%pytest', [
    ...(suite.clearOptions ? ['-o addopts='] : []),
    // It would leave its cache among the files to package.
    ...(suite.installed ? ['-p no:cacheprovider'] : []),
    ...files.map((file) => `--ignore=${scriptWord(file)}`),
    ...nodes.map((node) => `--deselect=${scriptWord(node)}`),
    ...(names.length > 0 ? [`-k '${noneOf(names)}'`] : []),
    ...(marks.length > 0 ? [`-m '${noneOf(marks)}'`] : []),
    ...places,
  ]);
}

function unittestCommand(place: string): string {
  return `%{py3_test_envvars} %{python3} -m unittest ${/\.py'?$/.test(place) ? place : `discover -s ${place}`}`;
}
