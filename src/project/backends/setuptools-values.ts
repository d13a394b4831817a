import { findPackages } from '../../interpreters/python/find-packages.js';
import { treePath } from '../../sources/paths.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { unique } from '../../support/collections.js';
import { type Evidence, known, unknown } from '../../support/facts.js';
import type { Claim } from '../claims.js';
import { versionIn } from './source-values.js';

// The directives that setup.cfg and [tool.setuptools] share.

const mostJoined = 8;

/** `attr:`, a dotted name whose last part is the attribute. `roots` are where packages may lie. */
export async function attributeVersion(
  tree: Tree,
  dotted: string,
  roots: readonly string[],
): Promise<Claim<string> | undefined> {
  const parts = dotted.trim().split('.');
  const attribute = parts.pop() ?? '';
  const file = [...roots, '', 'src']
    .flatMap((root) => [treePath(root, ...parts), treePath(root, ...parts.slice(1))])
    .flatMap((path) => [`${path}.py`, treePath(path, '__init__.py')])
    .find((path) => tree.has(path));
  return file
    ? versionIn(tree, file, [attribute])
    : unknown(`the module that holds ${dotted.trim()} is not there`);
}

/** `file:`, the joined text of one or more files. */
export function filesContent(tree: Tree, paths: readonly string[]): Claim<string> | undefined {
  const present = unique(paths.map((path) => treePath(path.trim())))
    .filter((path) => tree.has(path))
    .slice(0, mostJoined);
  return present[0] === undefined
    ? undefined
    : known(
        present
          .map((path) => tree.text(path) ?? '')
          .join('\n')
          .trim(),
        { file: present[0] },
      );
}

/** `find:`, over each folder of `where`. */
export function foundPackages(
  tree: Tree,
  search: { where: string[]; include?: string[]; exclude?: string[]; namespaces: boolean },
  evidence: Evidence,
): { packages: Claim<string[]>; folders: [string, string][] } {
  const { include = ['*'], exclude = [], namespaces } = search;
  countSearch(tree, search.where.length * tree.paths.length);
  const found = search.where
    .map((folder) => treePath(folder))
    .map((where) => ({ where, names: findPackages(tree, { where, include, exclude, namespaces }) }));
  const names = found.flatMap((place) => place.names);
  return {
    packages:
      names.length > 0 || tree.paths.length > 1
        ? known(names, evidence)
        : unknown('the files to search for packages are not there'),
    // A lone folder becomes the root, for py_modules too.
    folders: found.flatMap(({ where, names: inside }) =>
      (where === '' ? [] : found.length === 1 ? [''] : inside).map((name): [string, string] => [
        name,
        treePath(where, ...name.split('.')),
      ]),
    ),
  };
}
