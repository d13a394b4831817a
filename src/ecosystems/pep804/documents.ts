import { readExternalRequirement } from '../../standards/depurl.js';
import { attempt, ParseError } from '../../standards/scanner.js';
import type { Role } from '../../standards/types.js';
import { groupBy } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { readUserFile } from '../../support/files.js';
import { shippedJson } from '../../support/shipped.js';
import { JsonNode, parseJsonDocument } from './syntax.js';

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
}

export interface ManagerCommand {
  /** One word is `{}`, which stands for the packages. */
  words: string[];
  multiple: 'always' | 'name-only' | 'never';
  elevated: boolean;
}

export interface PackageManager {
  name: string;
  install: ManagerCommand;
  query?: ManagerCommand;
  /** Templates with `{name}`, `{version}` and `{ranges}`. */
  nameOnly: string[];
  exactVersion?: string[];
  ranges?: { syntax: string[]; and?: string; bounds: Map<string, string> };
}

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

const boundKeys = {
  '==': 'equal',
  '>': 'greater_than',
  '>=': 'greater_than_equal',
  '<': 'less_than',
  '<=': 'less_than_equal',
};

const documentKeys = ['$schema', 'schema_version', 'name', 'description', 'mappings', 'package_managers'];

export function readDocument(path: string): MappingDocument {
  const { text, encoding } = readUserFile(path);
  const root = parseJsonDocument(text, path);
  if (encoding !== 'UTF-8') root.warn(`is in ${encoding}. Save it as plain UTF-8.`);
  const field = root.fields([...documentKeys, 'definitions']);
  if (field('schema_version').isPresent && field('schema_version').value !== 1)
    field('schema_version').refuse('1, the only version that recipegen reads');
  const isRegistry = field('definitions').isPresent && !field('mappings').isPresent;
  return {
    path,
    name: field('name').optional((name) => name.text()),
    rows: isRegistry
      ? field('definitions').items().flatMap(aliasRows)
      : field('mappings').items().map(readRow),
    managers: field('package_managers').optional((list) => list.items().map(readManager)) ?? [],
    notes: root.notes,
  };
}

/** A recipe wants a few of our hundreds of rows, so each is read only on demand. */
export function readShippedDocument(path: string): Layer {
  const { mappings, package_managers } = shippedJson<{
    mappings: { id: string }[];
    package_managers: unknown;
  }>(path);
  const nodeOf = (value: unknown): JsonNode => new JsonNode(value, '', path, []);
  const byId = groupBy(mappings, ({ id }) => id.toLowerCase());
  return {
    path,
    managers: nodeOf(package_managers).items().map(readManager),
    rowsOf: (id) => (byId.get(id) ?? []).map(nodeOf).map(readRow),
  };
}

/** In a registry, an id that provides one that is not virtual is another name for it. */
function aliasRows(definition: JsonNode): MappingRow[] {
  const field = definition.fields(['id', 'description', 'provides', 'urls']);
  const id = readId(field('id'));
  const provided = field('provides').optional((list) => list.oneOrMore().map(readId)) ?? [];
  const specsFrom = provided.find((other) => !other.startsWith('dep:virtual/'));
  return specsFrom === undefined ? [] : [{ id, specsFrom, unchecked: false, pkgconfig: [] }];
}

function readRow(row: JsonNode): MappingRow {
  const field = row.fields(['id', 'specs', 'specs_from', 'description', 'urls', 'extra_metadata']);
  if (field('specs').isPresent === field('specs_from').isPresent)
    row.refuse('a row with either "specs" or "specs_from"');
  const extra = field('extra_metadata').optional((table) => table.fields());
  return {
    id: readId(field('id')),
    specs: field('specs').optional(readSpecs),
    specsFrom: field('specs_from').optional(readId),
    unchecked: extra?.('unchecked').value === true,
    recipe: extra?.('recipe').optional(readPackages),
    pkgconfig: extra?.('pkgconfig').optional(readPackages) ?? [],
  };
}

function readId(node: JsonNode): string {
  const read = attempt(() => readExternalRequirement(node.text()));
  if (read instanceof ParseError) node.refuse('a DepURL such as "dep:generic/zlib"');
  for (const { before, after } of read.repairs) node.warn(`is spelled "${before}". Write "${after}".`);
  return read.value.id;
}

function readSpecs(node: JsonNode): Record<Role, string[]> {
  if (!node.isObject) {
    const packages = readPackages(node);
    return { build: packages, host: packages, run: packages };
  }
  // For some months the tools called the host role build_host.
  const field = node.fields(['build', 'host', 'build_host', 'run']);
  const read = (role: JsonNode): string[] => role.optional(readPackages) ?? [];
  return {
    build: read(field('build')),
    host: [...read(field('host')), ...read(field('build_host'))],
    run: read(field('run')),
  };
}

function readPackages(node: JsonNode): string[] {
  return node.oneOrMore().map((item) => {
    if (item.text().startsWith('-')) item.refuse('the name of a package, not an option');
    return item.text();
  });
}

function readManager(manager: JsonNode): PackageManager {
  const field = manager.fields(['name', 'commands', 'specifier_syntax']);
  const command = field('commands').fields(['install', 'query']);
  const syntax = field('specifier_syntax').optional((table) =>
    table.fields(['name_only', 'exact_version', 'version_ranges']),
  );
  return {
    name: field('name').text(),
    install: readCommand(command('install'), 'always'),
    query: command('query').optional((query) => readCommand(query, 'never')),
    nameOnly: syntax?.('name_only').optional(readWords) ?? ['{name}'],
    exactVersion: syntax?.('exact_version').optional(readWords),
    ranges: syntax?.('version_ranges').optional(readRanges),
  };
}

function readCommand(node: JsonNode, usually: ManagerCommand['multiple']): ManagerCommand {
  const field = node.fields(['command', 'multiple_specifiers', 'requires_elevation']);
  const words = readWords(field('command'));
  if (words.filter((word) => word === '{}').length !== 1 || words[0] === '{}')
    field('command').refuse('a program and its arguments, one of them "{}"');
  return {
    words,
    multiple:
      field('multiple_specifiers').optional((how) => how.oneOf(['always', 'name-only', 'never'])) ?? usually,
    elevated: field('requires_elevation').optional((flag) => flag.oneOf([true, false])) ?? false,
  };
}

function readRanges(node: JsonNode): NonNullable<PackageManager['ranges']> {
  const field = node.fields(['syntax', 'and', ...Object.values(boundKeys)]);
  const supported = Object.entries(boundKeys).filter(([, key]) => field(key).value);
  const and = field('and').value;
  return {
    syntax: readWords(field('syntax')),
    and: typeof and === 'string' ? and : undefined,
    bounds: new Map(supported.map(([operator, key]) => [operator, field(key).text()])),
  };
}

function readWords(node: JsonNode): string[] {
  return node.oneOrMore().map((word) => word.text());
}
