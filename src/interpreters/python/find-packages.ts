import { posix } from 'node:path';
import { matchesName } from '../../sources/globs.js';
import { treePath } from '../../sources/paths.js';
import { noteLimit } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';

interface PackageSearch {
  /** A folder of the release. */
  where: string;
  /** Patterns as in fnmatch. With none, everything is included. */
  include: string[];
  exclude: string[];
  /** Folders count without an `__init__.py`. */
  namespaces: boolean;
}

/** setuptools' package discovery. Gives dotted names, parents first. */
export function findPackages(tree: Tree, { where, include, exclude, namespaces }: PackageSearch): string[] {
  const matches = (name: string, patterns: string[]): boolean =>
    patterns.some((pattern) => matchesName(pattern, name));
  const excluded = [...exclude, 'ez_setup', '*__pycache__'];
  const found: string[] = [];
  const pending = [{ folder: treePath(where), prefix: '', depth: 0 }];
  for (const { folder, prefix, depth } of pending) {
    for (const entry of tree.list(folder)) {
      const path = posix.join(folder, entry);
      if (entry.includes('.') || !(namespaces ? tree.isFolder(path) : tree.has(`${path}/__init__.py`)))
        continue;
      const name = prefix + entry;
      if ((include.length === 0 || matches(name, include)) && !matches(name, excluded)) found.push(name);
      if (depth < tree.limits.nesting) pending.push({ folder: path, prefix: `${name}.`, depth: depth + 1 });
      else noteLimit(tree, path, 'nesting');
    }
  }
  return found;
}
