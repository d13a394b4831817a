import { dirname } from 'node:path';
import { normalizeName } from '../../standards/names.js';
import { readUserFile } from '../../support/files.js';
import { scanFile } from '../repository/files.js';
import { indexFilesIn } from '../repository/place.js';
import type { IndexFormat, IndexPlace, OfferSink } from '../repository/types.js';
import { comparable } from '../repository/versions.js';

const fileName = /primary\.xml$/;

export const index: IndexFormat = {
  description: "a repository's folder or address, or its repodata/*primary.xml",
  async read(place, offer) {
    for (const path of await primaryFiles(place))
      await scanFile(path, place, {
        cutAfter: '>',
        ending: '</metadata>',
        take: scanner(offer),
      });
  },
  // Fedora writes 1.0rc1 as 1~rc1, and 1.0.post1 as 1^post1.
  upstreamVersion: (version) => comparable(version.replace(/^\d+:/, '').replace(/[~^]+/g, '.')),
  // Every Python provides python(abi), but only the default one this name.
  python: 'python3',
  rust: 'rust',
  crateOf(name) {
    const [, crate, feature] = /^crate\(([^/)]+)(?:\/([^)]+))?\)$/.exec(name) ?? [];
    return crate === undefined ? undefined : { crate, feature };
  },
};

async function primaryFiles(place: IndexPlace): Promise<string[]> {
  if (place.path?.endsWith('repomd.xml'))
    return indexFilesIn({ ...place, path: dirname(place.path) }, '', fileName);
  const file = await place.asFile(fileName);
  if (file !== undefined) return [file];
  const repomd = await place.below('repodata/repomd.xml');
  const location =
    repomd &&
    /<location\s[^<>]*href="(repodata\/[\w.-]*primary\.xml[\w.]*)"/.exec(readUserFile(repomd).text)?.[1];
  const primary = location && (await place.below(location));
  return primary ? [primary] : ['', 'repodata'].flatMap((folder) => indexFilesIn(place, folder, fileName));
}

/** Every binary package provides its own name, so those lists are all that is needed. */
function scanner(offer: OfferSink): (text: string) => void {
  const tags =
    /(?:src)?<\/arch>|<version\s[^<>]*>|(?<=^|>)[^<>]{1,200}<\/rpm:sourcerpm>|<\/?rpm:provides>|<rpm:entry\s[^<>]*>/g;
  let [isSource, inProvides, epoch] = [false, false, '0'];
  let source: string | undefined;
  return (text) => {
    for (const [tag] of text.matchAll(tags)) {
      if (tag.endsWith('</arch>')) isSource = tag.startsWith('src');
      else if (tag.startsWith('<version')) epoch = /\sepoch="(\d+)"/.exec(tag)?.[1] ?? '0';
      else if (tag.endsWith('sourcerpm>')) source = tag.split('-').slice(0, -2).join('-');
      else if (tag.endsWith('provides>')) inProvides = tag === '<rpm:provides>' && !isSource;
      else if (inProvides) {
        const version = /\sver="([^"]+)"/.exec(tag)?.[1];
        const name = /\sname="([^"]+)"/.exec(tag)?.[1] ?? '';
        // rpm's generator keeps upstream's spelling of an extra, and plans have the normalised one.
        offer(name.replace(/(?<=\[)[\w.-]+(?=\]\)$)/, normalizeName), version && `${epoch}:${version}`, {
          source,
        });
      }
    }
  };
}
