// What a build with setuptools does besides copying the files that its options name.

import type { BuildScriptOutcome, PyItem } from '../../interpreters/python/types.js';
import { isWithin, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { stringsAt, tableAt } from '../../standards/toml.js';
import type { Requirement } from '../../standards/types.js';
import { placeOf } from '../../support/facts.js';
import { quoted } from '../../support/text.js';
import { inPyproject, type Release, seen } from '../claims.js';
import { knowledge } from '../knowledge.js';
import { isImportName } from '../modules.js';
import { isDynamic, stringEntries } from '../readers/tables.js';
import { nameIn } from '../requirements.js';
import { defaultExtensions, defaultWrites } from './build-script.js';
import type { PackageOptions } from './setuptools-layout.js';
import type { BackendReading, UnreadStep } from './types.js';

/** The files that setup.py, or setuptools-scm at its bidding, adds to the source tree. `late` ones miss the wheel. */
export function writtenFiles(
  { tree, pyproject }: Release,
  run: BuildScriptOutcome | undefined,
): Record<'early' | 'late', string[]> {
  const writes = defaultWrites(run).filter(({ path }) => !isWithin(path, 'build'));
  const scm = tableAt(pyproject, 'tool', 'setuptools_scm')
    ? undefined
    : keywordThatIsOn(run, 'use_scm_version')?.value;
  const versionFiles = ['version_file', 'write_to'].flatMap((key) => {
    const path = typeof scm === 'object' && scm?.kind === 'dict' ? scm.entries.get(key)?.value : undefined;
    return typeof path === 'string' ? [treePath(path)] : [];
  });
  const newFiles = (paths: string[]): string[] =>
    paths.filter((path) => !tree.has(path) && !tree.isFolder(path));
  return {
    early: newFiles([...writes.flatMap(({ path, isLate }) => (isLate ? [] : [path])), ...versionFiles]),
    late: newFiles(writes.flatMap(({ path, isLate }) => (isLate ? [path] : []))),
  };
}

/** The code of several modules that mypyc compiles lies in one library, which is named by a hash. */
export const mypycLibrary = '(hash)__mypyc.so';

/** What is compiled, importable or not, and what cffi writes: as paths in site-packages. */
export function builtFiles(tree: Tree, run: BuildScriptOutcome | undefined): string[] {
  const paths = (named: readonly { name?: string }[], ending: string): string[] =>
    named.flatMap(({ name = '' }) =>
      isImportName(name.replaceAll('/', '.')) ? [name.replaceAll('.', '/') + ending] : [],
    );
  const sharesLibrary =
    defaultExtensions(run).filter(({ kind }) => kind === 'mypyc').length > 1 &&
    !/\b(?:separate|group_name) ?=/.test(tree.text('setup.py') ?? '');
  return [
    ...paths(defaultExtensions(run), '.so'),
    ...paths(run?.generatedModules ?? [], '.py'),
    ...(sharesLibrary ? [mypycLibrary] : []),
  ];
}

/** The .pth file that sets up `namespace_packages`. */
export function namespaceFile({ namespaces }: PackageOptions, name = '', version = '0'): string[] {
  const stem = [name.replace(/[^A-Za-z\d._]+/g, '_'), version.replaceAll('-', '_')].join('-');
  return seen(namespaces)?.length ? [`${stem}-py3.X-nspkg.pth`] : [];
}

/** The custom commands and the plugins that may put other files in the wheel than the options say. */
export function unreadSteps(
  { tree, pyproject, origin }: Release,
  run: BuildScriptOutcome | undefined,
  options: PackageOptions,
  setupRequires: readonly Requirement[],
): UnreadStep[] {
  const { commands, plugins } = knowledge()['setuptools-file-makers'];
  const configured =
    stringEntries(tableAt(pyproject, 'tool', 'setuptools', 'cmdclass')) ?? seen(options.commands) ?? [];
  const fileOf = (type: string): string | undefined =>
    ['', 'src']
      .map((root) => `${treePath(root, ...type.split('.').slice(0, -1))}.py`)
      .find((path) => tree.has(path));
  const required = new Set([
    ...(stringsAt(pyproject, 'build-system', 'requires') ?? []).map(nameIn),
    ...setupRequires.map(({ name }) => normalizeName(name)),
  ]);
  // In a checkout, setuptools-scm adds the files that git tracks to the manifest.
  const asksGit = origin.kind === 'folder' && seen(options.includesManifest);
  return [
    ...(run?.commands ?? [])
      .filter(
        ({ name, changesFiles, isRun, wheelChanges }) =>
          changesFiles && !wheelChanges && (isRun || commands.includes(name)),
      )
      .map(({ name, file, evidence }) => ({ subject: `the command ${name} in ${placeOf(evidence)}`, file })),
    ...configured
      .filter(([name]) => commands.includes(name))
      .map(([name, type]) => ({ subject: `the command ${name} (${quoted(type)})`, file: fileOf(type) })),
    ...(hasUnknownCommands(run) ? [{ subject: 'cmdclass in setup.py', file: 'setup.py' }] : []),
    ...(run?.arguments?.entries.has('extra_path') ? [{ subject: 'extra_path in setup.py' }] : []),
    ...[...plugins, ...(asksGit ? ['setuptools-scm'] : [])]
      .filter((name) => required.has(name))
      .map((name) => ({ subject: `the plugin ${name}` })),
  ];
}

function hasUnknownCommands(run: BuildScriptOutcome | undefined): boolean {
  const classes = run?.arguments?.entries.get('cmdclass')?.value;
  return typeof classes === 'object' && classes !== null && (classes.kind === 'unknown' || !classes.complete);
}

/** Why the compiled files may be more than `builtFiles` names. */
export function unnamedExtensions(tree: Tree, run: BuildScriptOutcome | undefined): string | undefined {
  const all =
    run?.extensions.filter(({ guard, linkName }) => guard.byDefault && linkName === undefined) ?? [];
  // mypyc adds a library of its own, named by a hash.
  const named = defaultExtensions(run).filter(
    ({ name, program, kind, isLabel }) => (name ?? program) !== undefined && kind !== 'mypyc' && !isLabel,
  );
  const isPartial = named.length < all.length || (run?.extensionsComplete === false && tree.has('setup.py'));
  return isPartial ? 'the compiled files cannot all be named without running setup.py' : undefined;
}

/** Without the plugin, setuptools passes over its settings and calls the version 0.0.0. */
export function versionPlugins(
  { pyproject }: Release,
  run: BuildScriptOutcome | undefined,
  statesVersion: boolean,
): BackendReading['plugins'] {
  const isConfigured =
    tableAt(pyproject, 'tool', 'setuptools_scm') && isDynamic(pyproject, 'version') && !statesVersion;
  const evidence =
    keywordThatIsOn(run, 'use_scm_version')?.evidence ??
    (isConfigured ? inPyproject('tool.setuptools_scm') : undefined);
  const others = Object.entries(knowledge()['version-plugins']).flatMap(([name, setting]) => {
    const found =
      tableAt(pyproject, 'tool', name) && !statesVersion ? inPyproject(`tool.${name}`) : undefined;
    const place = keywordThatIsOn(run, setting)?.evidence ?? found;
    return place ? [{ name, evidence: place }] : [];
  });
  return [...(evidence ? [{ name: 'setuptools-scm', evidence }] : []), ...others];
}

export function keywordThatIsOn(run: BuildScriptOutcome | undefined, name: string): PyItem | undefined {
  const item = run?.arguments?.entries.get(name);
  return item?.byDefault && item.value ? item : undefined;
}
