import { normalizeName } from '../standards/names.js';
import { uniqueBy } from '../support/collections.js';
import {
  claimantsOf,
  clueOf,
  debianPackageWith,
  idOfClue,
  ownerOf,
  resolvesInSecondTier,
} from './catalogue.js';
import type { Findings } from './detectors/types.js';
import { catalogueIdOf } from './identify.js';
import { nameOfId, plainName } from './ids.js';
import { isDefault, makeNeed } from './merge.js';
import { isProvided, pythonSupplierOf, stemOf } from './provided.js';
import type { Bundle, Clue, Need } from './types.js';

export interface Resolution {
  /** One for each clue; they are not merged yet. */
  needs: Need[];
  unresolved: Clue[];
  buildImports: Findings['buildImports'];
}

/** `buildRequirements` are normalised names: what those Python packages supply is no need. */
export function resolveClues(clues: Clue[], bundles: Bundle[], buildRequirements: Set<string>): Resolution {
  const resolution: Resolution = { needs: [], unresolved: [], buildImports: [] };
  const bundled = new Set(bundles.filter(({ useSystem }) => !useSystem).map(({ id }) => id));
  const uncatalogued: Clue[] = [];
  const families = new Set<string>();
  const corroborating: Need[] = [];
  // Of two libraries with the same header, the build means the one that it names.
  const named = clues
    .filter((clue) => clue.kind !== 'header' && !clue.corroborates)
    .sort((a, b) => Number(isDefault(b)) - Number(isDefault(a)))
    .map(catalogueIdOf);
  for (const clue of clues.filter((each) => !isProvided(each))) {
    const supplier = pythonSupplierOf(clue);
    const claimants = clue.kind === 'header' ? claimantsOf(clue.name) : [];
    const id = supplier
      ? undefined
      : ((claimants.length > 1 ? named.find((each) => each && claimants.includes(each)) : undefined) ??
        catalogueIdOf(clue));
    if (supplier) {
      if (!clue.feature) resolution.buildImports.push({ name: supplier, evidence: clue.evidence });
    } else if (clue.corroborates) {
      if (id) corroborating.push(needFrom(id, clue));
    } else if (id === undefined) {
      if (clue.role === 'run' || !buildRequirements.has(stemOf(clue))) uncatalogued.push(clue);
    } else if (clue.kind !== 'header' || !bundled.has(id)) {
      resolution.needs.push(needFrom(id, clue));
      if (isDefault(clue)) families.add(familyOf(stemOf(clue)));
    }
  }
  // `foo_extra.h` comes with the `foo.h` that the catalogue knows.
  const strangers = uncatalogued.filter(
    (clue) => clue.kind !== 'header' || !families.has(familyOf(stemOf(clue))),
  );
  resolution.unresolved = newsAmong(resolveSecondTier(strangers, resolution.needs), resolution.needs, clues);
  for (const { id, evidence } of corroborating) {
    resolution.needs.find((need) => need.id === id)?.evidence.push(...evidence);
  }
  return resolution;
}

/**
 * A library often leaves several clues. The most telling one names the need, and the rest become its evidence.
 * Adds to `needs`, and returns the required clues that are left.
 */
function resolveSecondTier(clues: Clue[], needs: Need[]): Clue[] {
  const unresolved: Clue[] = [];
  const order = ['pkgconfig', 'cmake', 'link', 'soname', 'program', 'crate', 'header'];
  const owners = new Map<string, string>();
  for (const clue of clues.toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind))) {
    const inDebian = debianPackageWith(clue);
    const keys = [`${clue.role} ${familyOf(stemOf(clue))}`, `${clue.role} ${inDebian ?? idOfClue(clue)}`];
    const known = keys.map((key) => owners.get(key)).find((id) => id !== undefined);
    if (known === undefined && clue.kind === 'header' && clue.feature) continue;
    if (known !== undefined || resolvesInSecondTier(clue.kind, clue.name)) {
      const id = known ?? idOfClue(clue);
      for (const key of keys) owners.set(key, id);
      // An optional library that may be packaged nowhere must not make a recipe fail.
      const feature = clue.feature && {
        ...clue.feature,
        byDefault: isDefault(clue) && inDebian !== undefined,
      };
      needs.push(needFrom(id, feature ? { ...clue, feature } : clue));
    } else if (!clue.feature) {
      unresolved.push(clue);
    }
  }
  return unresolved;
}

/** Leaves out what probably belongs to a library that was found anyway. */
function newsAmong(unresolved: Clue[], needs: Need[], clues: Clue[]): Clue[] {
  const found = new Set(needs.map(({ id }) => familyOf(nameOfId(id))));
  const libraries = needs.filter((need) => need.role === 'host' && isDefault(need));
  // We know no header of a library that the catalogue lacks, and pkg-config or `foo-config` may add a folder.
  const explainsAny = libraries.some(({ id }) => clueOf(id));
  const explainsBare = clues.some(
    (clue) =>
      clue.role === 'host' && isDefault(clue) && (clue.kind === 'pkgconfig' || clue.kind === 'program'),
  );
  const isExplained = ({ kind, name }: Clue): boolean =>
    kind === 'header' && (explainsAny || (explainsBare && !name.includes('/')));
  const news = unresolved.filter((clue) => !found.has(familyOf(stemOf(clue))) && !isExplained(clue));
  return uniqueBy(news, ({ kind, name }) => `${kind} ${name}`);
}

/** `libfoo-2.0`, `foo2` and `foo_util` are all of the family `foo`. */
function familyOf(name: string): string {
  const normal = normalizeName(name);
  return /^(?:lib)?([a-z]{3,})/.exec(normal)?.[1] ?? normal;
}

function needFrom(id: string, { kind, name, role, feature, evidence, specifiers }: Clue): Need {
  // A module of another name may count its versions in its own way, as freetype2 and libavcodec do.

  const sameVersions = kind !== 'pkgconfig' || plainName(name) === plainName(nameOfId(id));
  const isModule = kind === 'pkgconfig' && (id.includes('?') || ownerOf(kind, name) !== undefined);
  return {
    ...makeNeed('found', { id, role, feature, evidence }),
    specifiers: sameVersions ? (specifiers ?? []) : [],
    pkgconfig: isModule ? [name] : [],
  };
}
