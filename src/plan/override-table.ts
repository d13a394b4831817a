import { basename, dirname, resolve } from 'node:path';
import { type EcosystemId, ecosystems, type TargetName, targetNames } from '../ecosystems/registry.js';
import { normalizeName } from '../standards/names.js';
import { parseRequirement } from '../standards/requirement.js';
import { parseSpecifiers } from '../standards/specifiers.js';
import { isRecord, lookUp } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { readIfPresent } from '../support/files.js';
import { didYouMean, nearestOf } from '../support/nearest.js';
import type { TableReader } from '../support/table-reader.js';
import type { Override } from './types.js';

const keys = [
  ...['reason', 'versions', 'targets', 'name', 'application', 'vendor', 'extras', 'with', 'without', 'needs'],
  ...['renames', 'drop-bounds', 'drop-upper-bounds', 'drop-requires', 'add-requires', 'environment'],
  ...['build-options', 'patches', 'tests', 'skip-tests', 'failing-tests', 'test-files', 'test-needs'],
  ...[
    'pytest-options',
    'imports',
    'list-files',
    'remove-files',
    'absent-files',
    'compiler-flags',
    'drop-classifiers',
  ],
  ...['license', 'summary', 'source-url', 'version', 'accept'],
];

/** The keys whose value may be a table. */
const tableKeys = ['needs', 'renames', 'add-requires', 'environment', 'skip-tests', 'failing-tests'];

