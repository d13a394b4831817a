// Follows uv-build-backend's wheel.rs.

import { treePath } from '../../sources/paths.js';
import { normalizeName } from '../../standards/names.js';
import { stringAt, stringsAt, tableAt, valueAt } from '../../standards/toml.js';
import { inPyproject, type Placement, type Release } from '../claims.js';
import { gitignoreMatcher, ignoredByGit } from './gitignore.js';
import { claimSchemes, discovered, place, sitePackagesOf } from './layout.js';
import type { BackendReading } from './types.js';

export async function readUv(
  { tree, pyproject }: Release,
  name: string | undefined,
): Promise<BackendReading> {
  const settings = tableAt(pyproject, 'tool', 'uv', 'build-backend');
  const root = stringAt(settings, 'module-root') ?? 'src';
  const byName = normalizeName(name ?? '')
    .replaceAll('-', '_')
    .replace(/_stubs$/, '-stubs');
  const modules = stringsAt(settings, 'module-name') ?? [
    valueAt(settings, 'namespace') === true ? '' : byName,
  ];
  const excludes = [
    ...(valueAt(settings, 'default-excludes') === false ? [] : ['__pycache__', '*.pyc', '*.pyo']),
    ...['wheel-exclude', 'source-exclude'].flatMap((key) => stringsAt(settings, key) ?? []),
  ];
  // Only a first slash ties a pattern to the root, and such a pattern must name the files themselves.
  const isAnchored = (glob: string): boolean => glob.startsWith('/');
  const matchers = [
    gitignoreMatcher(tree, excludes.filter(isAnchored), 'files'),
    gitignoreMatcher(
      tree,
      excludes.flatMap((glob) => (isAnchored(glob) ? [] : [`**/${glob}`])),
    ),
    ...(valueAt(settings, 'respect-vcs-ignore') === true ? [ignoredByGit(tree)] : []),
  ];
  const kept = (folder: string, installed: string): Placement[] =>
    place(tree, folder, installed).filter(([, source]) => !matchers.some((isExcluded) => isExcluded(source)));
  const files = modules
    .map((module) => module.replaceAll('.', '/'))
    .flatMap((path) => kept(treePath(root, path), path));
  const filesOf = (scheme: string): Placement[] =>
    (stringsAt(settings, 'data', scheme) ?? []).flatMap((folder) => kept(folder, ''));
  const own = {
    layout: discovered([...files, ...sitePackagesOf(filesOf)]),
    ...claimSchemes(filesOf, inPyproject('tool.uv.build-backend.data')),
  };
  return { stated: [own] };
}
