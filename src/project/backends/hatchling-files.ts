// Follows hatchling's builders/config.py and builders/plugin/interface.py.
import type { HatchHook } from '../../interpreters/python/types.js';
import { below, folderOf, treePath } from '../../sources/paths.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { stringsAt, type TomlTable, tableAt, valueAt } from '../../standards/toml.js';
import { compareText } from '../../support/collections.js';
import type { Placement } from '../claims.js';
import { knowledge } from '../knowledge.js';
import { stringEntries } from '../readers/tables.js';
import { gitignoreMatcher, linesOf } from './gitignore.js';
import { moduleSpellings, place } from './layout.js';

type Move = [from: string, to: string];

type MoveTable = 'force-include' | 'shared-data' | 'shared-scripts';

interface Selection {
  include: string[];
  packages: string[];
  onlyInclude: string[];
}

interface HatchFiles {
  /** For site-packages. */
  files: Placement[];
  /** The option that chose them; absent if hatchling found them by the project's name. */
  option?: string;
  /** The files of `shared-data` or `shared-scripts`. */
  shared(option: MoveTable): Placement[];
}

/** `settings` are the wheel's, over the general ones. `added` is what the build hooks add to them. */
export function hatchFiles(
  tree: Tree,
  settings: TomlTable,
  name: string | undefined,
  added: HatchHook,
): HatchFiles {
  const list = (key: string): string[] => stringsAt(settings, key) ?? [];
  const option = ['only-include', 'packages', 'include'].find((key) => list(key).length > 0);
  const selection = option
    ? {
        include: list('include'),
        packages: list('packages').map((path) => treePath(path)),
        onlyInclude: list('only-include'),
      }
    : defaultSelection(tree, name);
  const moved = mover(tree, settings, selection?.packages ?? []);
  const isArtifact = gitignoreMatcher(tree, [...list('artifacts'), ...added.artifacts]);
  const isExcluded = gitignoreMatcher(tree, [
    '*.py[cdo]',
    '/dist',
    ...ignoreLines(tree, settings),
    ...list('exclude'),
  ]);
  const isOutsidePackages = (file: string): boolean =>
    valueAt(settings, 'only-packages') === true && !tree.has(treePath(folderOf(file), '__init__.py'));
  // A file's place, before `sources` moves it, is what the patterns see.
  const isKept = ([path, source]: Placement): boolean =>
    isArtifact(path) || (selection !== undefined && !isOutsidePackages(source) && !isExcluded(path));
  const mapped = (key: MoveTable): Move[] => [
    ...(stringEntries(tableAt(settings, key)) ?? []),
    ...added[key].filter(([source]) => source !== ''),
  ];
  const generated = (key: MoveTable): Placement[] =>
    added[key].flatMap(([source, target]): Placement[] => (source === '' ? [[treePath(target), '']] : []));
  const reserved = new Set(mapped('force-include').map(([source]) => moved(treePath(source))));
  const isFree = ([path]: Placement): boolean => !reserved.has(moved(path));
  const explicit = (moves: readonly Move[]): Placement[] =>
    moves.flatMap(([source, target]) =>
      tree.has(treePath(source)) ? place(tree, source, target) : walk(tree, source, target).filter(isKept),
    );
  const roots = selection?.onlyInclude.length
    ? selection.onlyInclude.map((path) => treePath(path))
    : (selection?.packages ?? []);
  const isIncluded = gitignoreMatcher(tree, selection?.include ?? []);
  const isInReserved = (folder: string): boolean =>
    reserved.size > 0 && folder !== '' && (reserved.has(folder) || isInReserved(folderOf(folder)));
  const selected =
    roots.length > 0
      ? explicit(roots.map((path) => [path, path]))
      : walk(tree, '', '')
          .filter(([path]) => !isInReserved(folderOf(path)))
          .filter((file) => isArtifact(file[0]) || (isIncluded(file[0]) && isKept(file)));
  const forced = mapped('force-include').flatMap(([source, target]) =>
    tree.has(treePath(source)) ? place(tree, source, target) : walk(tree, source, target).filter(isFree),
  );
  const installed = (files: readonly Placement[]): Placement[] =>
    files.map(([path, source]) => [moved(path), source]);
  return {
    files: installed([...selected.filter(isFree), ...forced, ...generated('force-include')]),
    option,
    shared: (key) => installed([...explicit(mapped(key)).filter(isFree), ...generated(key)]),
  };
}

/** A folder's files, less caches and version control's own. */
function walk(tree: Tree, folder: string, target: string): Placement[] {
  const skipped = new Set(knowledge()['hatch-skipped-names']);
  return place(tree, folder, target).filter(([, source]) =>
    below(source, treePath(folder))
      .split('/')
      .every((name) => !skipped.has(name)),
  );
}

function ignoreLines(tree: Tree, settings: TomlTable): string[] {
  if (valueAt(settings, 'ignore-vcs') === true) return [];
  const mercurial = (tree.text('.hgignore') ?? '')
    .split(/^syntax: /m)
    .filter((part) => part.startsWith('glob'));
  return [...linesOf(tree, '.gitignore'), ...mercurial.flatMap((part) => part.split(/\r?\n/).slice(1))];
}

/** `sources` renames folders, and each of `packages` is moved to the top. The first in sorted order counts. */
function mover(tree: Tree, settings: TomlTable, packages: readonly string[]): (path: string) => string {
  const written: Move[] =
    stringEntries(tableAt(settings, 'sources')) ??
    (stringsAt(settings, 'sources') ?? []).map((path) => [path, '']);
  // hatchling compares "./" with the start of each path, so "." moves nothing.
  const sources = new Map(
    written.flatMap(([from, to]): Move[] =>
      from === '' || treePath(from) !== '' ? [[treePath(from), to]] : [],
    ),
  );
  for (const path of packages)
    if (folderOf(path) !== '' && !sources.has(path)) sources.set(folderOf(path), '');
  const moves = [...sources]
    .map(([from, to]): Move => [from && `${from}/`, treePath(to)])
    .sort(([a], [b]) => compareText(a, b));
  return (path) => {
    countSearch(tree, moves.length);
    const [from, to] = moves.find(([start]) => path.startsWith(start)) ?? ['', ''];
    return treePath(to, path.slice(from.length));
  };
}

function defaultSelection(tree: Tree, name: string | undefined): Selection | undefined {
  for (const module of moduleSpellings(name)) {
    const holders = tree.list('').filter((folder) => tree.has(`${folder}/${module}/__init__.py`));
    const own = [module, `src/${module}`].find((folder) => tree.has(`${folder}/__init__.py`));
    if (own === undefined && tree.has(`${module}.py`))
      return { include: [], packages: [], onlyInclude: [`${module}.py`] };
    const folder = own ?? (holders.length === 1 ? holders[0] : undefined);
    if (folder !== undefined) return { include: [], packages: [folder], onlyInclude: [] };
  }
  return undefined;
}
