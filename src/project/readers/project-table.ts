import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt, tablesAt, valueAt } from '../../standards/toml.js';
import { bestOf, known, unknown } from '../../support/facts.js';
import { type Claim, type Claims, claimIf, fileContent, inPyproject, type Release } from '../claims.js';
import { person } from '../people.js';
import { claimDependencies, writtenList } from '../requirements.js';
import { entryPointsOfGroups, entryPointsOfTable } from '../scripts.js';
import type { Person } from '../types.js';
import { requirementSections, stringEntries } from './tables.js';

/** pyproject.toml's `[project]`. What it neither sets nor lists as dynamic is known to be empty. */
export function readProjectTable({ tree, pyproject }: Release): Claims {
  const table = tableAt(pyproject, 'project');
  if (!table) return {};
  const text = (key: string): Claim<string> | undefined =>
    claimIf(stringAt(table, key), inPyproject(`project.${key}`));
  const list = (key: string): Claim<string[]> | undefined =>
    claimIf(stringsAt(table, key), inPyproject(`project.${key}`));
  const people = (key: string): Claim<Person[]> | undefined =>
    claimIf(
      valueAt(table, key)
        ? tablesAt(table, key).flatMap((entry) => person(stringAt(entry, 'name'), stringAt(entry, 'email')))
        : undefined,
      inPyproject(`project.${key}`),
    );
  const licenseFiles =
    stringsAt(table, 'license-files') ??
    stringsAt(table, 'license-files', 'paths') ??
    stringsAt(table, 'license-files', 'globs');
  return {
    name: text('name'),
    version: text('version'),
    summary: text('description'),
    longDescription: fileOrText(tree, table, 'readme', stringAt(table, 'readme')),
    licenseExpression: text('license'),
    licenseText: fileOrText(tree, table, 'license'),
    licenseFiles: claimIf(licenseFiles, inPyproject('project.license-files')),
    classifiers: list('classifiers'),
    authors: people('authors'),
    maintainers: people('maintainers'),
    urls: claimIf(stringEntries(tableAt(table, 'urls')), inPyproject('project.urls')),
    requiresPython: text('requires-python'),
    importNames: declaredImports(table),
    ...dependencies(tree, table),
    entryPoints: entryPoints(table),
  };
}

function fileOrText(tree: Tree, table: TomlTable, key: string, path?: string): Claim<string> | undefined {
  return (
    fileContent(tree, path ?? stringAt(table, key, 'file')) ??
    claimIf(stringAt(table, key, 'text'), inPyproject(`project.${key}`))
  );
}

function dependencies(tree: Tree, table: TomlTable): Claims {
  const key = 'project.optional-dependencies';
  const { run, extras, extraSpellings } = claimDependencies(
    writtenList(stringsAt(table, 'dependencies') ?? [], inPyproject('project.dependencies')),
    {
      sections: requirementSections(tableAt(table, 'optional-dependencies'), key),
      evidence: inPyproject(key),
    },
    tree.limits,
  );
  return {
    extraSpellings,
    run: unlessDynamic(table, ['dependencies'], run),
    extras: unlessDynamic(table, ['optional-dependencies'], extras),
  };
}

function entryPoints(table: TomlTable): Claims['entryPoints'] {
  const scripts = [
    ...entryPointsOfTable('console_scripts', tableAt(table, 'scripts')),
    ...entryPointsOfTable('gui_scripts', tableAt(table, 'gui-scripts')),
    ...entryPointsOfGroups(tableAt(table, 'entry-points')),
  ];
  const hasScripts = scripts.some(({ group }) => group.endsWith('_scripts'));
  const keys = hasScripts ? ['scripts'] : ['scripts', 'gui-scripts', 'entry-points'];
  return unlessDynamic(table, keys, known(scripts, inPyproject('project.scripts')));
}

/** A dynamic key is the backend's to fill. By PEP 808 it may have a static part too. */
function unlessDynamic<T>(
  table: TomlTable,
  keys: string[],
  claim: Claim<T> | undefined,
): Claim<T> | undefined {
  const dynamic = keys.find((key) => stringsAt(table, 'dynamic')?.includes(key));
  if (dynamic === undefined) return claim;
  if (valueAt(table, dynamic) === undefined || !claim) return undefined;
  return unknown(`the backend may add to project.${dynamic}`, bestOf(claim));
}

/** PEP 794's `import-names`. */
function declaredImports(table: TomlTable): Claims['importNames'] {
  const names = stringsAt(table, 'import-names')?.map((name) => name.split(';', 1)[0]?.trim() ?? '');
  return claimIf(names, inPyproject('project.import-names'));
}
