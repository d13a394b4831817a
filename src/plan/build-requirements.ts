import type { Ecosystem } from '../ecosystems/types.js';
import { anyVersionOf } from '../project/requirements.js';
import type { CythonOutput, Project } from '../project/types.js';
import { evaluateMarker } from '../standards/markers.js';
import { normalizeName } from '../standards/names.js';
import { dropBounds, lowerBound, upperBound } from '../standards/ranges.js';
import type { Requirement } from '../standards/types.js';
import { bestOf } from '../support/facts.js';
import { canBeMet, type Destination } from './dependencies.js';
import { knowledge } from './knowledge.js';
import type { Plan, Reading } from './types.js';

interface BuildRequirements extends Pick<Plan, 'droppedBounds' | 'droppedRequirements'> {
  declared: Requirement[];
  /** What the build uses, or a recipe's way of building needs, and upstream does not declare. */
  added: Requirement[];
}

/** The build requirements, without what serves only upstream's own wheel building. */
export function buildRequirements({ project, native }: Reading, destination: Destination): BuildRequirements {
  const { ecosystem, environment } = destination;
  const applies = ({ marker }: Requirement): boolean => evaluateMarker(marker, environment) !== false;
  const declared = (bestOf(project.requires.build) ?? []).filter(applies);
  const declaredNames = declared.map(({ name }) => normalizeName(name));
  const run = (bestOf(project.requires.run) ?? []).filter(applies);
  const runNames = run.map(({ name }) => normalizeName(name));
  // Bounds are dropped by name, so those that also hold at run time must stay.
  const boundAtRunTime = run
    .filter(({ specifiers }) => specifiers.length > 0)
    .map(({ name }) => normalizeName(name));

  const implied = [
    ...native.buildImports.map(({ requirement }) => requirement),
    ...(declaredNames.includes('oldest-supported-numpy') ? [anyVersionOf('numpy')] : []),
    ...(cythonOutputToRemake(project, ecosystem).length > 0 ? [anyVersionOf('cython')] : []),
  ];
  return {
    declared,
    added: implied.filter(({ name }) => !declaredNames.includes(normalizeName(name))),
    droppedRequirements: knowledge()['wheel-tools'].filter(
      (name) => declaredNames.includes(name) && !runNames.includes(name),
    ),
    droppedBounds: declared.flatMap((requirement) => {
      const name = normalizeName(requirement.name);
      const bounds = wheelOnlyBounds(requirement, destination);
      return bounds && !boundAtRunTime.includes(name) ? [{ name, bounds }] : [];
    }),
  };
}

/** Cython's output is made again, unless the packager has dropped Cython. */
export function cythonRemakes(
  project: Project,
  ecosystem: Ecosystem,
  droppedRequirements: readonly string[],
): Pick<Plan, 'regenerate' | 'cythonize'> {
  const generated = droppedRequirements.includes('cython') ? [] : cythonOutputToRemake(project, ecosystem);
  return {
    regenerate: generated.map(({ path }) => path),
    cythonize: generated.filter(({ isRemade }) => !isRemade),
  };
}

/** Where upstream's build would not make a file again, the recipe runs Cython if its ecosystem wants that. */
function cythonOutputToRemake({ habits }: Project, { runsCython }: Ecosystem): CythonOutput[] {
  return habits.cythonOutput.filter(({ isRemade }) => isRemade || runsCython);
}

/** Upstream pins and caps its tools to make its wheels reproducible; a distribution has one version of each. */
function wheelOnlyBounds(requirement: Requirement, destination: Destination): 'upper' | 'all' | undefined {
  const { ecosystem } = destination;
  const { specifiers } = requirement;
  if (ecosystem.scope === 'distribution' && lacksOnlyPatchRelease(requirement, destination)) return 'all';
  const upper = upperBound(specifiers);
  if (!upper) return undefined;
  const isPin = upper.version === lowerBound(specifiers)?.version;
  if (isPin && ecosystem.keepsOldVersions) return 'upper';
  if (isPin)
    return canBeMet({ ...requirement, specifiers: dropBounds(specifiers, 'upper') }, destination)
      ? 'upper'
      : 'all';
  if (ecosystem.scope === 'portable') return undefined;
  // A cap on the next major version of a backend is its documented form, and holds for years.
  const isMajorCap =
    !upper.inclusive && /^\d+(\.0)*$/.test(upper.version) && Number.parseInt(upper.version, 10) < 10;
  return isMajorCap && canBeMet(requirement, destination) ? undefined : 'upper';
}

/** A minimum such as 3.0.12 mostly names the tool's newest release on the day, and 3.0.11 builds as well. */
function lacksOnlyPatchRelease(requirement: Requirement, destination: Destination): boolean {
  const minimum = lowerBound(requirement.specifiers)?.version ?? '';
  const series = /^[1-9]\d*\.\d+(?=\.\d+$)/.exec(minimum)?.[0];
  const canMeet = (version: string): boolean =>
    canBeMet({ ...requirement, specifiers: [{ operator: '>=', version }] }, destination);
  return series !== undefined && canMeet(series) && !canMeet(minimum);
}
