import { isPython2Module, isStandardModule } from '../../interpreters/python/engine/standard-modules.js';
import { folderOf, isWithin, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { uniqueBy } from '../../support/collections.js';
import { decodeText } from '../../support/decode.js';
import type { Evidence } from '../../support/facts.js';
import { lineAt } from '../../support/text.js';
import { topModule } from '../modules.js';
import type { TestSuite } from '../types.js';
import { codeOf, type Import, importsIn } from './imports.js';
import { isRemovedModule, looksLike } from './knowledge.js';
import type { TestPlaces } from './locate.js';
import { isNamespace } from './providers.js';

export type Obstacle = TestSuite['obstacles'][number];

export interface TestFile {
  path: string;
  /** Without docstrings and comment lines; of a large suite, only the head. */
  code: string;
}

export interface OutsideImport extends Import {
  file: TestFile;
}

export interface Scan {
  /** The test modules, their conftest.py files, and the helpers that they import. */
  files: TestFile[];
  /** Imports of what is neither in the standard library nor in the release. */
  outside: OutsideImport[];
  /** Imports of helpers that the release leaves out. */
  missing: OutsideImport[];
  /** Imports of what current Python no longer has. */
  outdated: OutsideImport[];
  /** The project's own import names. */
  modules: readonly string[];
  /** Every file was read to its end. */
  isWhole: boolean;
}

// Past this size a suite's files are read only as far as their imports.
const mostBytes = 1_500_000;
const headBytes = 2000;
const mostFiles = 400;

/** `modules` are the project's own import names. */
export function scanTests(tree: Tree, places: TestPlaces, modules: readonly string[]): Scan {
  const isWhole =
    places.files.length <= mostFiles &&
    places.files.reduce((sum, path) => sum + (tree.size(path) ?? 0), 0) <= mostBytes;
  const step = Math.ceil(places.files.length / mostFiles);
  const conftests = new Set(
    uniqueBy(places.files, folderOf)
      .flatMap(foldersAbove)
      .map((folder) => (folder ? `${folder}/conftest.py` : 'conftest.py')),
  );
  const queue = new Set([
    ...[...conftests].filter((path) => tree.has(path)),
    ...places.files.filter((_, index) => index % step === 0),
  ]);
  const scan: Scan = { files: [], outside: [], missing: [], outdated: [], modules, isWhole };
  const isOwn = (name: string): boolean => modules.some((module) => `${name}.`.startsWith(`${module}.`));
  const near = new Set(
    places.paths
      .flatMap((folder) => tree.under(folder))
      .flatMap((path) => path.match(/\/(\w+)(?:\/__init__)?\.pyx?$/)?.[1] ?? []),
  );
  const ignoring: TestFile[] = [];
  let scanned = 0;
  // Helpers join the queue as their importers are read.
  for (const path of queue) {
    if (scan.files.length >= 2 * mostFiles || scanned > 2 * mostBytes) break;
    const bytes = (tree.size(path) ?? 0) <= 1024 * 1024 ? tree.bytes(path) : undefined;
    if (!bytes) continue;
    const isCut = !isWhole && !conftests.has(path) && bytes.length > headBytes;
    const file = {
      path,
      code: codeOf(
        decodeText(isCut ? bytes.subarray(0, bytes.lastIndexOf('\n', headBytes) + 1) : bytes).text,
      ),
    };
    const isUncollected = ignoring.some((conftest) => isNamedIn(conftest, path));
    if (conftests.has(path) && /collect_ignore|pytest_ignore_collect/.test(file.code)) ignoring.push(file);
    scan.files.push(file);
    scanned += file.code.length;
    for (const found of importsIn(file.code).flatMap((entry) => outOfNamespace(entry, modules))) {
      const entry: OutsideImport = { ...found, ...(isUncollected && { scope: 'guarded' }), file };
      if (isOwn(found.module) || (places.installed && found.module.startsWith('.'))) {
        if (places.installed && entry.scope !== 'guarded')
          for (const helper of helpersInPackage(tree, places, entry)) queue.add(helper);
        continue;
      }
      const top = topModule(found.module);
      if (isPython2Module(top) || isRemovedModule(top)) scan.outdated.push(entry);
      const helpers = modules.some((module) => module.startsWith(`${top}.`))
        ? undefined
        : helpersFor(tree, near, entry);
      if (helpers === undefined) scan.outside.push(entry);
      else if (helpers === 'missing') scan.missing.push(entry);
      else if (entry.scope !== 'guarded') for (const helper of helpers) queue.add(helper);
    }
  }
  return scan;
}

export function evidenceAt({ path, code }: TestFile, offset: number): Evidence {
  return { file: path, line: lineAt(code, offset) };
}

/** `from space import a, b` takes whole projects from a namespace, so each counts as an import of its own. */
function outOfNamespace(entry: Import, modules: readonly string[]): Import[] {
  if (!isNamespace(entry.module, modules)) return [entry];
  return entry.names.map((name) => ({ ...entry, module: `${entry.module}.${name}`, names: [] }));
}

function foldersAbove(path: string): string[] {
  return path.split('/').map((_, depth, parts) => parts.slice(0, depth).join('/'));
}

function isNamedIn(conftest: TestFile, path: string): boolean {
  return path
    .split('/')
    .slice(1)
    .some((name) => conftest.code.includes(`${name}"`) || conftest.code.includes(`${name}'`));
}

/** The release's files that an import loads; undefined if it is of another project. */
function helpersFor(
  tree: Tree,
  near: ReadonlySet<string>,
  { module, names, file }: OutsideImport,
): string[] | 'missing' | undefined {
  const dots = module.search(/[^.]|$/);
  const parts = module.slice(dots).split('.').filter(Boolean);
  const top = parts[0] ?? '';
  if (dots === 0 && isStandardModule(top) && top !== 'distutils') return [];
  const exists = (path: string): boolean => tree.has(`${path}.py`) || tree.isFolder(path);
  const above = foldersAbove(file.path).reverse();
  // A folder is importable by its bare name only from a place that is not itself a package.
  const roots = above.filter((folder) => folder === '' || !tree.has(`${folder}/__init__.py`));
  const root =
    dots > 0
      ? above[dots - 1]
      : roots.find(
          (folder) =>
            tree.has(treePath(folder, `${top}.py`)) ||
            tree.under(treePath(folder, top)).some((path) => path.endsWith('.py')),
        );
  if (root === undefined) return dots > 0 ? 'missing' : nearbyHelper(near, top);
  const path = treePath(root, ...parts);
  if (!exists(path)) return 'missing';
  const inner = names.map((name) => treePath(path, name));
  if (!tree.has(`${path}.py`) && !tree.size(treePath(path, '__init__.py')) && !inner.every(exists))
    return 'missing';
  return [path, folderOf(path), ...inner]
    .flatMap((base) => [`${base}.py`, `${base}/__init__.py`])
    .filter((helper) => tree.has(helper));
}

/** What an import of the package's own loads from among the tests that lie in it. */
function helpersInPackage(
  tree: Tree,
  { paths }: TestPlaces,
  { module, names, file }: OutsideImport,
): string[] {
  const dots = module.search(/[^.]|$/);
  const above = foldersAbove(file.path);
  const roots = dots > 0 ? above.slice(-dots).slice(0, 1) : above;
  return roots
    .flatMap((root) => ['', ...names].map((name) => treePath(root, ...module.slice(dots).split('.'), name)))
    .flatMap((stem) => [`${stem}.py`, `${stem}/__init__.py`])
    .filter((helper) => /\/_?tests?\//.test(helper) && tree.has(helper))
    .filter((helper) => paths.some((path) => isWithin(helper, path)));
}

/** Tests often put a folder of their own on sys.path. Some names are never another project's. */
function nearbyHelper(near: ReadonlySet<string>, name: string): string[] | 'missing' | undefined {
  if (near.has(name) || /^(?:test|this|_(?!pytest)\w+)$/.test(name)) return [];
  return looksLike('helper-module', name) ? 'missing' : undefined;
}
