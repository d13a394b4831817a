import { lowerBound } from '../../standards/ranges.js';
import { satisfies } from '../../standards/specifiers.js';
import type { Specifier } from '../../standards/types.js';
import { compareVersions } from '../../standards/version.js';
import type { Offer, Repository } from './types.js';

/** `excluded`: the repository's version is new enough, but an upper bound or a `!=` rules it out. */
export type Standing = 'met' | 'unknown' | 'missing' | 'too-old' | 'excluded';

/** Whether a repository can meet a requirement. A package of unknown version meets any. */
export function standingOf(
  repository: Repository,
  name: string,
  specifiers: readonly Specifier[] = [],
): Standing {
  const offer = repository.find(name);
  if (!offer) return repository.covers(name) ? 'missing' : 'unknown';
  const newest = newestOf(offer);
  if (newest === undefined || offer.versions.some((version) => satisfies(version, specifiers))) return 'met';
  const least = lowerBound(specifiers);
  return least && compareVersions(newest, least.version) < (least.inclusive ? 0 : 1) ? 'too-old' : 'excluded';
}

export function isRuledOut(standing: Standing): boolean {
  return standing !== 'met' && standing !== 'unknown';
}

export function newestOf({ versions }: Offer): string | undefined {
  return versions.toSorted(compareVersions).at(-1);
}
