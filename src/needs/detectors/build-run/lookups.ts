import type { Lookup } from '../../../interpreters/shared/types.js';
import { debianPackageWith, ownerOf } from '../../catalogue.js';
import { catalogueIdOf } from '../../identify.js';
import { isProvided, pythonSupplierOf } from '../../provided.js';
import type { Clue } from '../../types.js';

export type Wanted = Pick<Clue, 'kind' | 'name'>;

/** CMake packages that are programs. */
const programs = new Set(['bison', 'doxygen', 'flex', 'git', 'perl', 'swig']);

/** The implementations of BLAS and LAPACK, among which a recipe chooses by its ecosystem's rules. */
export function isLinearAlgebra({ names }: Lookup): boolean {
  return names.some(
    (name) =>
      /blas(64)?$|^(mkl|blis|accelerate|atlas|lapack)(-|$)/i.test(name) && !/^(cu|roc|hip|cl)/i.test(name),
  );
}

function candidatesOf({ kind, names }: Lookup): Wanted[] {
  return names.map((name) =>
    kind === 'cmake' && programs.has(name.toLowerCase())
      ? { kind: 'program', name: name.toLowerCase() }
      : { kind, name },
  );
}

function isCatalogued(wanted: Wanted): boolean {
  return isProvided(wanted) || pythonSupplierOf(wanted) !== undefined || catalogueIdOf(wanted) !== undefined;
}

/** Whether we know that a distribution can supply it. */
export function isKnown(wanted: Wanted): boolean {
  return isCatalogued(wanted) || debianPackageWith(wanted) !== undefined;
}

/** What a search is after: the first of its names that we know, or of those that its own find module tries. */
export function wantedBy(lookup: Lookup): Wanted[] {
  const own = candidatesOf(lookup);
  const inner = (lookup.through ?? [])
    .filter(({ kind, reach }) => kind !== 'program' && reach.needs.length === 0)
    .flatMap(candidatesOf);
  const telling = inner.filter((wanted) => !isProvided(wanted));
  // A find module of the project's own has a name that no distribution provides.
  const candidates = lookup.through ? [...own.filter(isCatalogued), ...telling] : own;
  const chosen = candidates.find(isCatalogued) ?? candidates.find(isKnown) ?? candidates[0];
  if (!chosen) return [];
  const parts = (lookup.components ?? []).map((part) => `${chosen.name}_${part}`.toLowerCase());
  const libraries = parts.filter((name) => ownerOf('link', name) !== undefined);
  // A find module may go on to find the packages that its own library builds on.
  const bases = telling.filter(
    (wanted) => wanted.kind === 'cmake' && wanted !== chosen && isCatalogued(wanted),
  );
  return [chosen, ...bases, ...libraries.map((name): Wanted => ({ kind: 'link', name }))];
}
