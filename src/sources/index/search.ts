import { InputError } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { listOf, oneLine } from '../../support/text.js';
import { publicAddress } from '../network/address.js';
import { chooseIndexes } from '../network/indexes.js';
import type { SourceOptions } from '../types.js';
import type { Link, Page } from './page.js';
import { type IndexedRelease, releasesOf } from './releases.js';
import { SimpleIndex } from './simple-index.js';

/** What the indexes have of one project. */
export interface Offer {
  releases: IndexedRelease[];
  notes: Note[];
  /** The index that listed a file, and where the file's address starts. */
  listedBy(link: Link): { index: SimpleIndex; base: string };
}

/**
 * The files in find-links, and those of the first index that has the project. Later indexes are not asked, so that
 * nobody can put a higher version of a private project there.
 */
export async function findProject(name: string, options: SourceOptions, fromCache?: boolean): Promise<Offer> {
  const { indexes, findLinks } = chooseIndexes(options);
  const pages: { index: SimpleIndex; page: Page }[] = [];
  const add = async (index: SimpleIndex): Promise<boolean> => {
    const page = await index.page(name, fromCache);
    if (page && (!index.isFlat || releasesOf(name, page.links).length > 0)) pages.push({ index, page });
    return page !== undefined;
  };
  for (const url of findLinks) await add(new SimpleIndex(url, 'flat', options));
  for (const url of indexes) if (await add(new SimpleIndex(url, 'by project', options))) break;
  const last = pages.at(-1);
  if (!last) throw noSuchProject(name, indexes, findLinks);
  return {
    releases: releasesOf(
      name,
      pages.flatMap(({ page }) => page.links),
    ),
    notes: statusNotes(name, last.page, last.index),
    listedBy: (link) => {
      const { index, page } = pages.find((each) => each.page.links.includes(link)) ?? last;
      return { index, base: page.base };
    },
  };
}

/** PEP 792. */
function statusNotes(name: string, { status }: Page, index: SimpleIndex): Note[] {
  const reason = status?.reason?.trim() ? ` (${oneLine(status.reason).slice(0, 200)})` : '';
  const marker = status?.marker.trim().toLowerCase();
  if (marker === 'quarantined') {
    throw new InputError(
      `${name} is quarantined on ${publicAddress(index.url)}${reason}`,
      'The index takes it for unsafe. Do not package it until that is lifted.',
    );
  }
  if (marker !== 'archived' && marker !== 'deprecated') return [];
  const message = `${name} is ${marker} on the index${reason}, so expect no more fixes. Look for a successor before you package it.`;
  return [{ code: 'project-status', message }];
}

function noSuchProject(name: string, indexes: URL[], findLinks: URL[]): InputError {
  const places = (urls: URL[]): string => listOf(urls.map(publicAddress));
  const local = `For a local file or folder, write ./${name}.`;
  if (indexes.length === 0) {
    const lack =
      findLinks.length > 0
        ? `find-links (${places(findLinks)}) has no file of ${name}`
        : `no find-links says where ${name} is`;
    return new InputError(
      `no-index is set, and ${lack}`,
      `Give --find-links, or unset no-index (PIP_NO_INDEX, pip.conf or uv.toml). ${local}`,
    );
  }
  const subject =
    indexes.length === 1 ? `the index ${places(indexes)} has` : `the indexes ${places(indexes)} have`;
  return new InputError(`${subject} no project named ${name}`, `Check the name and --index-url. ${local}`);
}
