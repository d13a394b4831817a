import { existsSync } from 'node:fs';
import type { SourceOptions } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { compareVersions } from '../../standards/version.js';
import { lazy, remembered, unique } from '../../support/collections.js';
import { InputError, UsageError } from '../../support/errors.js';
import type { Ecosystem } from '../types.js';
import { placeAt } from './place.js';
import { newestOf } from './standing.js';
import type { IndexFormat, Offer, OfferSink, PackagedCrate, Repository } from './types.js';
import { bareName } from './versions.js';

/** A package as the index gave it. Versions are converted only when it is looked up. */
type Listing = { versions: string[] } & Parameters<OfferSink>[2];

/** Reads real package indexes: files, folders or addresses. With none, the machine's own copy, if it keeps one. */
export async function loadRepository(
  ecosystem: Ecosystem,
  places: readonly string[],
  options: SourceOptions,
): Promise<Repository> {
  const format = await ecosystem.index();
  const listings = new Map<string, Listing>();
  for (const written of places.length > 0 ? places : [usualFolderOf(format)]) {
    const place = placeAt(written, options);
    let count = 0;
    await format.read(place, (name, version, details) => {
      count++;
      const listing = remembered(listings, name, () => ({ versions: [], ...details }));
      if (version && !listing.versions.includes(version)) listing.versions.push(version);
    });
    if (count > 0) continue;
    const hint = written === format.usualFolder ? 'Update the lists, or give' : 'Give';
    throw new InputError(`${place.label} lists no packages`, `${hint} ${format.description}.`);
  }
  return repositoryOf(listings, format);
}

function usualFolderOf({ usualFolder, description }: IndexFormat): string {
  if (usualFolder && existsSync(usualFolder)) return usualFolder;
  throw new UsageError('--check-available needs a file here', `Give ${description}.`);
}

function repositoryOf(listings: ReadonlyMap<string, Listing>, format: IndexFormat): Repository {
  const find = (name = ''): Offer | undefined => {
    const listing = listings.get(name) ?? listings.get(bareName(name));
    return listing && offerOf(listing, format);
  };
  const versionOf = (name: string | undefined): string | undefined => {
    const offer = find(name);
    return offer && newestOf(offer);
  };
  const crates = lazy(() => cratesIn(listings, format));
  return {
    title: 'the repository',
    isExact: true,
    python: /^3\.\d+/.exec(versionOf(format.python) ?? '')?.[0],
    rust: versionOf(format.rust),
    find,
    covers: () => true,
    crates: (name) => crates().get(name) ?? [],
  };
}

function offerOf({ versions, source, variants = [], provides = [] }: Listing, format: IndexFormat): Offer {
  return {
    versions: unique(versions.flatMap((version) => format.upstreamVersion(version) ?? [])),
    epoch: Math.max(0, ...versions.map((version) => Number(/^(\d+):/.exec(version)?.[1] ?? 0))),
    source,
    variants,
    provides,
  };
}

function cratesIn(listings: ReadonlyMap<string, Listing>, format: IndexFormat): Map<string, PackagedCrate[]> {
  const features = new Map<string, Map<string, string[]>>();
  for (const [name, listing] of listings) {
    const { crate, feature } = format.crateOf?.(name) ?? {};
    if (crate === undefined) continue;
    const byVersion = remembered(features, normalizeName(crate), () => new Map<string, string[]>());
    for (const version of offerOf(listing, format).versions)
      remembered(byVersion, version, () => []).push(...(feature ? [normalizeName(feature)] : []));
  }
  const sorted = (byVersion: Map<string, string[]>): PackagedCrate[] =>
    [...byVersion]
      .map(([version, names]) => ({ version, features: names }))
      .sort((a, b) => compareVersions(a.version, b.version));
  return new Map([...features].map(([crate, byVersion]) => [crate, sorted(byVersion)]));
}
