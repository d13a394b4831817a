import type { Search } from '../../../interpreters/shared/types.js';
import { ownerOf } from '../../catalogue.js';
import { catalogueIdOf } from '../../identify.js';
import { isAmong } from '../../knowledge.js';
import { familyOf, isProvided, pythonSupplierOf, stemOf } from '../../provided.js';
import type { NamedClue } from '../../types.js';

/** The implementations of BLAS and LAPACK, among which a recipe chooses by its ecosystem's rules. */
export function isLinearAlgebra({ names }: Search): boolean {
  return names.some((name) => isAmong('linear-algebra', name) && !isAmong('gpu-linear-algebra', name));
}

function candidatesOf({ kind, names }: Search): NamedClue[] {
  return names.map((name) =>
    kind === 'cmake' && isAmong('cmake-programs', name)
      ? { kind: 'program', name: name.toLowerCase() }
      : { kind, name },
  );
}

/** Whether we know what supplies it. */
export function isCatalogued(wanted: NamedClue): boolean {
  return isProvided(wanted) || pythonSupplierOf(wanted) !== undefined || catalogueIdOf(wanted) !== undefined;
}

/** What a search is after: the first of its names that we know, or of those that its own find module tries. */
export function wantedBy(search: Search): NamedClue[] {
  const own = candidatesOf(search);
  const inner = (search.through ?? [])
    .filter(({ kind, guard }) => kind !== 'program' && guard.onlyWith.length === 0)
    .flatMap(candidatesOf);
  const notProvided = inner.filter((wanted) => !isProvided(wanted));
  // A find module of the project's own has a name that no distribution provides.
  const candidates = search.through ? [...own.filter(isCatalogued), ...notProvided] : own;
  const chosen = candidates.find(isCatalogued) ?? candidates[0];
  if (!chosen) return [];
  const parts = (search.components ?? []).map((part) => `${chosen.name}_${part}`.toLowerCase());
  const libraries = parts.filter((name) => ownerOf('link', name) !== undefined);
  // A find module may go on to find the packages that its own library builds on.
  const bases = notProvided.filter(
    (wanted) => wanted.kind === 'cmake' && wanted !== chosen && isCatalogued(wanted),
  );
  // A library that the catalogue lacks may be known to a distribution by any of its clues.
  const aliases = candidates.filter(
    (wanted) =>
      !isCatalogued(chosen) &&
      wanted.kind !== chosen.kind &&
      familyOf(stemOf(wanted)) === familyOf(stemOf(chosen)),
  );
  return [chosen, ...aliases, ...bases, ...libraries.map((name): NamedClue => ({ kind: 'link', name }))];
}
