import { scanFile } from '../repository/files.js';
import { firstInEach } from '../repository/place.js';
import type { IndexFormat, IndexPlace, OfferSink } from '../repository/types.js';
import { comparable } from '../repository/versions.js';

export const index: IndexFormat = {
  description: "a channel's folder or address, or its repodata.json for noarch and for your platform",
  async read(place, offer) {
    for (const path of await repodataFiles(place))
      await scanFile(path, place, {
        cutAfter: ':',
        ending: '}',
        take: (text) => scan(text, offer),
      });
  },
  upstreamVersion: comparable,
};

async function repodataFiles(place: IndexPlace): Promise<string[]> {
  const file = await place.asFile(/repodata\.json$/);
  if (file !== undefined) return [file];
  const names = ['.zst', '', '.gz', '.xz', '.bz2'].map((ending) => `repodata.json${ending}`);
  return firstInEach(place, ['', 'noarch/', 'linux-64/'], names);
}

/** Each package is keyed by its file, NAME-VERSION-BUILD.conda, and only the name may hold a hyphen. */
function scan(text: string, offer: OfferSink): void {
  for (const [, stem = ''] of text.matchAll(/"([^"\s]{1,300})\.(?:conda|tar\.bz2)"\s*:/g)) {
    const parts = stem.split('-');
    const [version] = parts.splice(-2);
    offer(parts.join('-'), version);
  }
}
