// Follows pdm-backend's base.py and wheel.py.
import { matchesName } from '../../sources/globs.js';
import { below, fileNameOf, folderOf, isWithin, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt } from '../../standards/toml.js';
import type { Placement } from '../claims.js';
import { filesAt, globFiles, globPaths } from './glob.js';

/** What the wheel holds in site-packages. `build` is `[tool.pdm.build]`. */
export function pdmFiles(tree: Tree, build: TomlTable | undefined): Placement[] {
  const list = (key: string): string[] => stringsAt(build, key) ?? [];
  const root = packageFolder(tree, build);
  const included = matches(
    tree,
    list('includes').length > 0 ? list('includes') : defaultIncludes(tree, root),
  );
  const excluded = matches(tree, exclusions(build));
  // Where both lists name a path, the more exact glob wins, and on a tie the exclusion.
  for (const [path, glob] of included) {
    const rival = excluded.get(path);
    if (rival !== undefined) (isMoreExact(glob, rival) ? excluded : included).delete(path);
  }
  const isExcluded = (path: string): boolean =>
    path !== '' && (excluded.has(path) || isExcluded(folderOf(path)));
  return filesAt(tree, [...included.keys()])
    .filter((file) => included.has(file) || !(file.endsWith('.pyc') || isExcluded(file)))
    .map((file) => [isWithin(file, root) ? below(file, root) : file, file]);
}

/** For the files of the build folder, whose paths in the wheel are compared with the globs. */
export function lessExcluded(files: readonly Placement[], build: TomlTable | undefined): Placement[] {
  const globs = exclusions(build).map((glob) => treePath(glob));
  return files.filter(([path]) => !globs.some((glob) => isWithin(path, glob) || matchesName(glob, path)));
}

function exclusions(build: TomlTable | undefined): string[] {
  const forSdist = stringsAt(build, 'source-includes') ?? [];
  return [
    '.pdm-build',
    ...(stringsAt(build, 'excludes') ?? []),
    ...(forSdist.length > 0 ? forSdist : ['tests']),
  ];
}

/** The files of one scheme of `wheel-data`. */
export function pdmWheelData(tree: Tree, build: TomlTable | undefined, scheme: string): Placement[] {
  const entries = tableAt(build, 'wheel-data')?.[scheme];
  return (Array.isArray(entries) ? entries : []).flatMap((entry) => {
    const base = stringAt(entry, 'relative-to');
    return globFiles(tree, '', stringAt(entry) ?? stringAt(entry, 'path') ?? '').map(
      (file): Placement => [base ? below(file, treePath(base)) : fileNameOf(file), file],
    );
  });
}

function packageFolder(tree: Tree, build: TomlTable | undefined): string {
  const includes = stringsAt(build, 'includes') ?? [];
  const usesSrc =
    includes.length === 0
      ? tree.isFolder('src')
      : includes.some((glob) => isWithin(treePath(glob), 'src')) &&
        !stringsAt(build, 'excludes')?.some((glob) => treePath(glob) === 'src');
  return treePath(stringAt(build, 'package-dir') ?? (usesSrc ? 'src' : ''));
}

function defaultIncludes(tree: Tree, root: string): string[] {
  const packages = tree
    .list(root)
    .map((name) => treePath(root, name))
    .filter(
      (path) =>
        tree.has(`${path}/__init__.py`) || (path.endsWith('-stubs') && tree.has(`${path}/__init__.pyi`)),
    );
  return packages.length > 0 ? packages : [treePath(root, '*.py')];
}

/** Each path that the globs name, with the glob that names it. */
function matches(tree: Tree, globs: readonly string[]): Map<string, string> {
  return new Map(
    globs.flatMap((glob) => globPaths(tree, '', glob, 'skip').map((path) => [path, glob] as const)),
  );
}

/** By more parts, and then by fewer wildcards. */
function isMoreExact(glob: string, other: string): boolean {
  const partsOf = (text: string): string[] => treePath(text).split('/');
  const wildcards = (text: string): number =>
    partsOf(text).reduce((sum, part) => sum + (part === '**' ? 2 : Number(/[*?[]/.test(part))), 0);
  return (partsOf(glob).length - partsOf(other).length || wildcards(other) - wildcards(glob)) > 0;
}
