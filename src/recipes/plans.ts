import { ecosystemOf } from '../ecosystems/registry.js';
import type { Repository } from '../ecosystems/repository/types.js';
import { makePlan } from '../plan/index.js';
import { minorOf } from '../plan/python.js';
import type { Plan, PlanOptions, Reading } from '../plan/types.js';
import { evaluateMarker, portableEnvironment } from '../standards/markers.js';
import { lowerBound } from '../standards/ranges.js';
import { bestOf } from '../support/facts.js';
import { isNewer } from '../targets/portable.js';
import type { TargetName } from '../targets/registry.js';
import type { RecipeFacts, UpstreamDependency } from './types.js';

/** A conda or Spack recipe may list what only a very old Python needs, so this plan keeps those requirements. */
export function planForComparison(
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
  return minorOf(newerOf(own, floorOf(reading) ?? own));
}

/** Hardly anyone installs for an older Python, so what only that needs is not worth a finding. */
const oldestPythonInUse = '3.9';

export function oldestInUse(target: TargetName): string {
  return newerOf(ecosystemOf(target).defaultPython, oldestPythonInUse);
}

export function newerOf(a: string, b: string): string {
  return isNewer(a, b) ? a : b;
}

/** The dependencies that apply to that Python or a later one. A marker that holds for all of those is dropped. */
export function applyingFrom(
  python: string,
  dependencies: readonly UpstreamDependency[],
): UpstreamDependency[] {
  return dependencies.flatMap((wanted) => {
    const marker = evaluateMarker(wanted.marker, portableEnvironment(python));
    return marker === false ? [] : [{ ...wanted, marker: marker === true ? undefined : marker }];
  });
}
