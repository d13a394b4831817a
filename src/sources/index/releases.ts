import { isValidName, normalizeName } from '../../standards/names.js';
import {
  compareVersions,
  formatVersion,
  readVersion,
  tryParseVersion,
  type Version,
} from '../../standards/version.js';
import { compareText, groupBy } from '../../support/collections.js';
import { unlessInvalid } from '../../support/errors.js';
import { archiveEnding } from '../source.js';
import type { Link } from './page.js';
import { compareMerits, meritsOf } from './wheel-tags.js';

/** The sdists and wheels of one version. */
export interface IndexedRelease {
  version: Version;
  /** As in the file's name, if that is from before PEP 440. */
  legacy?: string;
  links: Link[];
}

const longestFilename = 255;
/** Old binary distributions were archives named like sdists. */
const binaryDistribution = /\.(?:linux|macosx|win|cygwin|freebsd|solaris)/i;

/** A page's releases, newest first. `name` is valid and normalised. */
export function releasesOf(name: string, links: readonly Link[]): IndexedRelease[] {
  const releases = new Map<string, IndexedRelease>();
  const versionIn = versionFinder(name);
  for (const [written, files] of groupBy(links, ({ filename }) => versionIn(filename))) {
    if (written === undefined) continue;
    const standard = tryParseVersion(written);
    const version = standard ?? repaired(written);
    if (!version) continue;
    // 1.0 and 1.0.0 are one version.
    const release = version.release.slice(0, version.release.findLastIndex((part) => part !== 0n) + 1);
    const key = standard ? formatVersion({ ...version, release }) : `legacy ${written}`;
    const known = releases.get(key);
    if (known) known.links = known.links.concat(files);
    else releases.set(key, { version, links: files, ...(!standard && { legacy: written }) });
  }
  return [...releases.values()].sort((a, b) => compareVersions(b.version, a.version));
}

export function isWheel({ filename }: Link): boolean {
  return filename.endsWith('.whl');
}

export function runsOnLinux({ filename }: Link): boolean {
  return /(?:-any|linux[^-]*)\.whl$/.test(filename);
}

/** A tar.gz if there is one, as the standard asks. */
export function bestSdist(links: readonly Link[]): Link | undefined {
  const rank = ({ filename }: Link): number[] => [
    ['.zip', '.tar.bz2', '.tar.xz', '.tar.gz'].findIndex((ending) => filename.endsWith(ending)),
  ];
  return best(
    links.filter((link) => !isWheel(link)),
    rank,
  );
}

/** The wheel that pip would take on x86-64 Linux or, if there is none, the nearest Linux wheel. */
export function bestWheel(links: readonly Link[], python: string | undefined): Link | undefined {
  return best(
    links.filter((link) => isWheel(link) && runsOnLinux(link)),
    ({ filename }) => meritsOf(filename, python),
  );
}

/** The page's order means nothing, so ties go by name. */
function best(links: Link[], rank: (link: Link) => number[]): Link | undefined {
  const ranked = links.map((link) => ({ link, merits: rank(link) }));
  return ranked.sort(
    (a, b) => compareMerits(b.merits, a.merits) || compareText(b.link.filename, a.link.filename),
  )[0]?.link;
}

/** Whether an index could hold this release under that name, unlike `v1.0.tar.gz` or `six-1.17.0 (1).tar.gz`. */
export function isReleaseFilename(filename: string, name: string, version: string): boolean {
  const written = isValidName(name) ? versionFinder(normalizeName(name))(filename) : undefined;
  if (written === undefined) return false;
  const [inName, stated] = [tryParseVersion(written) ?? repaired(written), tryParseVersion(version)];
  return inName && stated ? compareVersions(inName, stated) === 0 : written === version;
}

/** Gives the version in the name of one of the project's sdists or wheels, and nothing for any other file. */
function versionFinder(name: string): (filename: string) => string | undefined {
  return (filename) => {
    // The name may become that of a file that we write.
    if (filename.length > longestFilename || !/^[\w.!+-]+$/.test(filename) || !archiveEnding.test(filename))
      return undefined;
    const separator = [...filename.matchAll(/[-_](?=v?\d)/gi)].find(
      ({ index }) => normalizeName(filename.slice(0, index)) === name,
    );
    if (!separator) return undefined;
    const rest = filename.slice(separator.index + 1);
    if (!filename.endsWith('.whl'))
      return binaryDistribution.test(rest) ? undefined : rest.replace(archiveEnding, '');
    const parts = rest.split('-');
    return parts.length === 4 || parts.length === 5 ? parts[0]?.replaceAll('_', '-') : undefined;
  };
}

function repaired(written: string): Version | undefined {
  return unlessInvalid(() => tryParseVersion(readVersion(written).value));
}
