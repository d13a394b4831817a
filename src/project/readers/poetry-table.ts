import { countSearch } from '../../sources/search-limits.js';
import { stringAt, stringsAt, type TomlTable, tableAt, valueAt } from '../../standards/toml.js';
import { groupBy, isRecord } from '../../support/collections.js';
import { known } from '../../support/facts.js';
import {
  type Claim,
  type Claims,
  claimIf,
  fileContent,
  inPyproject,
  mapClaim,
  type Release,
} from '../claims.js';
import { readAddresses } from '../people.js';
import { claimDependencies, nameIn, type WrittenList, writtenList } from '../requirements.js';
import { entryPointsOfGroup, entryPointsOfGroups, entryPointsOfTable } from '../scripts.js';
import type { EntryPoint } from '../types.js';
import { poetryPythonMarker, poetryRange } from './poetry-ranges.js';
import { stringEntries } from './tables.js';

/** `[tool.poetry]`, which held all of a project's metadata before Poetry 2. */
export function readPoetryTable({ tree, pyproject }: Release): Claims {
  const table = tableAt(pyproject, 'tool', 'poetry');
  if (!table) return {};
  const text = (key: string): Claim<string> | undefined =>
    claimIf(stringAt(table, key), inPyproject(`tool.poetry.${key}`));
  const list = (key: string): Claim<string[]> | undefined =>
    claimIf(stringsAt(table, key), inPyproject(`tool.poetry.${key}`));
  const python = stringAt(table, 'dependencies', 'python');
  const urls = [
    ...(stringEntries(table) ?? []).filter(([key]) =>
      ['homepage', 'repository', 'documentation'].includes(key),
    ),
    ...(stringEntries(tableAt(table, 'urls')) ?? []),
  ];
  const { required, optional } = poetryDependencies(tableAt(table, 'dependencies'));
  const byName = groupBy([...required, ...optional], nameIn);
  const evidence = inPyproject('tool.poetry.extras');
  const sections = Object.keys(tableAt(table, 'extras') ?? {}).map((extra): [string, WrittenList] => {
    const names = (stringsAt(table, 'extras', extra) ?? []).map(nameIn);
    const entries = names.flatMap((name) => byName.get(name) ?? []);
    countSearch(tree, entries.length);
    return [extra, writtenList(entries, evidence)];
  });
  // poetry-core moves a dependency that an extra names into that extra, even if it is not marked optional.
  const inExtras = new Set(sections.flatMap(([, { items }]) => items.map((item) => item.text)));
  const run = writtenList(
    required.filter((entry) => !inExtras.has(entry)),
    inPyproject('tool.poetry.dependencies'),
  );
  return {
    name: text('name'),
    version: text('version'),
    summary: text('description'),
    longDescription: fileContent(tree, stringsAt(table, 'readme')?.[0]),
    licenseText: text('license'),
    classifiers: list('classifiers'),
    authors: mapClaim(list('authors'), (entries) => entries.flatMap(readAddresses)),
    maintainers: mapClaim(list('maintainers'), (entries) => entries.flatMap(readAddresses)),
    urls: known(urls, inPyproject('tool.poetry.urls')),
    requiresPython: claimIf(python && poetryRange(python), inPyproject('tool.poetry.dependencies.python')),
    ...claimDependencies(run, { sections, evidence }, tree.limits),
    entryPoints: entryPoints(pyproject, table),
  };
}

/** A table of Poetry's dependencies, as PEP 508 strings. */
export function poetryDependencies(table: TomlTable | undefined): { required: string[]; optional: string[] } {
  const found = { required: [] as string[], optional: [] as string[] };
  for (const [name, value] of Object.entries(table ?? {})) {
    if (name.toLowerCase() === 'python') continue;
    for (const entry of Array.isArray(value) ? value : [value]) {
      const fields = isRecord(entry) ? entry : { version: entry };
      found[valueAt(fields, 'optional') === true ? 'optional' : 'required'].push(
        requirementText(name, fields),
      );
    }
  }
  return found;
}

function requirementText(name: string, fields: TomlTable): string {
  const extras = stringsAt(fields, 'extras') ?? [];
  const git = stringAt(fields, 'git');
  const revision = stringAt(fields, 'rev') ?? stringAt(fields, 'tag') ?? stringAt(fields, 'branch');
  const url = git ? `git+${git}${revision ? `@${revision}` : ''}` : stringAt(fields, 'url');
  const platform = stringAt(fields, 'platform');
  const markers = [
    poetryPythonMarker(stringAt(fields, 'python') ?? ''),
    platform && `sys_platform == "${platform}"`,
    stringAt(fields, 'markers'),
  ].filter(Boolean);
  const head = extras.length > 0 ? `${name}[${extras.join()}]` : name;
  const body = url ? `${head} @ ${url}` : head + poetryRange(stringAt(fields, 'version') ?? '');
  return markers.length > 0 ? `${body} ; ${markers.map((marker) => `(${marker})`).join(' and ')}` : body;
}

/** Each kind comes from `[project]` if that has any, and else from Poetry's own table. */
function entryPoints(pyproject: TomlTable, table: TomlTable): Claim<EntryPoint[]> {
  const project = tableAt(pyproject, 'project');
  const own = Object.entries(tableAt(table, 'scripts') ?? {}).flatMap(([name, entry]) => {
    const target = stringAt(entry) ?? stringAt(entry, 'callable') ?? stringAt(entry, 'reference') ?? '';
    return stringAt(entry, 'type') === 'file'
      ? []
      : entryPointsOfGroup('console_scripts', [`${name}=${target}`]);
  });
  const scripts = entryPointsOfTable('console_scripts', tableAt(project, 'scripts'));
  const others = entryPointsOfGroups(tableAt(project, 'entry-points'));
  return known(
    [
      ...(scripts.length > 0 ? scripts : own),
      ...entryPointsOfTable('gui_scripts', tableAt(project, 'gui-scripts')),
      ...(others.length > 0 ? others : entryPointsOfGroups(tableAt(table, 'plugins'))),
    ],
    inPyproject(scripts.length > 0 ? 'project.scripts' : 'tool.poetry.scripts'),
  );
}
