import { fromDebianVersion } from '../../standards/debian-version.js';
import { scanFile } from '../repository/files.js';
import { firstInEach, indexFilesIn } from '../repository/place.js';
import type { IndexFormat, IndexPlace, OfferSink } from '../repository/types.js';

/** A snapshot or a date behind zeros, as in `0.0~git20180801` and `0.1.20241106`, is no version of upstream's. */
const ownNumbering = /^(?:\d+:)?0(?:(?:\.0)?[~+]|\.\d\.20\d{6})/;
const fileName = /(^|_)Packages$/;

export const index: IndexFormat = {
  description: "a Packages file, the address of a suite (.../dists/sid), or the folder of apt's lists",
  usualFolder: '/var/lib/apt/lists',
  async read(place, offer) {
    for (const path of await packagesFiles(place))
      await scanFile(path, place, { cutAfter: '\n', take: scanner(offer) });
  },
  upstreamVersion: (version) => (ownNumbering.test(version) ? undefined : fromDebianVersion(version)),
  python: 'python3',
  rust: 'rustc',
  crateOf(name) {
    const [, crate, feature] = /^librust-([^+]+)(?:\+(.+))?-dev$/.exec(name) ?? [];
    return crate === undefined ? undefined : { crate, feature };
  },
};

async function packagesFiles(place: IndexPlace): Promise<string[]> {
  const file = await place.asFile(fileName);
  const files = file === undefined ? indexFilesIn(place, '', fileName) : [file];
  if (files.length > 0) return files;
  // Ubuntu keeps most Python packages in universe.
  const folders = ['', 'main/binary-amd64/', 'universe/binary-amd64/'];
  return firstInEach(place, folders, ['Packages.gz', 'Packages.xz', 'Packages']);
}

function scanner(offer: OfferSink): (text: string) => void {
  let [name, source] = ['', ''];
  return (text) => {
    for (const [, field = '', written = ''] of text.matchAll(/^(package|source|version|provides):(.*)/gim)) {
      const [key, value] = [field.toLowerCase(), written.trim()];
      if (key === 'package') [name, source] = [value, value];
      else if (key === 'source') source = value.replace(/ .*/, '');
      else if (key === 'version') offer(name, value, { source });
      else for (const provided of value.split(',')) offerProvided(provided, offer);
    }
  };
}

/** `libz-dev`, or `python3-foo (= 1.0)`. */
function offerProvided(text: string, offer: OfferSink): void {
  const [name, version] = text.split(/[\s(=)]+/).filter(Boolean);
  if (name) offer(name, version);
}
