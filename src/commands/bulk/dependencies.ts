import type { Ecosystem } from '../../ecosystems/types.js';
import type { Repository } from '../../plan/availability.js';
import type { Dependency, Plan } from '../../plan/types.js';
import { evaluateMarker, linuxEnvironment } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import { formatRequirement } from '../../standards/requirement.js';
import { lookUp, sortedUnique } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import type { TargetName } from '../../targets/registry.js';
import type { Entry, Outcome, Run } from './types.js';

const repositories = new WeakMap<readonly TargetName[], Promise<Repository>>();

/** What a package needs of other Python packages, and how the first target's distribution meets that. */
export async function dependenciesOf(
  name: string,
  plans: readonly Plan[],
  run: Run,
): Promise<Omit<Outcome, 'result'> & { unavailable: Note[] }> {
  const requires = sortedUnique(
    plans.flatMap(wantedBy).map(({ requirement }) => normalizeName(requirement.name)),
  );
  const [plan] = plans;
  if (!plan || !(run.recursive || run.options.checkAvailable))
    return { requires, missing: [], unavailable: [] };

  const repository = await repositoryOf(run, plan.ecosystem);
  const lacking = wantedBy(plan).filter(
    (dependency) =>
      evaluateMarker(dependency.requirement.marker, linuxEnvironment(plan.python)) !== false &&
      !repository.versionsOf(dependency.package),
  );
  const { checkAvailable } = await import('../../plan/availability.js');
  // A recursive run packages what is missing, so that is no finding.
  const added = new Set(run.recursive ? lacking.map((dependency) => dependency.package) : []);
  const withAdded: Repository = {
    versionsOf: (each) => (added.has(each) ? [] : repository.versionsOf(each)),
  };
  return {
    requires,
    missing: run.recursive ? lacking.map((dependency) => entryFor(dependency, name)) : [],
    unavailable: run.options.checkAvailable ? checkAvailable(plan, withAdded) : [],
  };
}

/** Loaded once for a run, in each thread. Only Debian's is at hand unasked: another then counts as empty. */
export async function repositoryOf({ targets, options }: Run, ecosystem: Ecosystem): Promise<Repository> {
  if (!options.checkAvailable && !ecosystem.index?.usualFolder) return { versionsOf: () => undefined };
  const repository =
    repositories.get(targets) ??
    import('../../plan/availability.js').then(({ loadRepository }) =>
      loadRepository(ecosystem, options.checkAvailable ?? []),
    );
  repositories.set(targets, repository);
  return repository;
}

function wantedBy({ requires, chosenExtras }: Plan): Dependency[] {
  return [
    ...requires.build,
    ...requires.run,
    ...chosenExtras.flatMap((extra) => lookUp(requires.extras, extra) ?? []),
  ];
}

/** An address in upstream's requirement is never followed: the package comes from the index. */
function entryFor({ requirement: { name, extras, specifiers } }: Dependency, requiredBy: string): Entry {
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
