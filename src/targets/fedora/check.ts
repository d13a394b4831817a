import type { TestRun } from '../../plan/test-types.js';
import type { Plan } from '../../plan/types.js';
import { sortedUnique, unique } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { needsSiteFolder } from '../build-steps.js';
import { installedPath, pytestOptions, unittestArguments } from '../pytest.js';
import { commentLines, isPlainWord, scriptWord } from './escape.js';
import { continued, ifWithTests } from './layout.js';

/** The commands of %check. */
export function checkLines(plan: Plan, modules: readonly string[]): string[] {
  const { tests } = plan;
  if (tests.mode === 'run') return [...importLines(plan, modules), ...testLines(plan, tests)];
  return [
    ...commentLines(`Upstream's tests are not run: ${tests.reason}.`),
    ...importLines(plan, modules),
    ...(tests.switchedOff ? ifWithTests(testLines(plan, tests.switchedOff)) : []),
  ];
}

/** Submodules are left out, as they often import optional dependencies; compiled ones are named. */
function importLines(plan: Plan, modules: readonly string[]): string[] {
  const byName = (names: readonly string[]): string[] =>
    names.length > 0 ? [['%py3_check_import', ...names].join(' ')] : [];
  const imports = plan.imports.filter(isPlainWord);
  const plain = modules.filter(isPlainWord);
  const stubs = plain.filter((module) => module.endsWith('-stubs'));
  // %pyproject_check_import tries every public module, finds neither private ones nor stubs, and fails if it finds nothing.
  const found = plain.filter((module) => !module.startsWith('_') && !stubs.includes(module));
  if (found.length === 0) return byName([...imports, ...stubs]);
  if (bestOf(plan.project.modules) && found.some((module) => !imports.includes(module)))
    return byName(imports);
  const nested = found.some((module) => module.includes('.'));
  const flags = nested ? found.map((module) => `-e '${module}.*'`) : ['-t'];
  return [
    ['%pyproject_check_import', ...flags].join(' '),
    ...byName(imports.filter((module) => !found.includes(module))),
  ];
}

function testLines(plan: Plan, tests: TestRun): string[] {
  const { suite, skipped } = tests;
  const reasons = unique(skipped.map(({ test, reason }) => `Skipped ${test}: ${reason}`)).flatMap(
    commentLines,
  );
  const places = suite.paths.map((path) => scriptWord(placeOf(path, plan, tests).replace(/^-/, './-')));
  const options = pytestOptions(tests, (path) => placeOf(path, plan, tests)).map(scriptWord);
  const commands =
    suite.runner === 'pytest'
      ? [continued('%pytest', [...withValues(options), ...places])]
      : places.map(
          (place) =>
            `%{py3_test_envvars} %{python3} -m unittest ${unittestArguments(place, suite.arePackages)}`,
        );
  return [...siteFolderLines(plan), ...awayFromSources(plan, tests), ...reasons, ...commands];
}

function siteFolderLines(plan: Plan): string[] {
  if (!needsSiteFolder(plan)) return [];
  const site = `%{buildroot}%{python3_site${plan.isPure ? 'lib' : 'arch'}}`;
  return [
    "# Python reads the namespace's .pth file only in a site folder",
    'mkdir _site',
    `echo 'import site; site.addsitedir("${site}")' > _site/sitecustomize.py`,
    `export PYTHONPATH="$PWD/_site:${site}"`,
  ];
}

/** The sources would hide the built package, so tests of compiled code run in a folder of their own. */
function awayFromSources({ compilers }: Plan, { suite }: TestRun): string[] {
  if (compilers.length === 0) return [];
  const copied = sortedUnique([...(suite.installed ? [] : suite.paths), ...suite.supportPaths]).map(
    scriptWord,
  );
  return [
    '# Away from the sources, which would hide the built package',
    'mkdir _check',
    ...(copied.length > 0 ? [continued('cp -a --parents -t _check --', copied)] : []),
    ...(suite.installed ? ['cp -a -t _check %{buildroot}%{python3_sitearch}/*'] : []),
    'cd _check',
  ];
}

function placeOf(path: string, { compilers }: Plan, { installed }: TestRun): string {
  return installed && compilers.length > 0 ? installedPath(path, installed) : path;
}

/** Keeps a short option on one line with its value. */
function withValues(words: readonly string[]): string[] {
  const isShortOption = (word = ''): boolean => /^-\w$/.test(word);
  return words.flatMap((word, index) => {
    if (isShortOption(word)) return [`${word} ${words[index + 1]}`];
    return isShortOption(words[index - 1]) ? [] : [word];
  });
}
