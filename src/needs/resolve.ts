import { groupBy } from '../support/collections.js';
import { countsAsItsLibrary, libraryKeyOf, loosest } from './bounds.js';
import { claimantsOf, clueOf, ownerOf } from './catalogue.js';
import type { Findings } from './detectors/types.js';
import { catalogueIdOf } from './identify.js';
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
  const wanted = withFallbackBounds(all).filter((clue) => isName(clue.name) && !isProvided(clue));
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

/** A build may pass an empty string, or any other text, where a name belongs. */
function isName(name: string): boolean {
  return /^[ -~]{1,200}$/.test(name) && /[a-z]/i.test(name);
}

/** Where a script asks pkg-config again after a failure, the lowest bound is the one that holds. */
function withFallbackBounds(clues: Clue[]): Clue[] {
  const retries = groupBy(
    clues.filter(({ corroborates, specifiers }) => corroborates && specifiers?.length),
    libraryKeyOf,
  );
  return clues.map((clue) => {
    const chain = clue.specifiers?.length ? retries.get(libraryKeyOf(clue)) : undefined;
    if (!chain) return clue;
    const specifiers = loosest([clue, ...chain].map((each) => each.specifiers ?? []));
    // The first try may fail, but the library is required if the last one may not.
    const isRequired = !clue.feature?.disable && isDefault(clue) && chain.some(({ feature }) => !feature);
    return { ...clue, specifiers, feature: isRequired ? undefined : clue.feature };
  });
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
  const isModule = kind === 'pkgconfig' && (clueOf(id) !== undefined || ownerOf(kind, name) !== undefined);
  return {
    ...makeNeed('found', { id, role, feature, evidence }),
    specifiers: countsAsItsLibrary({ kind, name }) ? (specifiers ?? []) : [],
    pkgconfig: isModule ? [name] : [],
    clues: [{ kind, name }],
  };
}
