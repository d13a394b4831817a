// Follows poetry-core's factory.py and masonry/builders/builder.py.

import { below, fileNameOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { stringAt, stringsAt, type TomlTable, tableAt, tablesAt, valueAt } from '../../standards/toml.js';
import { uniqueBy } from '../../support/collections.js';
import { known } from '../../support/facts.js';
import {
  type Claim,
  type Claims,
  inPyproject,
  type Layout,
  type Placement,
  type Release,
} from '../claims.js';
import { readPoetryTable } from '../readers/poetry-table.js';
import { readBuildScript } from './build-script.js';
import { filesAt, globFiles, globPaths } from './glob.js';
import { claimLayout, discovered, isBytecode, withRequired, withWritten } from './layout.js';
import type { BackendReading } from './types.js';

export async function readPoetry(release: Release, name: string | undefined): Promise<BackendReading> {
  const { tree, pyproject } = release;
  const table = tableAt(pyproject, 'tool', 'poetry');
  const script = stringAt(table, 'build') ?? stringAt(table, 'build', 'script');
  const programs = Object.values(tableAt(table, 'scripts') ?? {}).flatMap((entry): Placement[] => {
    const path = treePath(stringAt(entry, 'reference') ?? '');
    return stringAt(entry, 'type') === 'file' ? [[fileNameOf(path), path]] : [];
  });
  const versioning = tableAt(pyproject, 'tool', 'poetry-dynamic-versioning');
  const written = Object.entries(tableAt(versioning, 'files') ?? {}).flatMap(([path, settings]) =>
    valueAt(versioning, 'enable') === true && stringAt(settings, 'initial-content') !== undefined
      ? [treePath(path)]
      : [],
  );
  const own: Claims = {
    layout: layout(withWritten(tree, written), table, name ?? stringAt(table, 'name') ?? ''),
    programs: programs.length > 0 ? known(programs, inPyproject('tool.poetry.scripts')) : undefined,
    ...(script && (await readBuildScript(tree))),
  };
  return {
    stated: [readPoetryTable(release), own],
    leftovers: written,
    overrules: fallBacks(pyproject),
    unreadSteps: script ? [{ subject: `the build script ${script}`, file: treePath(script) }] : [],
  };
}

/** What `[project]` leaves empty, poetry-core takes from its own table, whether that is marked dynamic or not. */
function fallBacks(pyproject: TomlTable): (keyof Claims)[] {
  if (!tableAt(pyproject, 'tool', 'poetry')) return [];
  const statesRequirements =
    (stringsAt(pyproject, 'project', 'dependencies') ?? []).length > 0 ||
    Object.keys(tableAt(pyproject, 'project', 'optional-dependencies') ?? {}).length > 0;
  return statesRequirements ? ['entryPoints'] : ['entryPoints', 'run', 'extras'];
}

function layout(tree: Tree, table: TomlTable | undefined, name: string): Claim<Layout> {
  const isForWheel = (entry: TomlTable, formats: string[]): boolean =>
    (stringsAt(entry, 'format') ?? formats).includes('wheel');
  const filesOf = (base: string, glob: string | undefined): string[] =>
    glob ? filesAt(tree, globPaths(tree, base, glob)).filter((file) => !isBytecode(file)) : [];
  const included = tablesAt(table, 'include')
    .filter((entry) => isForWheel(entry, ['sdist']))
    .flatMap((entry) => stringAt(entry, 'path') ?? [])
    // Bytecode gets in only where a glob names the file itself.
    .flatMap((glob) => [
      ...filesOf('', glob),
      ...globFiles(tree, '', glob).filter((file) => !file.includes('__pycache__/')),
    ]);
  const excluded = new Set((stringsAt(table, 'exclude') ?? []).flatMap((glob) => filesOf('', glob)));
  for (const file of included) excluded.delete(file);
  const stated = tablesAt(table, 'packages').filter((entry) => isForWheel(entry, ['wheel']));
  const packages = (stated.length > 0 ? stated : defaultPackage(tree, name)).flatMap((entry) => {
    const from = treePath(stringAt(entry, 'from') ?? '');
    return filesOf(from, stringAt(entry, 'include'))
      .filter((file) => !excluded.has(file))
      .map((file): Placement => [treePath(stringAt(entry, 'to') ?? '', below(file, from)), file]);
  });
  // A file goes in once, at the first place that it is given.
  const files = uniqueBy(
    [...packages, ...included.map((file): Placement => [file, file])],
    ([, source]) => source,
  );
  if (stated.length === 0) return discovered(files);
  const globs = stated.map((entry) =>
    treePath(stringAt(entry, 'from') ?? '', stringAt(entry, 'include') ?? ''),
  );
  const missing = globs.filter((glob) => globPaths(tree, '', glob).length === 0);
  const evidence = inPyproject('tool.poetry.packages');
  return withRequired(claimLayout(files, evidence), missing, evidence);
}

function defaultPackage(tree: Tree, name: string): TomlTable[] {
  const module = normalizeName(name).replaceAll('-', '_');
  const candidates = ['', 'src'].flatMap((from) =>
    [module, `${module}.py`].map((include) => ({ from, include })),
  );
  return candidates
    .filter(({ from, include }) => module !== '' && globPaths(tree, from, include).length > 0)
    .slice(0, 1);
}
