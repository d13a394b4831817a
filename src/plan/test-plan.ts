import { withOwnExtras } from '../project/extras.js';
import type { Project, TestSuite } from '../project/types.js';
import { normalizeName } from '../standards/names.js';
import { dropBounds } from '../standards/ranges.js';
import type { Requirement } from '../standards/types.js';
import { sortedUnique } from '../support/collections.js';
import { placeOf } from '../support/facts.js';
import { listOf } from '../support/text.js';
import { isCommonlyPackaged, type Translation, translate } from './dependencies.js';
import type { Override, TestPlan } from './types.js';

/** Upstream's tests run when the release ships them and nothing is known to stop them, unless the packager chose. */
export function planTests(
  project: Project,
  { asked, lacksLibrary }: { asked?: 'run' | 'import'; lacksLibrary: boolean },
  overrides: readonly Override[],
  translation: Translation,
): TestPlan {
  const suite = project.tests;
  if (!suite) return { mode: 'import', reason: 'the release does not ship them' };
  if (asked === 'import') return { mode: 'import', reason: 'the packager chose to check imports only' };
  const deciding = overrides.findLast(({ tests }) => tests !== undefined);
  const mode = asked ?? deciding?.tests;
  if (deciding && mode === 'import') return { mode, reason: deciding.reason.replace(/\.$/, '') };

  const run = planRun(project, suite, overrides, translation);
  if (mode === 'run') return run;

  const [obstacle] = suite.obstacles;
  if (obstacle) return { mode: 'import', reason: `${obstacle.reason} (${placeOf(obstacle.evidence)})` };
  if (lacksLibrary) return { mode: 'import', reason: 'they expect a library that this build goes without' };
  const lacking = run.requires.filter(({ requirement }) => !isCommonlyPackaged(requirement));
  if (lacking.length === 0) return run;
  const names = listOf(sortedUnique(lacking.map(({ requirement }) => normalizeName(requirement.name))));
  return { mode: 'import', reason: `they need ${names}, which distributions do not commonly have` };
}

function planRun(
  project: Project,
  suite: TestSuite,
  overrides: readonly Override[],
  translation: Translation,
): Extract<TestPlan, { mode: 'run' }> {
  const skipped = [...suite.extraneous, ...overrides.flatMap(({ skipTests }) => skipTests)];
  // pytest runs unittest's tests too, and only it can leave some out.
  const runner = skipped.length > 0 ? 'pytest' : suite.runner;
  const added = overrides.flatMap(({ addRequires }) => addRequires.filter(({ role }) => role === 'test'));
  const wanted = withOwnExtras(project, [
    ...suite.requires,
    ...(runner === suite.runner ? [] : [{ name: 'pytest', extras: [], specifiers: [] }]),
    ...added.map(({ requirement }) => requirement),
  ]);
  const helpful = suite.helpful.map(unpinned).filter(isCommonlyPackaged);
  const requires = translate([...wanted.map(unpinned), ...helpful], translation);
  return { mode: 'run', suite: { ...suite, runner }, requires, skipped };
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
