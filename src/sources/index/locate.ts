import { existsSync } from 'node:fs';
import { InputError } from '../../support/errors.js';
import { cachedArchivePath } from '../cache.js';
import { RemoteArchive } from '../download.js';
import { checkHash } from '../hashing.js';
import { isWeb, publicAddress } from '../network/address.js';
import type { LocatedRelease, Pin, SourceOptions } from '../types.js';
import { type Choice, choiceOf, choose, type Wanted } from './choose.js';
import type { Link, Page } from './page.js';
import { isWheel, releasesOf } from './releases.js';
import { SimpleIndex } from './simple-index.js';

export async function locateOnIndex(
  wanted: Wanted,
  count: number,
  options: SourceOptions,
): Promise<[LocatedRelease, ...LocatedRelease[]]> {
  const index = new SimpleIndex(options);
  const page = await index.page(wanted.name);
  const [first, ...others] = choose(releasesOf(wanted.name, page.links), wanted, count, options);
  return [
    located(first, wanted, page, index),
    ...others.map((choice) => located(choice, wanted, page, index)),
  ];
}

/** The pinned file, whatever has been released since. If it is in the cache, the index is not asked. */
export async function locatePinOnIndex(
  wanted: Wanted,
  pin: Pin,
  options: SourceOptions,
): Promise<LocatedRelease> {
  const index = new SimpleIndex(options);
  const { name } = wanted;
  const cached = existsSync(cachedArchivePath(pin.sha256, options)) ? index.cachedPage(name) : undefined;
  const lists = ({ links }: Page): boolean =>
    links.some(({ sha256 }) => (sha256 ?? pin.sha256) === pin.sha256);
  const page = cached && lists(cached) ? cached : await index.page(name);
  const releases = releasesOf(name, page.links);
  for (const release of releases) {
    const main = release.links.find(({ sha256 }) => sha256 === pin.sha256);
    if (main) return located(choiceOf(name, release, main, options.python), wanted, page, index);
  }
  // The index gives no hashes, or the file was replaced.
  const [choice] = choose(
    releases,
    { ...wanted, specifiers: [{ operator: '==', version: pin.version }] },
    1,
    options,
  );
  checkHash(`${choice.main.filename} on the index`, choice.main.sha256 ?? pin.sha256, pin.sha256);
  return located({ ...choice, main: { ...choice.main, sha256: pin.sha256 } }, wanted, page, index);
}

function located(
  { version, main, wheel, notes }: Choice,
  { name, extras }: Wanted,
  page: Page,
  index: SimpleIndex,
): LocatedRelease {
  const archive = archiveOf(main, page, index);
  const described = wheel ?? main;
  return {
    name,
    version,
    sha256: main.sha256,
    extras,
    notes,
    open: (select) => archive.open(select),
    archive: () => archive.content(),
    wheel: wheel && wheelOf(wheel, archiveOf(wheel, page, index), index),
    coreMetadata: async () => {
      const { separateMetadata, wheelMetadata } = await import('./wheel.js');
      const read = isWheel(described) ? wheelMetadata : separateMetadata;
      return read(archiveOf(described, page, index), described, index);
    },
  };
}

function wheelOf(link: Link, archive: RemoteArchive, index: SimpleIndex): LocatedRelease['wheel'] {
  return {
    filename: link.filename,
    metadata: async () => (await import('./wheel.js')).wheelMetadata(archive, link, index),
    open: async (select) => (await import('./wheel.js')).openWheel(archive, link, index, select),
  };
}

function archiveOf({ filename, url: written, sha256 }: Link, page: Page, index: SimpleIndex): RemoteArchive {
  const url = URL.parse(written, page.base);
  // Only an index that is itself a local folder may point at local files.
  const allowed = url && (isWeb(url) || (url.protocol === 'file:' && index.url.protocol === 'file:'));
  if (!allowed) {
    throw new InputError(
      `the index ${publicAddress(index.url)} gives no web address for ${filename}`,
      'Tell whoever runs it, or use another with --index-url.',
    );
  }
  return new RemoteArchive({ filename, url, sha256, key: publicAddress(url) }, index.client, index.options);
}
