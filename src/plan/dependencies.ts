import { projectBehind, pythonPackage } from '../ecosystems/python-names.js';
import type { Ecosystem } from '../ecosystems/types.js';
import { type Environment, evaluateMarker } from '../standards/markers.js';
import { normalizeName } from '../standards/names.js';
import { dropBounds } from '../standards/ranges.js';
import { formatRequirement } from '../standards/requirement.js';
import { satisfies } from '../standards/specifiers.js';
import type { Requirement } from '../standards/types.js';
import { tryParseVersion } from '../standards/version.js';
import { uniqueBy } from '../support/collections.js';
import type { Dependency, Plan } from './types.js';

/** What turns a requirement into a dependency of one target. */
export interface Translation extends Pick<Plan, 'droppedBounds' | 'droppedRequirements'> {
  ecosystem: Ecosystem;
  environment: Environment;
  /** By normalised Python name. */
  renames: ReadonlyMap<string, string>;
}

/** Leaves out what is for another platform or Python, and what the packager dropped. */
export function translate(requirements: readonly Requirement[], translation: Translation): Dependency[] {
  const dependencies = requirements.flatMap((requirement): Dependency[] => {
    const name = normalizeName(requirement.name);
    const open = evaluateMarker(requirement.marker, translation.environment);
    const packageName = translation.renames.get(name) ?? pythonPackage(translation.ecosystem, name);
    if (open === false || packageName === undefined || translation.droppedRequirements.includes(name))
      return [];
    const specifiers = translation.droppedBounds
      .filter((dropped) => dropped.name === name)
      .reduce((left, { bounds }) => dropBounds(left, bounds), requirement.specifiers);
    return [
      {
        package: packageName,
        extraPackages: requirement.extras.flatMap(
          (extra) => translation.ecosystem.extraPackage(packageName, extra) ?? [],
        ),
        isRenamed: translation.renames.has(name),
        requirement: { ...requirement, specifiers, marker: open === true ? undefined : open },
      },
    ];
  });
  return uniqueBy(dependencies, ({ requirement }) =>
    formatRequirement({ ...requirement, name: normalizeName(requirement.name) }),
  );
}

/**
 * Whether a distribution can be expected to meet a requirement. Debian's is the only list of packages
 * that we carry, so it stands in for the other ecosystems too.
 */
export function isCommonlyPackaged({ name, specifiers, url }: Requirement, { snapshot }: Ecosystem): boolean {
  const packaged = snapshot.find(projectBehind(name));
  if (!packaged || url !== undefined) return false;
  const version = tryParseVersion(packaged.versions[0] ?? '');
  return version === undefined || satisfies(version, specifiers);
}
