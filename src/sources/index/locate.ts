import { existsSync } from 'node:fs';
import { lazy } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { cachedArchivePath } from '../cache.js';
import { RemoteArchive } from '../download.js';
import { checkHash, type ExpectedHashes } from '../hashing.js';
import { isWeb, publicAddress } from '../network/address.js';
import type { LocatedRelease, Pin, SourceOptions } from '../types.js';
import { type Choice, choiceOf, choose, type Wanted } from './choose.js';
import type { Link } from './page.js';
import { type IndexedRelease, isWheel } from './releases.js';
import { findProject, type Offer } from './search.js';
import type { SimpleIndex } from './simple-index.js';

export async function locateOnIndex(
  wanted: Wanted,
  count: number,
  options: SourceOptions,
): Promise<[LocatedRelease, ...LocatedRelease[]]> {
  const offer = await findProject(wanted.name, options);
  const [first, ...others] = choose(offer.releases, wanted, count, options);
  return [located(first, wanted, offer), ...others.map((choice) => located(choice, wanted, offer))];
}

/** The pinned file, whatever has been released since. If it is in the cache, the index is not asked. */
export async function locatePinOnIndex(
  wanted: Wanted,
  pin: Pin,
  options: SourceOptions,
): Promise<LocatedRelease> {
  const { name } = wanted;
  const cached = existsSync(cachedArchivePath(pin.sha256, options))
    ? await findProject(name, options, true).catch(() => undefined)
    : undefined;
  const mayHold = ({ links }: IndexedRelease): boolean =>
    links.some(({ sha256 }) => (sha256 ?? pin.sha256) === pin.sha256);
  const offer = cached?.releases.some(mayHold) ? cached : await findProject(name, options);
  for (const release of offer.releases) {
    const main = release.links.find(({ sha256 }) => sha256 === pin.sha256);
    if (main) return located(choiceOf(name, release, main, options.python), wanted, offer);
  }
  // The index gives no sha256, or the file was replaced.
  const exactly: Wanted = {
    ...wanted,
    specifiers: [{ operator: '==', version: pin.version }],
    hashes: { sha256: pin.sha256 },
  };
  return located(choose(offer.releases, exactly, 1, options)[0], exactly, offer);
}

function located(
  { version, main, wheel, notes }: Choice,
  { name, extras, hashes }: Wanted,
  offer: Offer,
): LocatedRelease {
  const { archive, index } = remoteFile(main, offer, hashes);
  const page = index.pageUrl(name);
  return {
    name,
    version,
    sha256: archive.file.sha256,
    extras,
    notes: [...offer.notes, ...notes],
    identity: async () =>
      archive.identity() &&
      [archive.identity(), publicAddress(page), wheel?.filename, wheel?.sha256].join(' '),
    open: async (select) => {
      const opened = await archive.open(select);
      return isWeb(page)
        ? { ...opened, origin: { ...opened.origin, projectPage: publicAddress(page) } }
        : opened;
    },
    archive: () => archive.content(),
    wheel: wheel && wheelOf(wheel, offer),
    coreMetadata: async () => {
      const { separateMetadata, wheelMetadata } = await import('./wheel.js');
      const described = wheel ?? main;
      return (isWheel(described) ? wheelMetadata : separateMetadata)(remoteFile(described, offer));
    },
  };
}

function wheelOf(link: Link, offer: Offer): LocatedRelease['wheel'] {
  const file = lazy(() => remoteFile(link, offer));
  return {
    filename: link.filename,
    metadata: async () => (await import('./wheel.js')).wheelMetadata(file()),
    open: async (select) => (await import('./wheel.js')).openWheel(file(), select),
  };
}

/** A file that an index lists. */
export interface ListedFile {
  archive: RemoteArchive;
  link: Link;
  index: SimpleIndex;
}

/** `given` are the user's hashes, which must hold as well as the index's. */
function remoteFile(link: Link, offer: Offer, given: ExpectedHashes = {}): ListedFile {
  const { index, base } = offer.listedBy(link);
  const { filename } = link;
  const url = URL.parse(link.url, base);
  // Only an index that is itself a local folder may point at local files.
  const allowed = url && (isWeb(url) || (url.protocol === 'file:' && index.url.protocol === 'file:'));
  if (!allowed) {
    throw new InputError(
      `the index ${publicAddress(index.url)} gives no web address for ${filename}`,
      'Tell whoever runs it, or use another with --index-url.',
    );
  }
  if (link.sha256) checkHash(`${filename} on the index`, link.sha256, given.sha256);
  const sha256 = link.sha256 ?? given.sha256;
  const otherHashes = given.otherHashes ? { ...link.otherHashes, ...given.otherHashes } : link.otherHashes;
  const file = { filename, url, sha256, otherHashes, key: publicAddress(url) };
  return { archive: new RemoteArchive(file, index.client, index.options), link, index };
}