const installedPath = /^\/[^\p{Cc}/*][^\p{Cc}]*$/u;
const pathInRelease = /^[^\p{Cc}/][^\p{Cc}]*$/u;

/** Reads the `overrides` table of recipegen.toml, of a manifest or of an overlay. */
export function readOverrides(document: TableReader): Override[] {
  const table = document.table('overrides');
  return table.keys().flatMap((project) => {
    refuseUnquotedDots(table, project);
    return table.tables(project, keys).map((entry) => readOverride(project, entry));
  });
}

/** TOML reads `[overrides.ruamel.yaml]` as a table inside the entry for ruamel. */
function refuseUnquotedDots(table: TableReader, project: string): void {
  const parts = [project];
  for (let value = table.raw(project); isRecord(value); ) {
    const isTable = (inner: unknown): boolean => [inner].flat().every(isRecord) && [inner].flat().length > 0;
    const nested = Object.entries(value).find(
      ([key, inner]) =>
        isTable(inner) &&
        !keys.includes(key.toLowerCase().replaceAll('_', '-')) &&
        nearestOf(key, tableKeys) === undefined,
    );
    if (!nested) break;
    parts.push(nested[0]);
    value = nested[1];
  }
  if (parts.length === 1) return;
  const name = parts.join('.');
  throw new InputError(
    `${table.file}: the dot in [overrides.${name}] starts a new table`,
    `Write [overrides."${name}"].`,
  );
}

function readOverride(project: string, entry: TableReader): Override {
  const strings = (key: string): string[] => entry.strings(key) ?? [];
  const names = (key: string): string[] => strings(key).map(normalizeName);
  const reason = entry.string('reason') ?? 'set by the packager';
  return {
    project: normalizeName(project.trim()),
    reason,
    versions: parsed(
      entry,
      'versions',
      entry.string('versions') ?? '',
      'a range such as ">=1.2,<2"',
      parseSpecifiers,
    ),
    ecosystems: strings('targets').map((target) => ecosystemOf(target, entry)),
    evidence: { file: basename(entry.file), key: `overrides.${project}` },
    name: entry.string('name'),
    application: entry.boolean('application'),
    vendor: entry.boolean('vendor'),
    tests: entry.choice('tests', ['run', 'import']),
    extras: names('extras'),
    with: strings('with'),
    without: strings('without'),
    needs: byRole(entry, 'needs', ['build', 'host', 'run'], 'host').map(({ text, role }) => ({
      name: text,
      role,
    })),
    renames: entry.stringTable('renames'),
    dropBounds: [
      ...names('drop-upper-bounds').map((name) => ({ name, bounds: 'upper' as const })),
      ...names('drop-bounds').map((name) => ({ name, bounds: 'all' as const })),
    ],
    dropRequires: names('drop-requires'),
    addRequires: byRole(entry, 'add-requires', ['build', 'run', 'test'], 'run').map(({ text, role }) => ({
      requirement: parsed(entry, 'add-requires', text, 'requirements such as "cython>=3"', parseRequirement),
      role,
    })),
    environment: readEnvironment(entry),
    buildOptions: strings('build-options'),
    patches: strings('patches').map((path) => readPatch(path, entry)),
    skipTests: testsWithReasons(entry, 'skip-tests', reason),
    failingTests: testsWithReasons(entry, 'failing-tests', reason),
    testFiles: matching(entry, 'test-files', pathInRelease, 'paths inside the release'),
    testNeeds: strings('test-needs'),
    pytestOptions: strings('pytest-options'),
    imports:
      entry.raw('imports') === undefined
        ? undefined
        : matching(entry, 'imports', /^[\p{L}_][\p{L}\p{N}_.]*$/u, 'names of modules'),
    listFiles: matching(entry, 'list-files', installedPath, 'absolute paths, such as "/usr/share/demo"'),
    removeFiles: matching(entry, 'remove-files', installedPath, 'absolute paths, such as "/usr/share/demo"'),
    absentFiles: strings('absent-files'),
    compilerFlags: matching(entry, 'compiler-flags', /^-[\w=+,./-]+$/, 'single flags, such as "-std=gnu17"'),
    dropClassifiers: matching(entry, 'drop-classifiers', /^\w[\w .:/()+#,-]*$/, 'classifiers'),
    license: entry.string('license'),
    summary: entry.string('summary'),
    sourceUrl: entry.string('source-url'),
    version: entry.string('version'),
    accept: strings('accept'),
  };
}

/** A list of tests, or a table that gives each its own reason. */
function testsWithReasons(entry: TableReader, key: string, reason: string): Override['skipTests'] {
  if (Array.isArray(entry.raw(key))) return (entry.strings(key) ?? []).map((test) => ({ test, reason }));
  return entry.stringTable(key).map(([test, why]) => ({ test, reason: why }));
}

function matching(entry: TableReader, key: string, pattern: RegExp, expected: string): string[] {
  const values = entry.strings(key) ?? [];
  const wrong = values.find((value) => !pattern.test(value) || value.split('/').includes('..'));
  if (wrong !== undefined) throw entry.wrong(key, expected, wrong);
  return values;
}

/** A table of lists by role, or one list for the usual role. */
function byRole<Role extends string>(
  entry: TableReader,
  key: string,
  roles: Role[],
  usual: Role,
): { text: string; role: Role }[] {
  if (Array.isArray(entry.raw(key))) return (entry.strings(key) ?? []).map((text) => ({ text, role: usual }));
  const table = entry.table(key, roles);
  return roles.flatMap((role) => (table.strings(role) ?? []).map((text) => ({ text, role })));
}

function parsed<T>(
  entry: TableReader,
  key: string,
  text: string,
  expected: string,
  parse: (text: string) => T,
): T {
  try {
    return parse(text);
  } catch {
    throw entry.wrong(key, expected, text);
  }
}

function ecosystemOf(target: string, entry: TableReader): EcosystemId {
  const ecosystem = lookUp<(typeof ecosystems)[TargetName]>(ecosystems, target.toLowerCase());
  if (ecosystem) return ecosystem.id;
  throw new InputError(`${entry.file}: there is no target "${target}"`, didYouMean(target, targetNames));
}

function readEnvironment(entry: TableReader): Override['environment'] {
  const variables = entry.stringTable('environment');
  const wrong = variables.find(([name]) => !/^[A-Za-z_]\w*$/.test(name));
  if (wrong) throw entry.wrong('environment', 'keyed by names of variables', wrong[0]);
  return variables;
}

/** A patch lies relative to the file that names it. */
function readPatch(path: string, entry: TableReader): Override['patches'][number] {
  const name = basename(path);
  if (!/^\w[\w.+-]*$/.test(name))
    throw entry.wrong('patches', 'files named with letters, digits and ._+-', path);
  const content = readIfPresent(resolve(dirname(entry.file), path));
  if (!content) {
    throw new InputError(
      `${entry.file}: the patch ${path} does not exist`,
      "Give its path from that file's folder.",
    );
  }
  return { name, content: content.toString('utf8') };
}
