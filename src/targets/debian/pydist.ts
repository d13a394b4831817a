import { pythonPackage } from '../../ecosystems/python-names.js';
import type { Dependency, Plan } from '../../plan/types.js';
import { comparisonsOf } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import type { Requirement } from '../../standards/types.js';
import { sortedUnique } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { isPackageName } from './names.js';

/**
 * dh-python adds what upstream's metadata names to Depends. These lines of debian/py3dist-overrides correct it
 * where the plan differs: `NAME` alone leaves a requirement out, and `NAME PACKAGE` takes that package, unbounded.
 */
export function pydistOverrides(plan: Plan): string[] {
  const planned = new Map(
    plan.requires.run.map((dependency) => [normalizeName(dependency.requirement.name), dependency]),
  );
  const lines = (bestOf(plan.project.requires.run) ?? []).flatMap((upstream) => {
    const dependency = planned.get(normalizeName(upstream.name));
    if (!dependency) return isKeptWrongly(upstream, plan) ? [upstream.name] : [];
    return isChanged(dependency, plan) ? [`${upstream.name} ${dependency.package}`] : [];
  });
  // dh-python fails on a line that starts with a digit.
  return sortedUnique(lines.filter((line) => /^[a-z]/i.test(line)));
}

/** dh-python takes a requirement that is meant for PyPy alone. */
function isKeptWrongly({ name, marker }: Requirement, { droppedRequirements }: Plan): boolean {
  if (droppedRequirements.includes(normalizeName(name))) return true;
  return (
    marker !== undefined && comparisonsOf(marker).some(({ variable }) => variable.includes('implementation'))
  );
}

function isChanged({ package: name, requirement }: Dependency, { droppedBounds, ecosystem }: Plan): boolean {
  if (!isPackageName(name)) return false;
  const lostBounds = droppedBounds.some(
    (dropped) => normalizeName(dropped.name) === normalizeName(requirement.name),
  );
  return lostBounds || name !== pythonPackage(ecosystem, requirement.name);
}
