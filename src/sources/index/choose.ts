import {
  asksForPrerelease,
  formatSpecifiers,
  readSpecifiers,
  satisfies,
} from '../../standards/specifiers.js';
import type { Specifier } from '../../standards/types.js';
import { compareVersions, formatVersion, isPrerelease, tryParseVersion } from '../../standards/version.js';
import { InputError } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { listOf, oneLine } from '../../support/text.js';
import type { SourceOptions } from '../types.js';
import type { Link } from './page.js';
import { bestSdist, bestWheel, isWheel, type Release } from './releases.js';

export interface Wanted {
  /** Normalised. */
  name: string;
  specifiers: Specifier[];
  extras: string[];
  /** One file of the release, as a PURL may name it. */
  filename?: string;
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
  releases: readonly Release[],
  wanted: Wanted,
  count: number,
  { pre, python }: Preferences,
): [Choice, ...Choice[]] {
  const { specifiers, filename } = wanted;
  const matching = releases.filter((release) => matches(release, specifiers));
  const exact = specifiers.some(
    ({ operator, version }) => operator === '===' || (operator === '==' && !version.endsWith('*')),
  );
  const takesPre = pre || asksForPrerelease(specifiers);
  // Each rule is given up only if keeping it leaves nothing; the last in the list goes first.
  const rules: ((release: Release, link: Link) => boolean)[] = [
    (_, link) => link.yanked === undefined,
    (_, link) => admits(link, python),
    (release) => release.legacy === undefined,
    (release) => takesPre || !isPrerelease(release.version),
  ];
  for (let givenUp = 0; givenUp < 2 ** (exact ? rules.length : rules.length - 1); givenUp++) {
    const kept = rules.filter((_, index) => !(givenUp & (1 << (rules.length - 1 - index))));
    const choices: Choice[] = [];
    for (const release of matching) {
      const links = release.links.filter((link) => kept.every((rule) => rule(release, link)));
      const main = filename
        ? links.find((link) => link.filename === filename)
        : (bestSdist(links) ?? bestWheel(links, python));
      // One recipe for several versions fetches them all in one way.
      if (!main || (choices[0] && isWheel(main) !== isWheel(choices[0].main))) continue;
      if (choices.push(choiceOf(wanted.name, release, main, python)) >= count) break;
    }
    const [first, ...others] = choices;
    if (first) return [first, ...others];
  }
  throw nothingFits(releases, matching, wanted);
}

export function choiceOf(name: string, release: Release, main: Link, python: string | undefined): Choice {
  const version = formatVersion(release.version);
  const notes: Note[] = [];
  if (main.yanked !== undefined) {
    const reason = main.yanked.trim() && ` (${oneLine(main.yanked).slice(0, 200)})`;
    notes.push({
      code: 'yanked',
      message: `${name} ${version} is yanked from the index${reason}. Package another release if you can.`,
    });
  }
  if (!admits(main, python)) {
    notes.push({
      code: 'requires-python',
      message: `${name} ${version} needs Python ${oneLine(main.requiresPython ?? '').slice(0, 200)}, but the target has ${python}. Choose another release, or set --python.`,
    });
  }
  return { version, main, wheel: isWheel(main) ? undefined : bestWheel(release.links, python), notes };
}

function matches({ version, legacy }: Release, specifiers: readonly Specifier[]): boolean {
  return specifiers.every(
    (clause) => (clause.operator === '===' && clause.version === legacy) || satisfies(version, [clause]),
  );
}

/** The target's patch release is not known, so an early or a late one will do. As in pip, a bad range admits all. */
function admits({ requiresPython }: Link, python: string | undefined): boolean {
  if (!requiresPython || !python) return true;
  try {
    const range = readSpecifiers(requiresPython).value;
    return satisfies(python, range) || satisfies(`${python}.99`, range);
  } catch {
    return true;
  }
}

function nothingFits(releases: readonly Release[], matching: readonly Release[], wanted: Wanted): InputError {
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
function nearest(releases: readonly Release[], [clause]: readonly Specifier[]): string[] {
  const asked = tryParseVersion(clause?.version.replace('.*', '') ?? '');
  const newer = asked ? releases.filter(({ version }) => compareVersions(version, asked) > 0).length : 0;
  return releases
    .slice(Math.max(0, newer - 2), newer + 2)
    .map(({ version }) => formatVersion(version))
    .reverse();
}
