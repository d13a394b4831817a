import { fromDebianVersion } from '../standards/debian-version.js';
import { formatVersion, tryParseVersion } from '../standards/version.js';
import type { Ecosystem } from './types.js';

type Offer = (name: string, version?: string) => void;

/** An index runs to hundreds of megabytes, so it is scanned piece by piece for names and versions alone. */
export interface IndexFormat {
  description: string;
  /** What such a file is called, before any ending of a compressor. */
  fileName: RegExp;
  /** Where the machine keeps its own copies. */
  usualFolder?: string;
  /** A piece may end after this character without splitting anything that the scanner looks for. */
  cutAfter: string;
  /** How a whole file ends. */
  ending?: string;
  /** Gives a function that takes each piece in turn. */
  scanner(offer: Offer): (text: string) => void;
  upstreamVersion(version: string): string | undefined;
}

export const indexFormats: Partial<Record<Ecosystem, IndexFormat>> = {
  debian: {
    description: "a Packages file, or the folder of apt's lists",
    fileName: /(^|_)Packages$/,
    usualFolder: '/var/lib/apt/lists',
    cutAfter: '\n',
    scanner: packagesScanner,
    upstreamVersion: fromDebianVersion,
  },
  fedora: {
    description: "a repository's repodata/*primary.xml",
    fileName: /primary\.xml$/,
    cutAfter: '>',
    ending: '</metadata>',
    scanner: primaryScanner,
    // Fedora writes 1.0rc1 as 1~rc1, and 1.0.post1 as 1^post1.
    upstreamVersion: (version) => comparable(version.replace(/[~^]+/g, '.')),
  },
  'conda-forge': {
    description: "a channel's repodata.json, for noarch and for your platform",
    fileName: /^repodata\.json$/,
    cutAfter: ':',
    ending: '}',
    scanner: repodataScanner,
    upstreamVersion: comparable,
  },
};

function packagesScanner(offer: Offer): (text: string) => void {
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
function offerProvided(text: string, offer: Offer): void {
  const [name, version] = text.split(/[\s(=)]+/).filter(Boolean);
  if (name) offer(name, version);
}

/** Every binary package provides its own name, so those lists are all that is needed. */
function primaryScanner(offer: Offer): (text: string) => void {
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

/** Each package is keyed by its file, NAME-VERSION-BUILD.conda, and only the name may hold a hyphen. */
function repodataScanner(offer: Offer): (text: string) => void {
  return (text) => {
    for (const [, stem = ''] of text.matchAll(/"([^"\s]{1,300})\.(?:conda|tar\.bz2)"\s*:/g)) {
      const parts = stem.split('-');
      const [version] = parts.splice(-2);
      offer(parts.join('-'), version);
    }
  };
}

/** Of a version such as 1.1.1w, the numbers. */
function comparable(version: string): string | undefined {
  const parsed = tryParseVersion(version);
  return parsed ? formatVersion(parsed) : /^\d{1,18}(?:\.\d{1,18}){0,9}/.exec(version)?.[0];
}
