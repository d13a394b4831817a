import type { Plan } from '../plan/types.js';
import type { Note } from '../support/facts.js';

export interface GitSource {
  repository: string;
  commit: string;
}

/** A tag that git fetched has no archive whose checksum is known, so the recipe fetches its commit. */
export function gitSourceOf({ source: { forge } }: Plan): GitSource | undefined {
  return forge?.commit === undefined ? undefined : { repository: forge.repository, commit: forge.commit };
}

/** Review notes on the archive that a recipe points at. */
export function archiveNotes(plan: Plan): Note[] {
  const { origin, project } = plan;
  if (origin.sha256 === undefined && !gitSourceOf(plan)) {
    const message = `No archive was read, so version ${project.version} has no sha256. Add it, and check the address, once the sdist is published.`;
    return [{ code: 'no-checksum', message }];
  }
  if (!plan.source.isWheel || plan.isPure) return [];
  const message =
    'The source is a wheel for one platform, which reviewers will refuse. Point it at an sdist.';
  return [{ code: 'compiled-wheel', message }];
}
