import type { Native } from '../needs/types.js';
import { formatSpecifiers, satisfies } from '../standards/specifiers.js';
import { compareVersions } from '../standards/version.js';
import { bestOf, type Note } from '../support/facts.js';
import { canBeMet, type Destination } from './dependencies.js';
import type { Plan } from './types.js';

/** Why the release does not suit the target's Python and build tools. */
export function pythonNotes(
  { project, native, python, regenerate }: Pick<Plan, 'project' | 'native' | 'python' | 'regenerate'>,
  destination: Destination,
): Note[] {
  const { scope, keepsOldVersions } = destination.ecosystem;
  // A portable recipe serves the newest Python too, and its solver takes the newest tools.
  const isGone = ({ from, version }: Native['removals'][number]): boolean =>
    from === 'python'
      ? scope === 'portable' || compareVersions(python, version) >= 0
      : keepsOldVersions ||
        canBeMet({ name: from, extras: [], specifiers: [{ operator: '>=', version }] }, destination);
  const notes = native.removals
    .filter((removal) => isGone(removal) && !regenerate.includes(removal.unlessRemade ?? ''))
    .map(({ note }) => note);

  const range = bestOf(project.requiresPython) ?? [];
  // A distribution ships a late patch release of its Python.
  if (scope === 'portable' || satisfies(`${python}.0`, range) || satisfies(`${python}.99`, range))
    return notes;
  const message = `Upstream requires Python ${formatSpecifiers(range)}, and the target has ${python}. Choose another release, or pass --python.`;
  return [{ code: 'python-unsupported', message }, ...notes];
}
