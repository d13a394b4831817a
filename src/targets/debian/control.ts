import { pythonPackage } from '../../ecosystems/python-names.js';
import type { Plan } from '../../plan/types.js';
import { lowerBound } from '../../standards/ranges.js';
import { compareVersions, parseVersion } from '../../standards/version.js';
import { bestOf } from '../../support/facts.js';
import type { DependencyFields } from './depends.js';
import { descriptionOf } from './description.js';
import { urlWord } from './escape.js';
import { isPackageName, type Names } from './names.js';
import type { ControlView } from './views.js';

export function controlView(
  plan: Plan,
  names: Names,
  { buildDepends, depends, suggests }: DependencyFields,
): Omit<ControlView, 'notes' | 'testsuite'> {
  const substituted = [
    '${misc:Depends}',
    '${python3:Depends}',
    ...(plan.isPure ? [] : ['${shlibs:Depends}']),
  ];
  return {
    section: plan.application ? 'utils' : 'python',
    buildDepends,
    homepage: urlWord(plan.homepage),
    pythonVersion: pythonVersionOf(plan),
    architecture: plan.isPure ? 'all' : 'any',
    depends: [...depends, ...substituted],
    suggests,
    provides: providedName(plan, names),
    ...descriptionOf(plan, names.binary),
  };
}

/** X-Python3-Version is only for a release that Debian's Python is too old for. */
function pythonVersionOf({ project, python }: Plan): string {
  const lowest = lowerBound(bestOf(project.requiresPython) ?? []);
  const series = lowest && parseVersion(lowest.version).release.slice(0, 2).join('.');
  return series && compareVersions(series, python) > 0 ? `>= ${series}` : '';
}

/** The recipes of other projects know this one by its PyPI name alone, which need not be its module's. */
function providedName(plan: Plan, { binary }: Names): string {
  const expected = pythonPackage(plan.ecosystem, plan.project.name);
  if (plan.application || expected === undefined || expected === binary) return '';
  return isPackageName(expected) && expected.startsWith('python3-')
    ? `${expected} (= \${binary:Version})`
    : '';
}
