import { standingOf } from '../../ecosystems/repository/standing.js';
import type { Repository } from '../../ecosystems/repository/types.js';
import { checkAvailable } from '../../plan/availability.js';
import { neededBy } from '../../plan/requirements.js';
import type { Dependency, Plan } from '../../plan/types.js';
import { onIndex } from '../../sources/source.js';
import { evaluateMarker, linuxEnvironment } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import { sortedUnique } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { planFor } from '../generate/recipe.js';
import { repositoryFor, repositoryToCheck } from '../generate/repository.js';
import type { ChosenRelease } from './release.js';
import type { ManifestEntry, Run } from './types.js';

/** The Python projects that a package needs to build and to run, by normalised name. */
export function projectsNeededBy(plan: Plan): string[] {
  return neededBy(plan).map(({ requirement }) => normalizeName(requirement.name));
}

/** How the first target's distribution meets a package's needs. */
interface Availability {
  /** With `recursive`: what the run must add, and the needed projects that it packages, added or listed. */
  missing: ManifestEntry[];
  alongside: string[];
  /** With `checkAvailable`. */
  unavailable: Note[];
}

export async function availabilityOf({ name, reading }: ChosenRelease, run: Run): Promise<Availability> {
  if (!run.recursive && !run.options.checkAvailable) return { missing: [], alongside: [], unavailable: [] };
  const { plan } = await planFor(run.targets[0], reading, run.options);
  const repository = await repositoryOf(run);
  const lacking = neededBy(plan).filter(
    (dependency) =>
      evaluateMarker(dependency.requirement.marker, linuxEnvironment(plan.python)) !== false &&
      standingOf(repository, dependency.package) === 'missing',
  );
  // A recursive run packages what is missing, so that is no finding.
  const added = new Set(run.recursive ? lacking.map((dependency) => dependency.package) : []);
  const withAdded: Repository = {
    ...repository,
    covers: (each) => !added.has(each) && repository.covers(each),
  };
  const missing = run.recursive ? lacking.map((dependency) => entryFor(dependency, name)) : [];
  const listed = run.recursive ? projectsNeededBy(plan).filter((each) => run.listed.has(each)) : [];
  return {
    missing,
    alongside: sortedUnique([...listed, ...missing.map((entry) => entry.name)]),
    unavailable: run.options.checkAvailable ? checkAvailable(plan, withAdded) : [],
  };
}

/** The repository of the first target's distribution. */
export function repositoryOf({ targets: [target], options }: Run): Promise<Repository> {
  return (options.checkAvailable ? repositoryToCheck : repositoryFor)(target, options);
}

/** An address in upstream's requirement is never followed: the package comes from the index. */
function entryFor(
  { requirement: { name, extras, specifiers } }: Dependency,
  requiredBy: string,
): ManifestEntry {
  return {
    source: onIndex(name, specifiers),
    form: 'index',
    name: normalizeName(name),
    extras: extras.map(normalizeName),
    specifiers,
    requiredBy,
  };
}
