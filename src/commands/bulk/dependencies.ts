import { standingOf } from '../../ecosystems/repository/standing.js';
import type { Repository } from '../../ecosystems/repository/types.js';
import { checkAvailable } from '../../plan/availability.js';
import { neededBy } from '../../plan/requirements.js';
import type { Dependency, Plan } from '../../plan/types.js';
import { evaluateMarker, linuxEnvironment } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import { formatRequirement } from '../../standards/requirement.js';
import { sortedUnique } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { repositoryFor, repositoryToCheck } from '../generate/repository.js';
import type { ManifestEntry, Outcome, Run } from './types.js';

/** What a package needs of other Python packages, and how the first target's distribution meets that. */
export async function dependenciesOf(
  name: string,
  plans: readonly Plan[],
  run: Run,
): Promise<Omit<Outcome, 'result'> & { unavailable: Note[] }> {
  const requires = sortedUnique(
    plans.flatMap(neededBy).map(({ requirement }) => normalizeName(requirement.name)),
  );
  const [plan] = plans;
  if (!plan || !(run.recursive || run.options.checkAvailable))
    return { requires, missing: [], unavailable: [] };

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
  return {
    requires,
    missing: run.recursive ? lacking.map((dependency) => entryFor(dependency, name)) : [],
    unavailable: run.options.checkAvailable ? checkAvailable(plan, withAdded) : [],
  };
}

/** The repository of the first target's distribution. */
export async function repositoryOf({ targets: [target], options }: Run): Promise<Repository> {
  if (target === undefined) throw new Error('a run has no target');
  return (options.checkAvailable ? repositoryToCheck : repositoryFor)(target, options);
}

/** An address in upstream's requirement is never followed: the package comes from the index. */
function entryFor(
  { requirement: { name, extras, specifiers } }: Dependency,
  requiredBy: string,
): ManifestEntry {
  // With a range, the name cannot be taken for a local folder.
  const source = formatRequirement({
    name,
    extras: [],
    specifiers: specifiers.length > 0 ? specifiers : [{ operator: '>=', version: '0' }],
  });
  return {
    source,
    form: 'index',
    name: normalizeName(name),
    extras: extras.map(normalizeName),
    specifiers,
    requiredBy,
  };
}
