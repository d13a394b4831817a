import type { IndexFormat, OfferSink } from '../repository/types.js';
import { comparable } from '../repository/versions.js';

export const repodata: IndexFormat = {
  description: "a channel's repodata.json, for noarch and for your platform",
  fileName: /^repodata\.json$/,
  cutAfter: ':',
  ending: '}',
  scanner: repodataScanner,
  upstreamVersion: comparable,
};

/** Each package is keyed by its file, NAME-VERSION-BUILD.conda, and only the name may hold a hyphen. */
function repodataScanner(offer: OfferSink): (text: string) => void {
  return (text) => {
    for (const [, stem = ''] of text.matchAll(/"([^"\s]{1,300})\.(?:conda|tar\.bz2)"\s*:/g)) {
      const parts = stem.split('-');
      const [version] = parts.splice(-2);
      offer(parts.join('-'), version);
    }
  };
}
