import { hasSubstitute, pythonPackage } from '../ecosystems/python-names.js';
import { isRuledOut, standingOf } from '../ecosystems/repository/standing.js';
import type { Repository } from '../ecosystems/repository/types.js';
import type { Ecosystem } from '../ecosystems/types.js';
import { allMarkers, type Environment, evaluateMarker } from '../standards/markers.js';
import { normalizeName } from '../standards/names.js';
import { dropBounds } from '../standards/ranges.js';
import { formatRequirement } from '../standards/requirement.js';
import type { Requirement } from '../standards/types.js';
import { uniqueBy } from '../support/collections.js';
import type { Dependency, Plan } from './types.js';

/** Whom a plan is for. */
export interface Destination {
  ecosystem: Ecosystem;
  repository: Repository;
  /** Where markers are judged. */
  environment: Environment;
}

/** What extras of other projects bring, by `NAME[EXTRA]`. */
export type KnownExtras = ReadonlyMap<string, Requirement[]>;

/** What turns a requirement into a dependency of one target. */
export interface Translation extends Destination, Pick<Plan, 'droppedBounds' | 'droppedRequirements'> {
  /** By normalised Python name. */
  renames: ReadonlyMap<string, string>;
  knownExtras?: KnownExtras;
}

/** Leaves out what is for another platform or Python, and what the packager dropped. */
export function translate(requirements: readonly Requirement[], translation: Translation): Dependency[] {
  const { ecosystem, environment, renames, knownExtras } = translation;
  const dependencies = withExtrasOpened(requirements, knownExtras).flatMap((requirement): Dependency[] => {
    const name = normalizeName(requirement.name);
    const open = evaluateMarker(requirement.marker, environment);
    const packageName = renames.get(name) ?? pythonPackage(ecosystem, name);
    if (open === false || packageName === undefined || translation.droppedRequirements.includes(name))
      return [];
    const specifiers = translation.droppedBounds
      .filter((dropped) => dropped.name === name)
      .reduce((left, { bounds }) => dropBounds(left, bounds), requirement.specifiers);
    return [
      {
        package: packageName,
        extraPackages: requirement.extras.flatMap(
          (extra) => ecosystem.extraPackage(packageName, extra) ?? [],
        ),
        isRenamed: renames.has(name) || hasSubstitute(name),
        requirement: { ...requirement, specifiers, marker: open === true ? undefined : open },
      },
    ];
  });
  return uniqueBy(dependencies, ({ requirement }) =>
    formatRequirement({ ...requirement, name: normalizeName(requirement.name) }),
  );
}

export function extraKey(project: string, extra: string): string {
  return `${normalizeName(project)}[${extra}]`;
}

/** An extra whose content is known gives way to what it brings. `within` stops extras that name one another. */
function withExtrasOpened(
  requirements: readonly Requirement[],
  known: KnownExtras = new Map(),
  within = new Set<string>(),
): Requirement[] {
  return requirements.flatMap((requirement) => {
    const keyOf = (extra: string): string => extraKey(requirement.name, extra);
    const brought = requirement.extras.map(keyOf).flatMap((key) => {
      const inner = within.has(key) ? undefined : known.get(key);
      if (!inner) return [];
      if (!requirement.marker) within.add(key);
      return withExtrasOpened(inner, known, requirement.marker ? new Set([...within, key]) : within);
    });
    return [
      { ...requirement, extras: requirement.extras.filter((extra) => !known.has(keyOf(extra))) },
      ...brought.map((each) => ({ ...each, marker: allMarkers(requirement.marker, each.marker) })),
    ];
  });
}

/** Whether the target's repository can be expected to meet a requirement, its extras aside. */
export function canBeMet(
  { name, specifiers, url }: Requirement,
  { ecosystem, repository }: Destination,
): boolean {
  const packageName = pythonPackage(ecosystem, name);
  return (
    url === undefined &&
    (packageName === undefined || !isRuledOut(standingOf(repository, packageName, specifiers)))
  );
}
