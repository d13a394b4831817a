import { fromDebianVersion } from '../../standards/debian-version.js';
import type { IndexFormat, OfferSink } from '../repository/types.js';

export const packagesFile: IndexFormat = {
  description: "a Packages file, or the folder of apt's lists",
  fileName: /(^|_)Packages$/,
  usualFolder: '/var/lib/apt/lists',
  cutAfter: '\n',
  scanner: packagesScanner,
  upstreamVersion: fromDebianVersion,
};

function packagesScanner(offer: OfferSink): (text: string) => void {
  let name = '';
  return (text) => {
    for (const [, field = '', value = ''] of text.matchAll(/^(package|version|provides):(.*)/gim)) {
      if (field.toLowerCase() === 'package') name = value.trim();
      else if (field.toLowerCase() === 'version') offer(name, value.trim());
      else for (const provided of value.split(',')) offerProvided(provided, offer);
    }
  };
}

/** `libz-dev`, or `python3-foo (= 1.0)`. */
function offerProvided(text: string, offer: OfferSink): void {
  const [name, version] = text.split(/[\s(=)]+/).filter(Boolean);
  if (name) offer(name, version);
}
