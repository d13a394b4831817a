import { withOwnExtras } from '../project/extras.js';
import type { Project, TestSuite } from '../project/types.js';
import { normalizeName } from '../standards/names.js';
import { dropBounds } from '../standards/ranges.js';
import type { Requirement } from '../standards/types.js';
import { sortedUnique } from '../support/collections.js';
import { bestOf, placeOf } from '../support/facts.js';
import { listOf } from '../support/text.js';
import { canBeMet, type Translation, translate } from './dependencies.js';
import type { InstalledTests, TestPlan, TestRun } from './test-types.js';
import type { Override } from './types.js';

/** Upstream's tests run when the release ships them and nothing is known to stop them, unless the packager chose. */
export function planTests(
  project: Project,
  { asked, lacksLibrary, isWheel }: { asked?: 'run' | 'import'; lacksLibrary: boolean; isWheel: boolean },
  overrides: readonly Override[],
  translation: Translation,
): TestPlan {
  const suite = project.tests;
  if (!suite) return { mode: 'import', reason: 'the release does not ship them' };
  if (isWheel) return { mode: 'import', reason: 'a wheel has none' };
  const run = planRun(project, suite, overrides, translation);
  if (asked === 'import')
    return { mode: 'import', switchedOff: run, reason: 'the packager chose to check imports only' };
  const deciding = overrides.findLast(({ tests }) => tests !== undefined);
  const mode = asked ?? deciding?.tests;
  if (deciding && mode === 'import')
    return { mode, switchedOff: run, reason: deciding.reason.replace(/\.$/, '') };

  if (mode === 'run') return run;

  const [obstacle] = suite.obstacles;
  if (obstacle)
    return { mode: 'import', switchedOff: run, reason: `${obstacle.reason} (${placeOf(obstacle.evidence)})` };
  if (lacksLibrary)
    return { mode: 'import', switchedOff: run, reason: 'they expect a library that this build goes without' };
  const lacking = run.requires.filter(({ requirement }) => !canBeMet(requirement, translation));
  if (lacking.length === 0) return run;
  const names = listOf(sortedUnique(lacking.map(({ requirement }) => normalizeName(requirement.name))));
  return {
    mode: 'import',
    switchedOff: run,
    reason: `they need ${names}, which ${translation.repository.title} does not have`,
  };
}

function planRun(
  project: Project,
  suite: TestSuite,
  overrides: readonly Override[],
  translation: Translation,
): TestRun {
  const skipped = [...suite.extraneous, ...overrides.flatMap(({ skipTests }) => skipTests)];
  // pytest runs unittest's tests too, and only it can leave some out.
  const runner = skipped.length > 0 ? 'pytest' : suite.runner;
  const added = overrides.flatMap(({ addRequires }) => addRequires.filter(({ role }) => role === 'test'));
  const wanted = withOwnExtras(project, [
    ...suite.requires,
    ...(runner === suite.runner ? [] : [{ name: 'pytest', extras: [], specifiers: [] }]),
    ...added.map(({ requirement }) => requirement),
  ]);
  const helpful = suite.helpful.map(unpinned).filter((each) => canBeMet(each, translation));
  const requires = translate([...wanted.map(unpinned), ...helpful], translation);
  return {
    mode: 'run',
    suite: { ...suite, runner },
    requires,
    installed: installedTests(project, suite),
    skipped,
    tools: [],
    options: [],
  };
}

function installedTests({ modules }: Project, { installed, paths }: TestSuite): InstalledTests | undefined {
  if (!installed) return undefined;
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
