import type { Native } from '../needs/types.js';
import { normalizeName } from '../standards/names.js';
import { lowerBound, toRange } from '../standards/ranges.js';
import { formatSpecifiers, satisfies } from '../standards/specifiers.js';
import type { Specifier } from '../standards/types.js';
import { compareVersions, parseVersion } from '../standards/version.js';
import { bestOf, type Note } from '../support/facts.js';
import { canBeMet, type Destination } from './dependencies.js';
import type { Plan } from './types.js';

/** The `X.Y` of a Python version. */
export function minorOf(version: string): string {
  const [major, minor = 0n] = parseVersion(version).release;
  return `${major}.${minor}`;
}

export function requiresPython({ project }: Pick<Plan, 'project'>): Specifier[] {
  return bestOf(project.requiresPython) ?? [];
}

/** The oldest `X.Y` that both the target and the release support. */
export function oldestPython(plan: Pick<Plan, 'project' | 'python'>): string {
  const lower = lowerBound([...requiresPython(plan), { operator: '>=', version: plan.python }]);
  return minorOf(lower?.version ?? plan.python);
}

/** Why the release does not suit the target's Python and build tools. */
export function pythonNotes(
  {
    project,
    native,
    python,
    regenerate,
    requires,
  }: Pick<Plan, 'project' | 'native' | 'python' | 'regenerate' | 'requires'>,
  destination: Destination,
): Note[] {
  const { scope, keepsOldVersions } = destination.ecosystem;
  // A portable recipe serves the newest Python too, and its solver takes the newest packages that upstream allows.
  const isGone = ({ from, version }: Native['removals'][number]): boolean => {
    if (from === 'python') return scope === 'portable' || compareVersions(python, version) >= 0;
    const lacking: Specifier[] = [{ operator: '>=', version }];
    const bounds = [...requires.build, ...requires.run].flatMap(({ requirement }) =>
      normalizeName(requirement.name) === from && !requirement.marker ? requirement.specifiers : [],
    );
    return keepsOldVersions
      ? toRange([...bounds, ...lacking]).length > 0
      : canBeMet({ name: from, extras: [], specifiers: lacking }, destination);
  };
  const notes = native.removals
    .filter((removal) => isGone(removal) && !regenerate.includes(removal.unlessRemade ?? ''))
    .map(({ note }) => note);

  const range = requiresPython({ project });
  // A distribution ships a late patch release of its Python.
  if (scope === 'portable' || satisfies(`${python}.0`, range) || satisfies(`${python}.99`, range))
    return notes;
  const message = `Upstream requires Python ${formatSpecifiers(range)}, and the target has ${python}. Choose another release, or pass --python.`;
  return [{ code: 'python-unsupported', message }, ...notes];
}
