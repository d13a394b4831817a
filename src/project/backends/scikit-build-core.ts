// Follows scikit-build-core's build/wheel.py and build/_pathutil.py.

import { below, fileNameOf, folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt, tablesAt } from '../../standards/toml.js';
import { lookUp } from '../../support/collections.js';
import { known, unknown } from '../../support/facts.js';
import { type Claims, inPyproject, type Placement, type Release } from '../claims.js';
import { knowledge } from '../knowledge.js';
import { stringEntries } from '../readers/tables.js';
import { claimRequirements, writtenList } from '../requirements.js';
import { gitignoreMatcher, ignoredByGit } from './gitignore.js';
import { readInstallation } from './installation.js';
import { claimSchemes, isBytecode, place, withWritten } from './layout.js';
import { leftOpen } from './other.js';
import { versionIn } from './source-values.js';
import type { BackendReading } from './types.js';

/** The wheel holds the Python packages and whatever CMake installs. */
export async function readScikitBuildCore(
  { tree, pyproject, version }: Release,
  name: string | undefined,
): Promise<BackendReading> {
  const { installedByCMake, scikitBuildSettings } = await import('../../interpreters/cmake/index.js');
  const settings = scikitBuildSettings(tree).table;
  const source = treePath(stringAt(settings, 'cmake', 'source-dir') ?? '');
  const evidence = { file: treePath(source, 'CMakeLists.txt') };
  const installation = installedByCMake(tree, source);
  // A file that `force-include` names by itself is never left out.
  const forced = Object.keys(tableAt(settings, 'wheel', 'force-include') ?? {}).map((path) => treePath(path));
  const isExcluded = gitignoreMatcher(tree, stringsAt(settings, 'wheel', 'exclude') ?? []);
  const { filesOf, extensionModules, gap, doubt } = readInstallation(
    {
      ...installation,
      files: installation.files.filter(
        ({ path, source = '' }) => forced.includes(source) || !(isExcluded(path) || isBytecode(path)),
      ),
    },
    evidence,
  );
  const generated = (location: string): string[] =>
    tablesAt(settings, 'generate').flatMap((entry) =>
      (stringAt(entry, 'location') ?? 'install') === location ? (stringAt(entry, 'path') ?? []) : [],
    );
  const packages = packageFiles(withWritten(tree, generated('source')), settings, name, generated('source'));
  const copied = [...packages, ...generated('install').map((path): Placement => [treePath(path), ''])];
  const files = [
    ...copied.filter(([path]) => !isExcluded(path) && !isBytecode(path)),
    ...filesOf('site-packages'),
  ];
  const layout = { files: new Map(files), names: [], gap };
  // CMake can reach the other schemes only through these variables.
  const mayLeavePackages = /SKBUILD_(?:SCRIPTS|DATA|HEADERS)_DIR/.test(
    tree.text(installation.gap?.file ?? '') ?? '',
  );
  const own: Claims = {
    layout:
      doubt === undefined || packages.length > 0
        ? known(layout, packages.length > 0 ? inPyproject('tool.scikit-build.wheel.packages') : evidence)
        : unknown(doubt, layout),
    extensionModules,
    setupRequires: claimRequirements(
      writtenList(furtherRequirements(settings, pyproject), inPyproject('tool.scikit-build')),
      tree.limits,
    ),
    ...claimSchemes(filesOf, evidence, mayLeavePackages ? doubt : undefined),
    version: version ? undefined : await versionIn(tree, stringAt(settings, 'metadata', 'version', 'input')),
  };
  return {
    stated: [own],
    otherwise: leftOpen(pyproject, (key) => `project.${key} comes from a plugin, which is code`),
    leftovers: generated('source'),
  };
}

/** What the backend asks for once it runs: `build.requires`, and the packages behind its metadata plugins. */
function furtherRequirements(settings: TomlTable, pyproject: TomlTable): string[] {
  const plugins = [
    ...Object.values(tableAt(settings, 'metadata') ?? {}),
    ...tablesAt(pyproject, 'tool', 'dynamic-metadata'),
  ];
  return [
    ...(stringsAt(settings, 'build', 'requires') ?? []),
    ...plugins.flatMap(
      (plugin) => lookUp(knowledge()['metadata-providers'], stringAt(plugin, 'provider') ?? '') ?? [],
    ),
  ];
}

/** A package's files are chosen as an sdist's are, and then by `wheel.exclude` from within the package. */
function packageFiles(
  tree: Tree,
  settings: TomlTable | undefined,
  name: string | undefined,
  written: readonly string[],
): Placement[] {
  const folders =
    stringEntries(tableAt(settings, 'wheel', 'packages')) ??
    stringsAt(settings, 'wheel', 'packages')?.map((path) => [fileNameOf(treePath(path)), path] as const) ??
    defaultPackage(tree, name ?? '');
  const matcher = (...keys: string[]): ((path: string) => boolean) =>
    gitignoreMatcher(tree, stringsAt(settings, ...keys) ?? []);
  const [isIncluded, isExcluded] = [matcher('sdist', 'include'), matcher('sdist', 'exclude')];
  const isLeftOut = matcher('wheel', 'exclude');
  const mode = stringAt(settings, 'sdist', 'inclusion-mode');
  const isIgnored = mode === 'manual' ? () => false : ignoredByGit(tree);
  const isChosen = (file: string): boolean =>
    mode === 'explicit'
      ? isIncluded(file) && !isExcluded(file)
      : isIncluded(file) || !(isExcluded(file) || isIgnored(file));
  // From 0.12 on, a folder that is not chosen is not entered, so no `!` brings back what it holds.
  const isOld = /^0\.(?:\d|1[01])\b/.test(stringAt(settings, 'minimum-version') ?? '');
  const prunes = (mode ? mode !== 'classic' : !isOld) && !stringsAt(settings, 'sdist', 'include')?.length;
  const isReached = (path: string, top: string): boolean =>
    path === top || (isChosen(path) && (!prunes || isReached(folderOf(path), top)));
  return folders.flatMap(([installed, folder]) =>
    place(tree, folder, installed).filter(
      ([, file]) =>
        file === treePath(folder) ||
        ((written.includes(file) || isReached(file, treePath(folder))) &&
          !isLeftOut(below(file, treePath(folder)))),
    ),
  );
}

function defaultPackage(tree: Tree, name: string): (readonly [installed: string, folder: string])[] {
  const paths = ['_', '/'].map((separator) => name.replaceAll('-', '_').replaceAll('.', separator));
  return ['src', 'python', '']
    .flatMap((root) => paths.map((path) => [path, treePath(root, path)] as const))
    .filter(([, folder]) => tree.has(`${folder}/__init__.py`) || tree.has(`${folder}/__init__.pyi`))
    .slice(0, 1);
}
