import { ecosystemOf } from '../ecosystems/registry.js';
import type { Repository } from '../ecosystems/repository/types.js';
import { makePlan } from '../plan/index.js';
import type { Plan, PlanOptions, Reading } from '../plan/types.js';
import { evaluateMarker, portableEnvironment } from '../standards/markers.js';
import { lowerBound } from '../standards/ranges.js';
import type { Marker } from '../standards/types.js';
import { compareVersions } from '../standards/version.js';
import { bestOf } from '../support/facts.js';
import { minorOf } from '../targets/portable.js';
import type { TargetName } from '../targets/registry.js';
import type { RecipeFacts } from './types.js';

/** A portable recipe may list what only a very old Python needs, so its plan leaves nothing out on that account. */
export function widePlan(
  reading: Reading,
  target: TargetName,
  options: PlanOptions,
  repository: Repository,
): Plan {
  const ecosystem = ecosystemOf(target);
  const python = ecosystem.scope === 'portable' ? '3.0' : options.python;
  return makePlan(
    reading,
    ecosystem,
    { ...options, python, extras: [], with: [], without: [] },
    { repository },
  );
}

export function floorOf({ project }: Reading): string | undefined {
  return lowerBound(bestOf(project.requiresPython) ?? [])?.version;
}

/** The oldest `X.Y` that the recipe, its release and the ecosystem all serve. */
export function oldestServed(facts: RecipeFacts, reading: Reading, target: TargetName): string {
  const own = facts.pythonFloor?.version ?? ecosystemOf(target).defaultPython;
  return minorOf([own, floorOf(reading) ?? own].sort(compareVersions)[1] ?? own);
}

/** Hardly anyone installs for an older Python, so what only that needs is not worth a finding. */
export function oldestInUse(target: TargetName): string {
  return [ecosystemOf(target).defaultPython, '3.9'].sort(compareVersions)[1] ?? '3.9';
}

/** What is left of a marker for that Python and later ones: false if it never holds, undefined if it always does. */
export function markerFrom(python: string, marker: Marker | undefined): Marker | undefined | false {
  const open = evaluateMarker(marker, portableEnvironment(python));
  return open === true ? undefined : open;
}
