import { claimantsOf, clueOf, ownerOf } from './catalogue.js';
import type { Findings } from './detectors/types.js';
import { catalogueIdOf } from './identify.js';
import { nameOfId, plainName } from './ids.js';
import { isDefault, makeNeed } from './merge.js';
import { familyOf, isProvided, pythonSupplierOf, stemOf } from './provided.js';
import type { Bundle, Clue, Need } from './types.js';

export interface Resolution {
  /** One for each clue that the catalogue knows; they are not merged yet. */
  needs: Need[];
  uncatalogued: Clue[];
  /** The Python packages that supply other clues, such as NumPy for its headers. */
  buildImports: Findings['buildImports'];
}

/** Says whose each clue is. `buildRequirements` are normalised names: what those packages supply is no need. */
export function resolveClues(all: Clue[], bundles: Bundle[], buildRequirements: Set<string>): Resolution {
  const wanted = all.filter((clue) => !isProvided(clue));
  const buildImports = wanted.flatMap((clue) => {
    const name = pythonSupplierOf(clue);
    return name && !clue.feature ? [{ name, evidence: clue.evidence }] : [];
  });
  const idOf = identifierAmong(all);
  const clues = wanted.filter((clue) => !pythonSupplierOf(clue)).map((clue) => ({ clue, id: idOf(clue) }));

  // The headers of a library that is always compiled from the release's copy are that copy's.
  const bundled = new Set(bundles.filter(({ useSystem }) => !useSystem).map(({ id }) => id));
  const catalogued = clues.flatMap(({ clue, id }) =>
    id === undefined || clue.corroborates || (clue.kind === 'header' && bundled.has(id))
      ? []
      : [{ clue, id }],
  );
  const needs = catalogued.map(({ clue, id }) => needFrom(id, clue));
  for (const { clue, id } of clues) {
    if (clue.corroborates) needs.find((need) => need.id === id)?.evidence.push(clue.evidence);
  }

  // `foo_extra.h` comes with the `foo.h` that the catalogue knows.
  const families = new Set(
    catalogued.filter(({ clue }) => isDefault(clue)).map(({ clue }) => familyOf(stemOf(clue))),
  );
  const uncatalogued = clues
    .flatMap(({ clue, id }) => (id === undefined && !clue.corroborates ? [clue] : []))
    .filter((clue) => clue.role === 'run' || !buildRequirements.has(stemOf(clue)))
    .filter((clue) => clue.kind !== 'header' || !families.has(familyOf(stemOf(clue))));
  return { needs, buildImports, uncatalogued: withTentativeHeaders(uncatalogued, all) };
}

/** Gives a clue's id in the catalogue. Of two libraries with the same header, the build means the one that it names. */
function identifierAmong(clues: Clue[]): (clue: Clue) => string | undefined {
  const named = clues
    .filter((clue) => clue.kind !== 'header' && !clue.corroborates)
    .sort((a, b) => Number(isDefault(b)) - Number(isDefault(a)))
    .map(catalogueIdOf);
  return (clue) => {
    const claimants = clue.kind === 'header' ? claimantsOf(clue.name) : [];
    const chosen = claimants.length > 1 ? named.find((id) => id && claimants.includes(id)) : undefined;
    return chosen ?? catalogueIdOf(clue);
  };
}

/** pkg-config or `foo-config` may add a folder to the search path, and then any bare header may lie in it. */
function withTentativeHeaders(uncatalogued: Clue[], all: Clue[]): Clue[] {
  const addsFolders = all.some(
    (clue) =>
      clue.role === 'host' && isDefault(clue) && (clue.kind === 'pkgconfig' || clue.kind === 'program'),
  );
  return uncatalogued.map((clue) =>
    addsFolders && clue.kind === 'header' && !clue.name.includes('/') ? { ...clue, tentative: true } : clue,
  );
}

export function needFrom(id: string, { kind, name, role, feature, evidence, specifiers }: Clue): Need {
  // A module of another name may count its versions in its own way, as freetype2 and libavcodec do.
  const sameVersions = kind !== 'pkgconfig' || plainName(name) === plainName(nameOfId(id));
  const isModule = kind === 'pkgconfig' && (clueOf(id) !== undefined || ownerOf(kind, name) !== undefined);
  return {
    ...makeNeed('found', { id, role, feature, evidence }),
    specifiers: sameVersions ? (specifiers ?? []) : [],
    pkgconfig: isModule ? [name] : [],
    clues: [{ kind, name }],
  };
}
