import { readExternalRequirement } from '../../standards/depurl.js';
import { parseJson } from '../../standards/json.js';
import type { System } from '../../standards/marker-conditions.js';
import { systemValues } from '../../standards/markers.js';
import { attempt, ParseError } from '../../standards/scanner.js';
import type { Role } from '../../standards/types.js';
import { StrictChecker } from '../../support/checker.js';
import { groupBy, isRecord } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { readUserFile } from '../../support/files.js';
import { shippedJson } from '../../support/shipped.js';
import { TableReader } from '../../support/table-reader.js';
import { oneLine } from '../../support/text.js';
import { readLine, readWords } from './fields.js';
import { type ManagerCommand, type PackageManager, readManagers } from './managers.js';

/** One row of a PEP 804 mapping. It has `specs`, or takes them from the row of another id. */
export interface MappingRow {
  id: string;
  specs?: Record<Role, string[]>;
  specsFrom?: string;
  /** Nobody has compared these names with the ecosystem's own data. */
  unchecked: boolean;
  /** What a recipe writes in place of the packages that one installs, such as `{{ compiler('c') }}`. */
  recipe?: string[];
  /** The pkg-config modules by which a Fedora spec may ask for the development package. */
  pkgconfig: string[];
  /** The systems for which the ecosystem builds these packages; absent if it does for all. */
  systems?: System[];
  /** The systems that need the packages; the others have the library built in. Absent if all do. */
  neededOn?: System[];
  also: Companions[];
  /** The variants of the first package, each with the names of the clues that call for it. */
  variants: [variant: string, clues: string[]][];
  /** The package cannot stand in for a release's own copy of the library. */
  keepsBundled: boolean;
}

/** Further packages that a build against a library needs. */
export interface Companions {
  packages: string[];
  /** Only on these systems. */
  systems?: System[];
  /** Only if one of these clues was seen. A final `*` matches any ending. */
  clues?: string[];
}

export type { ManagerCommand, PackageManager };

/** A PEP 804 mapping or registry. */
export interface MappingDocument {
  path: string;
  name?: string;
  rows: MappingRow[];
  managers: PackageManager[];
  /** What was untidy, and read all the same. */
  notes: Note[];
}

/** A document that is ready for look-ups. */
export interface Layer extends Pick<MappingDocument, 'path' | 'managers'> {
  /** `id` is canonical, and in lower case. Rows that share an id are alternatives. */
  rowsOf(id: string): MappingRow[];
}

const documentKeys = ['$schema', 'schema_version', 'name', 'description', 'mappings', 'package_managers'];

const hint = 'Correct the file: it must be a PEP 804 mapping, as docs/mappings.md describes.';
const rowKeys = ['id', 'specs', 'specs_from', 'description', 'urls', 'extra_metadata'];

export function readDocument(path: string): MappingDocument {
  const { text, encoding } = readUserFile(path);
  const checker = new StrictChecker(path, hint);
  if (encoding !== 'UTF-8') checker.warn('', `it is in ${encoding}. Save it as plain UTF-8.`);
  const root = tableOf(parseJson(text, path, hint) ?? [], checker, [...documentKeys, 'definitions']);
  if ((root.raw('schema_version') ?? 1) !== 1)
    throw root.wrong('schema_version', '1, the only version that recipegen reads');
  if (!root.has('mappings') && !root.has('definitions')) throw root.wrong('mappings', 'an array');
  return {
    path,
    name: root.has('name') ? readLine(root, 'name') : undefined,
    rows: root.has('mappings')
      ? root.tables('mappings', rowKeys).map(readRow)
      : root.tables('definitions', ['id', 'description', 'provides', 'urls']).flatMap(aliasRows),
    managers: readManagers(root),
    notes: checker.problems.map(({ key, message }) => ({
      code: 'mapping-untidy',
      message: oneLine([path, key, message].filter(Boolean).join(': ')),
    })),
  };
}

