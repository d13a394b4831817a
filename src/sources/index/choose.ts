import {
  asksForPrerelease,
  formatSpecifiers,
  readSpecifiers,
  satisfies,
} from '../../standards/specifiers.js';
import type { Specifier } from '../../standards/types.js';
import { compareVersions, formatVersion, isPrerelease, tryParseVersion } from '../../standards/version.js';
import { groupBy, remembered } from '../../support/collections.js';
import { InputError, unlessInvalid } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { listOf, oneLine } from '../../support/text.js';
import type { ExpectedHashes } from '../hashing.js';
import type { SourceOptions } from '../types.js';
import type { Link } from './page.js';
import { bestSdist, bestWheel, type IndexedRelease, isWheel, runsOnLinux } from './releases.js';

export interface Wanted {
  /** Normalised. */
  name: string;
  specifiers: Specifier[];
  extras: string[];
  /** One file of the release, as a PURL may name it. */
  filename?: string;
  /** What the user says that the file must have. */
  hashes?: ExpectedHashes;
}

export interface Choice {
  version: string;
  /** The sdist or, if there is none, a wheel. */
  main: Link;
  /** A wheel beside the sdist. */
  wheel?: Link;
  notes: Note[];
}

type Preferences = Pick<SourceOptions, 'pre' | 'python'>;

/** The newest `count` releases that pip would take. Where pip would give up, a doubtful one comes with a note. */
export function choose(
  releases: readonly IndexedRelease[],
  wanted: Wanted,
  count: number,
  { pre, python }: Preferences,
): [Choice, ...Choice[]] {
  const { name, specifiers, filename } = wanted;
  const matching = releases.filter((release) => matches(release, specifiers));
  const isUsable = (link: Link): boolean =>
    filename ? link.filename === filename : !isWheel(link) || runsOnLinux(link);

  let files = matching.flatMap((release) =>
    release.links.filter(isUsable).map((link) => ({ release, link })),
  );
  if (!pinsOneVersion(specifiers)) files = files.filter(({ link }) => link.yanked === undefined);
  const takesPre = pre || asksForPrerelease(specifiers);
  const admitted = new Map<string | undefined, boolean>();
  // The weightiest comes first. One that would leave no file is passed over.
  const preferences: ((file: { release: IndexedRelease; link: Link }) => boolean)[] = [
    ({ link }) => link.yanked === undefined,
    ({ link }) => remembered(admitted, link.requiresPython, (range) => admits(range, python)),
    ({ release }) => release.legacy === undefined,
    ({ release }) => takesPre || !isPrerelease(release.version),
  ];
  for (const isPreferred of preferences) if (files.some(isPreferred)) files = files.filter(isPreferred);

  const choices: Choice[] = [];
  for (const [release, itsFiles] of groupBy(files, (file) => file.release)) {
    const links = itsFiles.map(({ link }) => link);
    const main = bestSdist(links) ?? bestWheel(links, python) ?? links[0];
    // One recipe for several versions fetches them all in one way.
    if (!main || (choices[0] && isWheel(main) !== isWheel(choices[0].main))) continue;
    if (choices.push(choiceOf(name, release, main, python)) >= count) break;
  }
  const [first, ...others] = choices;
  if (!first) throw nothingFits(releases, matching, wanted);
  return [first, ...others];
}

/** Only such a request may get a yanked file (PEP 592). */
function pinsOneVersion(specifiers: readonly Specifier[]): boolean {
  return specifiers.some(
    ({ operator, version }) => operator === '===' || (operator === '==' && !version.endsWith('*')),
  );
}

export function choiceOf(
  name: string,
  release: IndexedRelease,
  main: Link,
  python: string | undefined,
): Choice {
  const version = formatVersion(release.version);
  const notes: Note[] = [];
  if (main.yanked !== undefined) {
    const reason = main.yanked.trim() && ` (${oneLine(main.yanked).slice(0, 200)})`;
    notes.push({
      code: 'yanked',
      message: `${name} ${version} is yanked from the index${reason}. Package another release if you can.`,
    });
  }
  if (!admits(main.requiresPython, python)) {
    notes.push({
      code: 'requires-python',
      message: `${name} ${version} needs Python ${oneLine(main.requiresPython ?? '').slice(0, 200)}, but the target has ${python}. Choose another release, or set --python.`,
    });
  }
  return { version, main, wheel: isWheel(main) ? undefined : bestWheel(release.links, python), notes };
}

function matches({ version, legacy }: IndexedRelease, specifiers: readonly Specifier[]): boolean {
  return specifiers.every(
    (clause) => (clause.operator === '===' && clause.version === legacy) || satisfies(version, [clause]),
  );
}

/** The target's patch release is not known, so an early or a late one will do. As in pip, a bad range admits all. */
function admits(requiresPython: string | undefined, python: string | undefined): boolean {
  if (!requiresPython || !python) return true;
  const range = unlessInvalid(() => readSpecifiers(requiresPython).value) ?? [];
  return range.length === 0 || satisfies(python, range) || satisfies(`${python}.99`, range);
}

function nothingFits(
  releases: readonly IndexedRelease[],
  matching: readonly IndexedRelease[],
  wanted: Wanted,
): InputError {
  const { name, specifiers, filename } = wanted;
  const asked = name + formatSpecifiers(specifiers);
  const [newest] = matching;
  if (releases.length === 0)
    return new InputError(
      `the index lists no sdist or wheel of ${name}`,
      'Check the name, --index-url and your credentials.',
    );
  if (!newest)
    return new InputError(
      `no release on the index matches ${asked}`,
      `The nearest are ${listOf(nearest(releases, specifiers))}.`,
    );
  if (filename)
    return new InputError(`${asked} has no file named ${filename}`, "Check the PURL's file_name.");
  const yanked = matching.find(({ links }) => links.some((link) => link.yanked !== undefined));
  if (yanked) {
    return new InputError(
      `every usable release that matches ${asked} is yanked`,
      `To take one all the same, ask for it exactly: ${name}==${formatVersion(yanked.version)}.`,
    );
  }
  return new InputError(
    `${asked} has no sdist, and no wheel for Linux`,
    "Give the path or URL of upstream's source archive.",
  );
}

/** Two versions on each side of the first one asked for. */
function nearest(releases: readonly IndexedRelease[], [clause]: readonly Specifier[]): string[] {
  const asked = tryParseVersion(clause?.version.replace('.*', '') ?? '');
  const newer = asked ? releases.filter(({ version }) => compareVersions(version, asked) > 0).length : 0;
  return releases
    .slice(Math.max(0, newer - 2), newer + 2)
    .map(({ version }) => formatVersion(version))
    .reverse();
}
