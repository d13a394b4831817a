// Follows poetry-core's factory.py and masonry/builders/builder.py.

import type { HookFiles } from '../../interpreters/python/types.js';
import { below, fileNameOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { stringAt, stringsAt, type TomlTable, tableAt, tablesAt, valueAt } from '../../standards/toml.js';
import { uniqueBy } from '../../support/collections.js';
import { known } from '../../support/facts.js';
import { quoted } from '../../support/text.js';
import {
  type Claim,
  type Claims,
  inPyproject,
  type Layout,
  mapClaim,
  type Placement,
  type Release,
  seen,
} from '../claims.js';
import { readPoetryTable } from '../readers/poetry-table.js';
import { copiedBySetuptools, readBuildScript } from './build-script.js';
import { filesAt, globFiles, globPaths } from './glob.js';
import {
  afterChanges,
  claimLayout,
  discovered,
  isBytecode,
  withGap,
  withRequired,
  withWritten,
} from './layout.js';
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
  const { extensions, files: made } = script ? await readBuildScript(tree) : {};
  const built = withWritten(tree, [...written, ...(made?.written ?? [])]);
  const runsSetuptools = valueAt(table, 'build', 'generate-setup-file') === true;
  const found = layout(built, table, name ?? stringAt(table, 'name') ?? '');
  const after = made && runsSetuptools ? afterSetuptools(built, found, made) : found;
  // Without setuptools to do it, the script must copy each compiled module among the files that Poetry takes.
  const fileOf = (module: string): string => `${module.replaceAll('.', '/')}.so`;
  const isRead =
    made !== undefined &&
    (runsSetuptools ||
      (seen(extensions?.extensionModules) ?? []).every((module) =>
        made.written.some((path) => path.endsWith(fileOf(module))),
      ));
  const isTaken = (module: string): boolean =>
    !isRead || runsSetuptools || seen(found)?.files.has(fileOf(module)) === true;
  const own: Claims = {
    layout: withGap(after, olderIncludes(release, table, found)),
    programs: programs.length > 0 ? known(programs, inPyproject('tool.poetry.scripts')) : undefined,
    ...extensions,
    extensionModules: mapClaim(extensions?.extensionModules, (modules) => modules.filter(isTaken)),
  };
  return {
    stated: [readPoetryTable(release), own],
    leftovers: [...written, ...(made?.written ?? []).filter((path) => !path.endsWith('.so'))],
    overrules: fallBacks(pyproject),
    unreadSteps: script && !isRead ? [{ subject: `the build script ${script}`, file: treePath(script) }] : [],
  };
}

/** What setuptools builds is added to the wheel, and replaces nothing in it. */
function afterSetuptools(tree: Tree, found: Claim<Layout>, { wheelChanges }: HookFiles): Claim<Layout> {
  const add = (value: Layout): Layout => {
    const modules = [...value.files].filter(([path]) => path.endsWith('.py'));
    const copied = copiedBySetuptools(tree, modules).filter(([path]) => !isBytecode(path));
    return { ...value, files: new Map([...afterChanges(copied, wheelChanges), ...value.files]) };
  };
  return mapClaim(found, add) ?? found;
}

/** Before 2.0, an `include` without a format was for the wheel too. Metadata 2.1 shows that upstream went by that rule. */
function olderIncludes(
  { tree }: Release,
  table: TomlTable | undefined,
  found: Claim<Layout>,
): string | undefined {
  if (!/^Metadata-Version: 2\.1$/m.test(tree.text('PKG-INFO') ?? '')) return undefined;
  const sources = new Set(seen(found)?.files.values());
  const entries = valueAt(table, 'include');
  const disputed = (Array.isArray(entries) ? entries : [])
    .flatMap((entry) => (valueAt(entry, 'format') ? [] : (stringAt(entry) ?? stringAt(entry, 'path') ?? [])))
    .find((glob) => filesAt(tree, globPaths(tree, '', glob)).some((file) => !sources.has(file)));
  return (
    disputed && `only poetry-core before 2.0 puts ${quoted(disputed)} of tool.poetry.include in the wheel`
  );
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
