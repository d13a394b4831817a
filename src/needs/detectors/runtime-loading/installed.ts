import { perTree } from '../../../interpreters/shared/per-tree.js';
import { largestModule } from '../../../project/selector.js';
import { codeOf, importsIn } from '../../../project/tests/imports.js';
import { folderOf, treePath } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import { decodeText } from '../../../support/decode.js';
import { bestOf } from '../../../support/facts.js';
import type { Release } from '../types.js';
import { mayBeInstalled, mentionsLoading } from './sieve.js';

const mostSearched = 300;
const mostFollowed = 40;

function installedModules({ tree, project }: Release): string[] {
  const modules = (bestOf(project.modules) ?? []).map((name) => `/${name.replaceAll('.', '/')}`);
  const inModule = (path: string): boolean =>
    modules.some((module) => `/${path}`.includes(`${module}/`) || `/${path}`.endsWith(`${module}.py`));
  const candidates = tree.paths.filter(mayBeInstalled);
  // With `package_dir`, a package's folder may have any name.
  return candidates.some(inModule)
    ? candidates.filter(inModule)
    : candidates.filter((path) => path.includes('/'));
}

const searched = perTree<Map<string, string>>();

/** The text of each installed module that mentions loading a library, by path. */
export function loadersOf(release: Release): Map<string, string> {
  return searched(release.tree, 'loaders', () => findLoaders(release));
}

function findLoaders(release: Release): Map<string, string> {
  const { tree } = release;
  const loaders = new Map<string, string>();
  for (const path of installedModules(release)) {
    const bytes = (tree.size(path) ?? 0) > largestModule ? undefined : tree.excerpt(path);
    if (bytes && mentionsLoading(bytes)) loaders.set(path, decodeText(bytes).text);
  }
  return loaders;
}

/** The installed modules that call one of the functions of these texts with a string. */
export function callersOf(release: Release, texts: string[]): string[] {
  const defined = new Set(
    texts.flatMap((text) => [...text.matchAll(/^def (\w+)/gm)].map(([, name]) => name)),
  );
  return installedModules(release)
    .slice(0, mostSearched)
    .filter((path) => {
      const text = (release.tree.size(path) ?? 0) > largestModule ? '' : (release.tree.text(path) ?? '');
      return [...text.matchAll(/\b(\w{1,80})\(["']/g)].some(([, name]) => defined.has(name));
    });
}

/** Whether importing a top-level package imports this file. */
export function isImportedAtOnce(tree: Tree, file: string): boolean {
  let top = folderOf(file);
  if (!tree.has(treePath(top, '__init__.py'))) return true;
  while (top !== '' && tree.has(treePath(folderOf(top), '__init__.py'))) top = folderOf(top);
  const reached = new Set([treePath(top, '__init__.py')]);
  let followed = 0;
  for (const path of reached) {
    if (reached.has(file) || followed++ >= mostFollowed) break;
    for (const imported of importsOf(tree, path, folderOf(top))) reached.add(imported);
  }
  return reached.has(file);
}

function importsOf(tree: Tree, path: string, root: string): string[] {
  const imports = importsIn(codeOf(tree.text(path) ?? '')).filter(({ scope }) => scope === 'module');
  return imports.flatMap(({ module, names }) => {
    const dots = module.search(/[^.]|$/);
    const base = dots === 0 ? root : treePath(path, '../'.repeat(dots));
    const dotted = [module, ...names.map((name) => `${module}.${name}`)];
    return dotted
      .map((name) => treePath(base, ...name.split('.').filter(Boolean)))
      .flatMap((stem) => [`${stem}.py`, `${stem}/__init__.py`])
      .filter((candidate) => tree.has(candidate));
  });
}
