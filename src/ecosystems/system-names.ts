import { canonicalId } from '../needs/catalogue.js';
import type { Need } from '../needs/types.js';
import type { Role } from '../standards/types.js';
import { groupBy, lazy } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import type { Note } from '../support/facts.js';
import { shippedJson } from '../support/shipped.js';
import type { Companions, Layer, MappingDocument, MappingRow, PackageManager } from './pep804/documents.js';
import { familyOf, shippedDocument, userDocuments } from './pep804/search.js';
import { ecosystemWithId } from './registry.js';

export interface Mapped extends Partial<Pick<MappingRow, 'systems' | 'neededOn' | 'keepsBundled'>> {
  /** With `unchecked` there are packages, but their names were never compared with the ecosystem's data. */
  status: 'mapped' | 'unchecked' | 'not-packaged' | 'unknown';
  /** May be empty though mapped: a header-only library needs nothing at run time. */
  packages: string[];
  /** What a recipe lists beside them, without the library's bounds. */
  companions?: Pick<Companions, 'packages' | 'systems'>[];
}

type MappedNeed = Pick<Need, 'id' | 'role' | 'pkgconfig' | 'clues'>;

export interface SystemNames {
  /** As a recipe spells them: `libxml2-dev`, `pkgconfig(libxml-2.0)`, `{{ compiler('c') }}`. */
  packagesFor(need: MappedNeed): Mapped;
  /** As the package manager takes them: `c-compiler`. */
  packagesToInstall(need: MappedNeed): Mapped;
  manager(): PackageManager | undefined;
  /** What was untidy in the user's files. */
  notes: Note[];
}

/** An ecosystem's packages for needs: from the user's PEP 804 files, else ours, else by the ecosystem's own rule. */
export function systemNames(ecosystem: string, mappingFiles: readonly string[]): SystemNames {
  const own = userDocuments(ecosystem, mappingFiles);
  const layers = lazy(() => [own.map(layerOf), shippedDocument(ecosystem) ?? []].flat());

  const resolve = (need: MappedNeed, spell: (row: MappingRow) => Omit<Mapped, 'status'>): Mapped => {
    const rows = rowsFor(need.id, layers());
    if (!rows) return uncatalogued(familyOf(ecosystem), need);
    const row = rows.find(({ specs }) => specs?.[need.role].length) ?? rows.find(isPackaged);
    if (!row) return { status: 'not-packaged', packages: [] };
    return { status: row.unchecked ? 'unchecked' : 'mapped', ...spell(row) };
  };
  return {
    packagesFor: (need) => resolve(need, (row) => forRecipe(row, need)),
    packagesToInstall: (need) =>
      resolve(need, (row) => ({ packages: withVariants(packagesOf(row, need.role), row, need) })),
    manager: () => layers().flatMap(({ managers }) => managers)[0],
    notes: own.flatMap(({ notes }) => notes),
  };
}

function keyOf(id: string): string {
  return (canonicalId(id) ?? id).toLowerCase();
}

/** The user may call a library by an alias, and may repeat that it is one. */
function layerOf({ path, managers, rows }: MappingDocument): Layer {
  const isKnownAlias = ({ id, specsFrom }: MappingRow): boolean =>
    specsFrom !== undefined && id !== specsFrom && keyOf(id) === keyOf(specsFrom);
  const byKey = groupBy(
    rows.filter((row) => !isKnownAlias(row)),
    ({ id }) => keyOf(id),
  );
  return { path, managers, rowsOf: (key) => byKey.get(key) ?? [] };
}

/** Follows `specs_from` through all layers, so that a user's row can point at one of ours. */
function rowsFor(id: string, layers: Layer[]): MappingRow[] | undefined {
  const seen = new Set<string>();
  for (let key = keyOf(id); ; ) {
    // `dep:generic/foo?link=foo` is also answered by a row for `dep:generic/foo`, unless that is another library.
    const bare = key.replace(/\?.*/s, '');
    const keys = canonicalId(bare) === undefined ? [key, bare] : [key];
    const rowsIn = (layer: Layer): MappingRow[] => keys.flatMap((candidate) => layer.rowsOf(candidate));
    const layer = layers.find((candidate) => rowsIn(candidate).length > 0);
    const rows = layer && rowsIn(layer);
    const next = rows?.[0]?.specsFrom;
    if (next === undefined) return rows;
    if (seen.has(key))
      throw new InputError(
        `${layer?.path}: "specs_from" leads from ${key} back to itself`,
        'Give one of those rows "specs".',
      );
    seen.add(key);
    key = keyOf(next);
  }
}

function isPackaged({ specs }: MappingRow): boolean {
  return Object.values(specs ?? {}).some((packages) => packages.length > 0);
}

/** Upstream often lists a library as a tool, or the reverse. A native build takes the same package for both. */
function packagesOf({ specs }: MappingRow, role: Role): string[] {
  if (!specs) return [];
  if (role === 'run' || specs[role].length > 0) return specs[role];
  return specs[role === 'build' ? 'host' : 'build'];
}

function forRecipe(row: MappingRow, need: MappedNeed): Omit<Mapped, 'status'> {
  const companions = row.also.filter(({ clues }) => need.role === 'host' && (!clues || wasSeen(clues, need)));
  return {
    packages: withVariants(recipePackages(row, need), row, need),
    ...(companions.length > 0 && { companions }),
    ...(row.systems && { systems: row.systems }),
    ...(row.neededOn && { neededOn: row.neededOn }),
    ...(row.keepsBundled && { keepsBundled: true }),
  };
}

function withVariants(packages: string[], { variants }: MappingRow, need: MappedNeed): string[] {
  const wanted = variants.filter(([, clues]) => wasSeen(clues, need)).map(([variant]) => `+${variant}`);
  return packages.map((name, index) => (index === 0 ? name + wanted.join('') : name));
}

function wasSeen(patterns: readonly string[], { clues = [] }: MappedNeed): boolean {
  return clues.some(({ name }) =>
    patterns.some((pattern) =>
      pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern,
    ),
  );
}

function recipePackages(row: MappingRow, { role, pkgconfig }: MappedNeed): string[] {
  if (role === 'run') return packagesOf(row, role);
  // A build may try several module names for one library, so only those that Fedora is known to have count.
  const modules = pkgconfig.filter((module) => row.pkgconfig.includes(module));
  if (modules.length > 0) return modules.map((module) => `pkgconfig(${module})`);
  return row.recipe ?? packagesOf(row, role);
}

/** An ecosystem without a target may be `like` one that has, and then takes that one's names unchecked. */
function uncatalogued(family: string, need: MappedNeed): Mapped {
  const own = ecosystemWithId(family);
  const model =
    own ?? ecosystemWithId(shippedJson<Record<string, string>>('data/ecosystems-like.json')[family] ?? '');
  const mapped: Mapped = model?.uncataloguedPackages(need) ?? { status: 'unknown', packages: [] };
  return own || mapped.status === 'unknown' ? mapped : { ...mapped, status: 'unchecked' };
}
