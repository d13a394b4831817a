// Checks `[project]` and turns it into core metadata, in one pass.
import type { CoreMetadata } from '../../standards/core-metadata.js';
import type { ExternalTable } from '../../standards/external.js';
import { isValidName, validName } from '../../standards/names.js';
import { stringsAt, type TomlTable } from '../../standards/toml.js';
import { compareVersions, formatVersion, parseVersion } from '../../standards/version.js';
import { keyBelow } from '../../support/checker.js';
import { oneLine } from '../../support/text.js';
import { dependencyFields, externalFields } from './dependencies.js';
import { checkDynamic, projectKeys } from './dynamic.js';
import { licenseFields } from './license.js';
import { peopleFields } from './people.js';
import { checkEntryPoints, importFields } from './python-names.js';
import { checkReadme } from './readme.js';
import type { Field, ProjectTable } from './types.js';

const longestUrlLabel = 32;

export function needsVersion(table: TomlTable): boolean {
  return table.version === undefined && (stringsAt(table, 'dynamic') ?? []).includes('version');
}

/** The result is sound only if the checker holds no error afterwards. */
export function metadataOfProject(
  project: ProjectTable,
  external: ExternalTable,
  dynamicVersion: string | undefined,
): CoreMetadata {
  const { table, checker } = project;
  const strings = (key: string): string[] => checker.strings(`project.${key}`, table[key], (text) => text);
  checker.onlyKeys('project', table, projectKeys, 'warning');
  const identity: Field[] = [
    ['Name', nameOf(project)],
    ['Version', versionOf(project, dynamicVersion)],
  ];
  const dynamic = checkDynamic(project);
  const externals = externalFields(external);
  const metadataVersion =
    dynamic.extendsStatic || externals.length > 0 ? '2.6' : lowestVersion(table, dynamic.fields);
  const readme = checkReadme(project);
  const fields: Field[] = [
    ['Metadata-Version', metadataVersion],
    ...identity,
    ['Summary', summaryOf(project)],
    ['Keywords', strings('keywords').join(',') || undefined],
    ...peopleFields(project, 'authors'),
    ...peopleFields(project, 'maintainers'),
    ...licenseFields(project, compareVersions(metadataVersion, '2.4') >= 0),
    ...strings('classifiers').map((classifier): Field => ['Classifier', classifier]),
    ...urlFields(project),
    ...dependencyFields(project),
    ...externals,
    ['Description-Content-Type', readme.contentType],
    ...importFields(project),
    ...dynamic.fields.map((name): Field => ['Dynamic', name]),
  ];
  checkEntryPoints(project);
  return {
    fields: fields.flatMap(([name, value]) => (value === undefined ? [] : [{ name, value }])),
    body: readme.text,
    warnings: [],
  };
}

/** 2.1 is the floor: it is the first with extras and with the description as the body. */
function lowestVersion(table: TomlTable, dynamicFields: readonly string[]): string {
  if ('import-names' in table || 'import-namespaces' in table) return '2.5';
  if (typeof table.license === 'string' || 'license-files' in table) return '2.4';
  return dynamicFields.length > 0 ? '2.2' : '2.1';
}

function nameOf({ table: { name }, checker }: ProjectTable): string | undefined {
  if (typeof name === 'string' && isValidName(name)) return name;
  return checker.expected('project.name', validName, name);
}

function versionOf({ table, checker }: ProjectTable, dynamicVersion: string | undefined): string | undefined {
  const key = 'project.version';
  if (table.version !== undefined)
    return checker.parsed(key, table.version, (text) => formatVersion(parseVersion(text)));
  if (!needsVersion(table))
    return checker.expected(key, 'a version, or "version" in project.dynamic', undefined);
  return (
    dynamicVersion ??
    checker.error(
      key,
      'core metadata needs a version, and reading alone does not give this dynamic one; pass the sdist instead',
    )
  );
}

function summaryOf({ table, checker }: ProjectTable): string | undefined {
  const summary = checker.string('project.description', table.description);
  if (!summary || !/[\r\n]/.test(summary)) return summary || undefined;
  checker.warn('project.description', 'expected one line, found a line break; the lines are joined');
  return oneLine(summary);
}

function urlFields({ table, checker }: ProjectTable): Field[] {
  return Object.entries(checker.table('project.urls', table.urls) ?? {}).map(([label, url]) => {
    const key = keyBelow('project.urls', label);
    const { length } = [...label];
    if (length > longestUrlLabel)
      checker.error(key, `expected a label of at most ${longestUrlLabel} characters, found ${length}`);
    if (label.includes(','))
      checker.warn(key, 'expected no comma in a label: readers take the first comma for its end');
    return ['Project-URL', `${label}, ${checker.string(key, url)}`];
  });
}