/** A recipe wants a few of our hundreds of rows, so each is read only on demand. */
export function readShippedDocument(path: string): Layer {
  const document = shippedJson<{ mappings: { id: string }[] }>(path);
  const checker = new StrictChecker(path, hint);
  const byId = groupBy(document.mappings, ({ id }) => id.toLowerCase());
  return {
    path,
    managers: readManagers(tableOf(document, checker)),
    rowsOf: (id) => (byId.get(id) ?? []).map((row) => readRow(tableOf(row, checker))),
  };
}

function tableOf(value: unknown, checker: StrictChecker, keys?: string[]): TableReader {
  return new TableReader(value, { checker, unknownKeys: 'warning' }, '', keys);
}

/** In a registry, an id that provides one that is not virtual is another name for it. */
function aliasRows(definition: TableReader): MappingRow[] {
  const id = readId(definition, 'id');
  const provided = readWords(definition, 'provides')?.map((text) => readId(definition, 'provides', text));
  const specsFrom = provided?.find((other) => !other.startsWith('dep:virtual/'));
  return specsFrom === undefined
    ? []
    : [{ id, specsFrom, ...readExtraMetadata(definition.table('extra_metadata')) }];
}

function readRow(row: TableReader): MappingRow {
  if (row.has('specs') === row.has('specs_from'))
    throw new InputError(`${row.file}: ${row.path} must have either "specs" or "specs_from"`, hint);
  return {
    id: readId(row, 'id'),
    specs: row.has('specs') ? readSpecs(row) : undefined,
    specsFrom: row.has('specs_from') ? readId(row, 'specs_from') : undefined,
    ...readExtraMetadata(row.table('extra_metadata')),
  };
}

/** The standard leaves this table to each tool. mappings/README.md describes our keys. */
function readExtraMetadata(extra: TableReader): Omit<MappingRow, 'id' | 'specs' | 'specsFrom'> {
  const variants = extra.table('variants');
  return {
    unchecked: extra.raw('unchecked') === true,
    recipe: readPackages(extra, 'recipe'),
    pkgconfig: readPackages(extra, 'pkgconfig') ?? [],
    systems: readSystems(extra, 'systems'),
    neededOn: readSystems(extra, 'needed-on'),
    also: extra.tables('also', ['packages', 'systems', 'clues']).map((table) => ({
      packages: readPackages(table, 'packages') ?? [],
      systems: readSystems(table, 'systems'),
      clues: table.strings('clues'),
    })),
    variants: variants.keys().map((variant) => [variant, variants.strings(variant) ?? []]),
    keepsBundled: extra.raw('keep-bundled') === true,
  };
}

function readSystems(table: TableReader, key: string): System[] | undefined {
  const names = table.strings(key);
  if (!names) return undefined;
  if (names.length > 0 && names.every(isSystem)) return names;
  throw table.wrong(key, 'one or more of linux, macos and windows');
}

function isSystem(name: string): name is System {
  return Object.hasOwn(systemValues, name);
}

function readId(table: TableReader, key: string, text = readLine(table, key)): string {
  const read = attempt(() => readExternalRequirement(text));
  if (read instanceof ParseError) throw table.wrong(key, 'a DepURL such as "dep:generic/zlib"', text);
  for (const { before, after } of read.repairs)
    table.warn(key, `it is spelled "${before}". Write "${after}".`);
  return read.value.id;
}

function readSpecs(row: TableReader): Record<Role, string[]> {
  if (!isRecord(row.raw('specs'))) {
    const packages = readPackages(row, 'specs') ?? [];
    return { build: packages, host: packages, run: packages };
  }
  // For some months the tools called the host role build_host.
  const specs = row.table('specs', ['build', 'host', 'build_host', 'run']);
  const read = (role: string): string[] => readPackages(specs, role) ?? [];
  return { build: read('build'), host: [...read('host'), ...read('build_host')], run: read('run') };
}

function readPackages(table: TableReader, key: string): string[] | undefined {
  const packages = readWords(table, key);
  const option = packages?.find((name) => name.startsWith('-'));
  if (option) throw table.wrong(key, 'the name of a package, not an option', option);
  return packages;
}
