import type { IndexFormat, OfferSink } from '../repository/types.js';
import { comparable } from '../repository/versions.js';

export const primaryXml: IndexFormat = {
  description: "a repository's repodata/*primary.xml",
  fileName: /primary\.xml$/,
  cutAfter: '>',
  ending: '</metadata>',
  scanner: primaryScanner,
  // Fedora writes 1.0rc1 as 1~rc1, and 1.0.post1 as 1^post1.
  upstreamVersion: (version) => comparable(version.replace(/[~^]+/g, '.')),
};

/** Every binary package provides its own name, so those lists are all that is needed. */
function primaryScanner(offer: OfferSink): (text: string) => void {
  let [isSource, inProvides] = [false, false];
  return (text) => {
    for (const [tag] of text.matchAll(/(?:src)?<\/arch>|<\/?rpm:provides>|<rpm:entry\s[^<>]*>/g)) {
      if (tag.endsWith('</arch>')) isSource = tag.startsWith('src');
      if (tag.endsWith('provides>')) inProvides = tag === '<rpm:provides>' && !isSource;
      const name = inProvides && /\sname="([^"]+)"/.exec(tag)?.[1];
      if (name) offer(name, /\sver="([^"]+)"/.exec(tag)?.[1]);
    }
  };
}
