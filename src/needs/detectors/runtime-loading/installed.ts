import { folderOf, treePath } from '../../../project/paths.js';
import type { Tree } from '../../../sources/types.js';
import { decodeText } from '../../../support/decode.js';
import { bestOf } from '../../../support/facts.js';
import type { Release } from '../types.js';
import { mayBeInstalled, mentionsLoading } from './sieve.js';

const largestModule = 2 * 1024 * 1024;

/** The text of each installed module that mentions loading a library, by path. */
export function loadersOf({ tree, project }: Release): Map<string, string> {
  const modules = (bestOf(project.modules) ?? []).map((name) => `/${name.replaceAll('.', '/')}`);
  const inModule = (path: string): boolean =>
    modules.some((module) => `/${path}`.includes(`${module}/`) || `/${path}`.endsWith(`${module}.py`));
  const candidates = tree.paths.filter(mayBeInstalled);
  // With `package_dir`, a package's folder may have any name.
  const installed = candidates.some(inModule)
    ? candidates.filter(inModule)
    : candidates.filter((path) => path.includes('/'));
  const loaders = new Map<string, string>();
  for (const path of installed) {
    const bytes = (tree.size(path) ?? 0) > largestModule ? undefined : tree.excerpt(path);
    if (bytes && mentionsLoading(bytes)) loaders.set(path, decodeText(bytes).text);
  }
  return loaders;
}

const mostFollowed = 40;

/** Whether importing a top-level package imports this file, by the unindented imports along the way. */
export function isImportedAtOnce(tree: Tree, file: string): boolean {
  let top = folderOf(file);
  if (!tree.has(treePath(top, '__init__.py'))) return true;
  while (top !== '' && tree.has(treePath(folderOf(top), '__init__.py'))) top = folderOf(top);
  const reached = new Set([treePath(top, '__init__.py')]);
  for (const path of reached) {
    if (reached.has(file) || reached.size > mostFollowed * 10) break;
    if ([...reached].indexOf(path) >= mostFollowed) break;
    for (const imported of importsOf(tree, path, folderOf(top))) reached.add(imported);
  }
  return reached.has(file);
}

function importsOf(tree: Tree, path: string, root: string): string[] {
  const lines = (tree.text(path) ?? '').matchAll(
    /^(?:from (\.*)([\w.]*) )?import \(?\s{0,20}([\w., \n]{1,300}|\*)/gm,
  );
  return [...lines].flatMap(([, dots = '', from = '', names = '']) => {
    const base = dots === '' ? root : treePath(path, '../'.repeat(dots.length));
    const dotted = [from, ...(names.match(/[\w.]+/g) ?? []).map((name) => `${from}.${name}`)];
    return dotted
      .map((name) => treePath(base, ...name.split('.')))
      .flatMap((stem) => [`${stem}.py`, `${stem}/__init__.py`])
      .filter((candidate) => tree.has(candidate));
  });
}
