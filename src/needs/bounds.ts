// The versions of a library that a build accepts.

import { intersectRanges, toRange, toSpecifiers, uniteRanges } from '../standards/ranges.js';
import { attempt, ParseError } from '../standards/scanner.js';
import { parseSpecifiers } from '../standards/specifiers.js';
import type { Specifier } from '../standards/types.js';
import { lookUp } from '../support/collections.js';
import { idNamed, ownerOf } from './catalogue.js';
import type { LibraryBound } from './detectors/types.js';
import { catalogueIdOf } from './identify.js';
import { matchesAny, versions } from './knowledge.js';
import { familyOf, isProvided, stemOf } from './provided.js';
import type { Clue, NamedClue } from './types.js';

/** `>= 1.2`, `=1.2` or `1.2`, as build tools write a range. One that we cannot read bounds nothing. */
export function readBound(range: string): Specifier[] {
  const specifiers = attempt(() => parseSpecifiers(range.trim().replace(/^=? ?(?=\d)/, '==')));
  return specifiers instanceof ParseError ? [] : specifiers;
}

/** For a build that must meet all of these. Bounds that contradict each other were misread, and give none. */
export function tightest(bounds: Specifier[][]): Specifier[] {
  return outerBounds(intersectRanges(bounds.map(toRange)));
}

/** For a build that takes any of these, as in a chain of fall-backs. */
export function loosest(bounds: Specifier[][]): Specifier[] {
  return outerBounds(uniteRanges(bounds.map(toRange)));
}

function outerBounds(range: ReturnType<typeof toRange>): Specifier[] {
  return toSpecifiers({ lower: range[0]?.lower, upper: range.at(-1)?.upper });
}

/** Whether a bound on it is one on its library. */
export function countsAsItsLibrary({ kind, name }: NamedClue): boolean {
  return kind !== 'pkgconfig' || !matchesAny(versions()['own-numbering'], name);
}

/** The catalogue's id where it has one, else the family of the name: equal for the clues of one library. */
export function libraryKeyOf(clue: NamedClue): string {
  return catalogueIdOf(clue) ?? familyOf(stemOf(clue));
}

/** Each bound as one more sighting of its library, if the default build takes that library from the system. */
export function cluesOfBounds(bounds: LibraryBound[], clues: Clue[]): Clue[] {
  if (bounds.length === 0) return [];
  const libraries = clues
    .filter(
      (clue) =>
        clue.role === 'host' && clue.feature?.byDefault !== false && !clue.corroborates && !isProvided(clue),
    )
    .filter(countsAsItsLibrary)
    .sort((a, b) => Number(b.feature !== undefined) - Number(a.feature !== undefined));
  // A Map keeps the last clue of a library, which is a required one if there is any.
  const byKey = new Map(libraries.map((clue) => [libraryKeyOf(clue), clue]));
  return bounds.flatMap(({ library, specifiers, evidence }) => {
    const name = lookUp(versions()['macro-prefixes'], library) ?? library.toLowerCase();
    const keys = [idNamed(name), ownerOf('link', name.replace(/^lib/, '')), familyOf(name)];
    const clue = keys.map((key) => byKey.get(key ?? '')).find(Boolean);
    const bound = clue ? specifiers() : [];
    return clue && bound.length > 0 ? [{ ...clue, specifiers: bound, evidence }] : [];
  });
}
