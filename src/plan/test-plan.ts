import { withOwnExtras } from '../project/extras.js';
import { anyVersionOf } from '../project/requirements.js';
import type { Project, TestSuite } from '../project/types.js';
import { normalizeName } from '../standards/names.js';
import { dropBounds } from '../standards/ranges.js';
import type { Requirement } from '../standards/types.js';
import { sortedUnique, unique, uniqueBy } from '../support/collections.js';
import { bestOf, type Evidence, type Note, placeOf } from '../support/facts.js';
import { listOf } from '../support/text.js';
import { canBeMet, type Translation, translate } from './dependencies.js';
import { knowledge } from './knowledge.js';
import type { InstalledTests, TestPlan, TestRun } from './test-types.js';
import type { Override } from './types.js';

interface Circumstances {
  /** From `--tests`. */
  asked?: 'run' | 'import';
  lacksLibrary: boolean;
  /** The names of the libraries and tools that the recipe asks for. */
  needs: readonly string[];
  isWheel: boolean;
  /** The ecosystem's packages for an entry of `test-needs`. */
  packagesOf: (need: string, evidence: Evidence) => string[];
}

/** Unless the packager chose, upstream's tests run only if nothing suggests that they will fail. */
export function planTests(
  project: Project,
  circumstances: Circumstances,
  overrides: readonly Override[],
  translation: Translation,
): TestPlan {
  const { asked, isWheel } = circumstances;
  const suite = project.tests;
  if (!suite) return { mode: 'import', reason: 'the release does not ship them' };
  if (isWheel) return { mode: 'import', reason: 'a wheel has none' };

  const run = planRun(project, suite, circumstances, overrides, translation);
  const off = (reason: string): TestPlan => ({ mode: 'import', reason, switchedOff: run });
  const deciding = overrides.findLast(({ tests }) => tests !== undefined);
  if (asked === 'import') return off('the packager chose to check imports only');
  if (asked === 'run' || deciding?.tests === 'run') return withReachableMinimums(run, translation);
  const reason =
    deciding?.reason.replace(/\.$/, '') ?? whyNotByDefault(project, run, circumstances, translation);
  return reason === undefined ? run : off(reason);
}

/** The more projects that a suite rests on, the likelier that it minds the distribution's version of one. */
const mostProjects = 3;

function whyNotByDefault(
  project: Project,
  { suite, requires }: TestRun,
  { lacksLibrary, needs }: Circumstances,
  translation: Translation,
): string | undefined {
  const [obstacle] = suite.obstacles;
  if (obstacle) return `${obstacle.reason} (${placeOf(obstacle.evidence)})`;
  if (lacksLibrary) return 'they expect a library that this build goes without';
  for (const [outside, libraries] of Object.entries(knowledge().clients)) {
    const library = libraries.find((name) => needs.includes(name));
    if (library) return `the package uses ${library}, so they are likely to need a ${outside}`;
  }
  const lacking = requires.filter(({ requirement }) => !canBeMet(requirement, translation));
  const names = listOf(sortedUnique(lacking.map(({ requirement }) => normalizeName(requirement.name))));
  if (names) return `they need ${names}, which ${translation.repository.title} does not have`;
  if (!translation.ecosystem.runsTestsByDefault) return 'recipes here usually check imports only';
  const projects = [...translate(bestOf(project.requires.run) ?? [], translation), ...requires].map(
    ({ requirement }) => normalizeName(requirement.name),
  );
  const count = unique(projects).filter((name) => name !== 'pytest').length;
  return count > mostProjects
    ? `they rest on ${count} other projects, and may mind the versions here`
    : undefined;
}

function planRun(
  project: Project,
  suite: TestSuite,
  { packagesOf }: Circumstances,
  overrides: readonly Override[],
  translation: Translation,
): TestRun {
  const skipped = uniqueBy(
    [
      ...suite.extraneous,
      ...overrides.flatMap(({ skipTests, failingTests = [] }) => [...skipTests, ...failingTests]),
    ],
    ({ test }) => test,
  );
  const options = uniqueBy(
    [suite.options ?? [], ...overrides.map(({ pytestOptions = [] }) => pytestOptions)],
    String,
  ).flat();
  // pytest runs unittest's tests too, and only it can leave some out.
  const needsPytest = suite.runner === 'unittest' && skipped.length + options.length > 0;
  const added = overrides.flatMap(({ addRequires }) => addRequires.filter(({ role }) => role === 'test'));
  const wanted = withOwnExtras(project, [
    ...suite.requires,
    ...(needsPytest ? [anyVersionOf('pytest')] : []),
    ...added.map(({ requirement }) => requirement),
  ]);
  const helpful = suite.helpful.map(unpinned).filter((each) => canBeMet(each, translation));
  return {
    mode: 'run',
    suite: {
      ...suite,
      runner: needsPytest ? 'pytest' : suite.runner,
      supportPaths: sortedUnique([
        ...suite.supportPaths,
        ...overrides.flatMap(({ testFiles = [] }) => testFiles),
      ]),
    },
    requires: translate([...wanted.map(unpinned), ...helpful], translation),
    tools: sortedUnique(
      overrides.flatMap(({ testNeeds = [], evidence }) =>
        testNeeds.flatMap((need) => packagesOf(need, evidence)),
      ),
    ),
    installed: suite.installed ? placeInPackages(project, suite) : undefined,
    leftOut: suite.leftOut && placeInPackages(project, suite),
    skipped,
    // unittest takes more names for test files than pytest does.
    options: [...(needsPytest ? ['-o', 'python_files=test*.py'] : []), ...options],
  };
}

/** Tests that are asked for are tried with the versions at hand. Whether those will do, the tests show. */
function withReachableMinimums(run: TestRun, translation: Translation): TestRun {
  const requires = run.requires.map((dependency) => {
    const { requirement } = dependency;
    return canBeMet(requirement, translation)
      ? dependency
      : { ...dependency, requirement: { ...requirement, specifiers: [] } };
  });
  return { ...run, requires };
}

export function testNotes({ mode }: TestPlan, overrides: readonly Override[]): Note[] {
  const failing = sortedUnique(
    overrides.flatMap(({ failingTests = [] }) => failingTests.map(({ test }) => test)),
  );
  if (mode === 'import' || failing.length === 0) return [];
  const subject =
    failing.length === 1
      ? `${failing[0]} failed in a build and is`
      : `${failing.length} tests failed in a build and are`;
  const message = `${subject} skipped. Check that the package is not at fault, then rename failing-tests to skip-tests in the override.`;
  return [{ code: 'tests-skipped', message }];
}

function placeInPackages({ modules }: Project, { paths }: TestSuite): InstalledTests {
  const offsetIn = (path: string, name: string): number =>
    `/${path}/`.indexOf(`/${name.replaceAll('.', '/')}/`);
  const packages = (bestOf(modules) ?? []).filter((name) => paths.some((path) => offsetIn(path, name) >= 0));
  const [root = ''] = paths.flatMap((path) =>
    packages.filter((name) => offsetIn(path, name) >= 0).map((name) => path.slice(0, offsetIn(path, name))),
  );
  return { root, packages };
}

/** Test requirements are mostly a snapshot of one developer's machine, so only a true minimum counts. */
function unpinned(requirement: Requirement): Requirement {
  const isPinned = requirement.specifiers.some(
    ({ operator }) => operator.startsWith('==') || operator === '~=',
  );
  const minimum = dropBounds(requirement.specifiers, isPinned ? 'all' : 'upper').filter(
    ({ operator }) => operator !== '!=',
  );
  return { ...requirement, specifiers: minimum };
}
