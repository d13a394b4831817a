import { below, folderOf, isWithin, matcherOf, treePath } from '../../sources/paths.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt, tablesAt, valueAt } from '../../standards/toml.js';
import { known } from '../../support/facts.js';
import { type Claim, type Claims, claimIf, inPyproject, type Layout, type Release } from '../claims.js';
import { fileContent, stringEntries } from '../readers/project-table.js';
import { readRequirementFiles } from '../readers/requirement-files.js';
import { claimDependencies, type WrittenList } from '../requirements.js';
import { scriptFiles } from '../scripts.js';
import { readBuildScript } from './build-script.js';
import { claimLayout, discovered, moduleSpellings, type Placement, place, placeModule } from './layout.js';
import { leftOpen } from './other.js';
import { versionIn } from './source-values.js';
import type { BackendReading } from './types.js';

export async function readHatchling(release: Release, name: string | undefined): Promise<BackendReading> {
  const { tree, pyproject } = release;
  const hatch = tableAt(pyproject, 'tool', 'hatch');
  // The wheel's own settings replace the general ones, key by key.
  const wheel = { ...tableAt(hatch, 'build'), ...tableAt(hatch, 'build', 'targets', 'wheel') };
  const hooks = { ...tableAt(hatch, 'build', 'hooks'), ...tableAt(wheel, 'hooks') };
  const shared = (key: string): string[] | undefined =>
    stringEntries(tableAt(wheel, key))?.flatMap(([source, target]) => {
      const placed = place(tree, source, target).map(([path]) => path);
      return placed.length > 0 ? placed : [treePath(target)];
    });
  const scripts = shared('shared-scripts');
  const own: Claims = {
    layout: layout(tree, wheel, name),
    version: release.statesVersion ? undefined : await version(tree, tableAt(hatch, 'version')),
    scriptFiles: claimIf(
      scripts && scriptFiles(scripts),
      inPyproject('tool.hatch.build.targets.wheel.shared-scripts'),
    ),
    dataFiles: claimIf(shared('shared-data'), inPyproject('tool.hatch.build.targets.wheel.shared-data')),
    ...metadataHooks(release, tableAt(hatch, 'metadata', 'hooks')),
    ...(tableAt(hooks, 'custom') && (await readBuildScript(tree))),
  };
  const written = [stringAt(hooks, 'vcs', 'version-file'), stringAt(hooks, 'version', 'path')];
  return {
    stated: [own],
    otherwise: leftOpen(pyproject, (key) => `project.${key} comes from a metadata hook, which is code`),
    leftovers: written.filter((path) => path !== undefined),
  };
}

async function version(tree: Tree, settings: TomlTable | undefined): Promise<Claim<string> | undefined> {
  const expression = stringAt(settings, 'expression');
  return (
    (await versionIn(tree, stringAt(settings, 'path'), expression ? [expression] : undefined)) ??
    claimIf(stringAt(settings, 'fallback-version'), inPyproject('tool.hatch.version.fallback-version'))
  );
}

function layout(tree: Tree, wheel: TomlTable, name: string | undefined): Claim<Layout> {
  const forced = (stringEntries(tableAt(wheel, 'force-include')) ?? []).flatMap(([source, target]) =>
    place(tree, source, target),
  );
  const key = ['only-include', 'packages', 'include'].find((option) => stringsAt(wheel, option)?.length);
  if (valueAt(wheel, 'bypass-selection') === true && !key)
    return known(
      { files: new Map(forced), names: [] },
      inPyproject('tool.hatch.build.targets.wheel.bypass-selection'),
    );
  if (!key) return discovered([...defaultFiles(tree, name), ...forced]);
  const patterns = stringsAt(wheel, key) ?? [];
  const chosen =
    key === 'include'
      ? tree.paths.filter(anyOf(tree, patterns))
      : patterns.flatMap((path) => place(tree, path).map(([, source]) => source));
  const isExcluded = anyOf(tree, stringsAt(wheel, 'exclude') ?? []);
  const moves = relocations(wheel);
  countSearch(tree, chosen.length * moves.length);
  const files = chosen
    .filter((file) => !isExcluded(file))
    .map((file): Placement => {
      const [from, to] = moves.find(([source]) => isWithin(file, source)) ?? ['', ''];
      return [treePath(to, below(file, from)), file];
    });
  return claimLayout([...files, ...forced], inPyproject(`tool.hatch.build.targets.wheel.${key}`));
}

/** As in .gitignore, a pattern without an inner slash matches at any depth. */
function anyOf(tree: Tree, patterns: readonly string[]): (path: string) => boolean {
  const globs = patterns.map((pattern) => (pattern.slice(0, -1).includes('/') ? pattern : `**/${pattern}`));
  return matcherOf(
    tree,
    globs.filter((glob) => !glob.includes('!')),
  );
}

/** `sources` renames folders, and each of `packages` is moved to the top. */
function relocations(wheel: TomlTable): [from: string, to: string][] {
  const sources =
    stringEntries(tableAt(wheel, 'sources')) ??
    (stringsAt(wheel, 'sources') ?? []).map((source) => [source, '']);
  const packages = (stringsAt(wheel, 'packages') ?? []).map((path) => [folderOf(treePath(path)), '']);
  return [...sources, ...packages.filter(([folder]) => folder !== '')].map(([from = '', to = '']) => [
    treePath(from),
    to,
  ]);
}

function defaultFiles(tree: Tree, name: string | undefined): Placement[] {
  const names = moduleSpellings(name);
  const own = placeModule(tree, ['', 'src'], names);
  if (own.length > 0) return own;
  const namespace = tree
    .list('')
    .find((folder) => names.some((module) => tree.has(`${folder}/${module}/__init__.py`)));
  return namespace === undefined ? [] : place(tree, namespace);
}

/** The plugins whose settings are plain data: hatch-requirements-txt and hatch-fancy-pypi-readme. */
function metadataHooks({ tree }: Release, hooks: TomlTable | undefined): Claims {
  const settings = tableAt(hooks, 'requirements_txt');
  const files = stringsAt(settings, 'files') ?? stringsAt(settings, 'filename');
  const optional = tableAt(settings, 'optional-dependencies');
  const sections = Object.keys(optional ?? {}).map((extra): [string, WrittenList] => [
    extra,
    readRequirementFiles(tree, stringsAt(optional, extra) ?? []),
  ]);
  const [fragment] = tablesAt(hooks, 'fancy-pypi-readme', 'fragments').flatMap(
    (entry) => stringAt(entry, 'path') ?? [],
  );
  return {
    longDescription: fileContent(tree, fragment),
    ...claimDependencies(
      settings && (files || !optional)
        ? readRequirementFiles(tree, files ?? ['requirements.txt'])
        : undefined,
      optional && { sections, evidence: inPyproject('tool.hatch.metadata.hooks.requirements_txt') },
      tree.limits,
    ),
  };
}
