// Clues that the catalogue lacks. Only a distribution's own index can say whether such a name is a real library.

import { uniqueBy } from '../support/collections.js';
import type { Note } from '../support/facts.js';
import { clueOf, idOfClue } from './catalogue.js';
import { nameOfId } from './ids.js';
import { needsImpliedBy } from './implied.js';
import { isDefault, mergeNeeds } from './merge.js';
import { listWithPlaces } from './obstacles.js';
import { familyOf, stemOf } from './provided.js';
import { needFrom } from './resolve.js';
import type { Clue, ClueKind, Native, Need } from './types.js';

/** The packages that a target is known to have for a need; none if it cannot tell. */
type PackagesOf = (need: Pick<Need, 'id' | 'role' | 'pkgconfig'>) => string[];

const mostExactFirst: ClueKind[] = ['pkgconfig', 'cmake', 'link', 'soname', 'program', 'crate', 'header'];

const clueWords: Record<ClueKind, string> = {
  cmake: 'CMake package',
  crate: 'crate',
  header: 'header',
  link: 'library',
  pkgconfig: 'pkg-config module',
  program: 'program',
  soname: 'library',
};

/** The reading for one target: the uncatalogued clues that it has packages for are needs too. */
export function settleUncatalogued(native: Native, packagesOf: PackagesOf): Native {
  if (native.uncatalogued.length === 0) return native;
  const { added, left } = needsOfUncatalogued(native.uncatalogued, native.needs, packagesOf);
  const needs = mergeNeeds([...native.needs, ...added, ...added.flatMap(needsImpliedBy)]);
  const unresolved = unresolvedAmong(left, needs);
  const notes = [
    ...native.notes.filter(({ code }) => code !== 'need-unresolved'),
    ...notesOnUnresolved(unresolved),
  ];
  return { ...native, needs, uncatalogued: [], unresolved, notes };
}

/** The needs that hold for every target: a build that requires a package by name cannot do without it. */
export function requiredPackages(clues: Clue[]): { needs: Need[]; undecided: Clue[] } {
  const isRequired = (clue: Clue): boolean => namesPackage(clue) && !clue.feature && !clue.tentative;
  return {
    needs: needsOfUncatalogued(clues.filter(isRequired), [], () => []).added,
    undecided: clues.filter((clue) => !isRequired(clue)),
  };
}

function namesPackage({ kind, name }: Clue): boolean {
  return (kind === 'pkgconfig' || kind === 'cmake') && /^\w[\w.+-]{0,99}$/.test(name);
}

/** A library often leaves several clues. The most exact one names the need, and the rest become its evidence. */
function needsOfUncatalogued(
  clues: Clue[],
  known: Need[],
  packagesOf: PackagesOf,
): { added: Need[]; left: Clue[] } {
  const added: Need[] = [];
  const left: Clue[] = [];
  /** The need that stands for a family of names, or for a package, in a role. */
  const owners = new Map<string, Need>();
  const keysOf = ({ id, role }: Need, stem: string, packages: string[]): string[] =>
    [`family ${familyOf(stem)}`, `package ${packages[0] ?? id}`].map((key) => `${role} ${key}`);
  for (const need of known) {
    const clue = clueOf(need.id);
    for (const key of clue ? keysOf(need, stemOf(clue), packagesOf(need)) : []) owners.set(key, need);
  }
  const rank = ({ kind }: Clue): number => mostExactFirst.indexOf(kind);
  for (const clue of clues.toSorted((a, b) => rank(a) - rank(b))) {
    const own = needFrom(idOfClue(clue), clue);
    const packages = /^[\w.+/-]+$/.test(clue.name) ? packagesOf(own) : [];
    const keys = keysOf(own, stemOf(clue), packages);
    const owner = keys.map((key) => owners.get(key)).find((need) => need !== undefined);
    const isPackaged = packages.length > 0;
    // Portable code includes many optional headers, and an index has a file of almost any name.
    const standsAlone = namesPackage(clue) || (isPackaged && !(clue.kind === 'header' && clue.feature));
    if (owner === undefined && !standsAlone) {
      left.push(clue);
      continue;
    }
    // An optional library that the target may lack must not make its recipe fail.
    const stated = clue.feature && { ...clue.feature, byDefault: isDefault(clue) && isPackaged };
    // The sources that include a library's header are compiled only if the search for that library is made.
    const feature = clue.kind === 'header' ? (owner?.feature ?? stated) : stated;
    const need = needFrom(owner?.id ?? own.id, { ...clue, feature });
    for (const key of keys) owners.set(key, owner ?? need);
    added.push(need);
  }
  return { added, left };
}

/** The required clues, without those that probably belong to one of the needs. */
export function unresolvedAmong(clues: Clue[], needs: Need[]): Clue[] {
  const families = new Set(needs.map(({ id }) => familyOf(nameOfId(id))));
  // We know no header of a library that the catalogue lacks, so any may be its own.
  const ownsAnyHeader = needs.some((need) => need.role === 'host' && isDefault(need) && clueOf(need.id));
  const unexplained = clues
    .filter((clue) => !clue.feature && !clue.tentative && !families.has(familyOf(stemOf(clue))))
    .filter(({ kind }) => kind !== 'header' || !ownsAnyHeader)
    .sort((a, b) => mostExactFirst.indexOf(a.kind) - mostExactFirst.indexOf(b.kind));
  return uniqueBy(unexplained, ({ kind, name }) => `${kind} ${name}`);
}

export function notesOnUnresolved(clues: Clue[]): Note[] {
  if (clues.length === 0) return [];
  const named = listWithPlaces(
    clues.map(({ kind, name, evidence }) => ({ name, evidence, what: clueWords[kind] })),
  );
  const message = `No package is known for ${named}. Find what provides ${clues.length > 1 ? 'them' : 'it'} and add that to the recipe.`;
  const otherCause = clues.some(({ looksMissing }) => looksMissing)
    ? " If a header is upstream's own, the release lacks it and cannot build: take the source from upstream's repository."
    : '';
  return [{ code: 'need-unresolved', message: message + otherCause }];
}
