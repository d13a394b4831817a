// What an index says that a release requires, without its sdist.
import type { LocatedRelease } from '../../sources/types.js';
import { fieldsOf, parseCoreMetadata } from '../../standards/core-metadata.js';
import { splitExtras } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import { readRequirement } from '../../standards/requirement.js';
import type { Requirement } from '../../standards/types.js';
import { decodeText } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';

export interface PublishedRequirements {
  /** The normalised names of its extras. */
  extras: string[];
  requirements: { extra?: string; requirement: Requirement }[];
}

/** Undefined if the index has no such metadata, or none that can be read. */
export async function publishedRequirements(
  release: LocatedRelease,
): Promise<PublishedRequirements | undefined> {
  try {
    const bytes = await release.coreMetadata?.();
    if (!bytes) return undefined;
    const metadata = parseCoreMetadata(decodeText(bytes).text, 'METADATA');
    const valuesOf = (field: string): string[] => fieldsOf(metadata, field).map(({ value }) => value);
    return requirementsByExtra(valuesOf('Provides-Extra'), valuesOf('Requires-Dist'));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function requirementsByExtra(extras: string[], requiresDist: string[]): PublishedRequirements {
  return {
    extras: extras.map(normalizeName),
    requirements: requiresDist.flatMap((line) => {
      const requirement = readRequirement(line).value;
      return splitExtras(requirement.marker).map(({ extra, marker }) => ({
        extra,
        requirement: { ...requirement, marker },
      }));
    }),
  };
}
