import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, tableAt, valueAt } from '../../standards/toml.js';
import { isRecord } from '../../support/collections.js';
import { definitionsIn, tomlFile, toolTable } from '../shared/pyproject.js';
import { sitePackages } from '../shared/roots.js';
import { installedBy, perTree } from '../shared/run.js';
import type { BuildRun, Installed } from '../shared/types.js';
import { interpretCMake } from './interpreter.js';

const runs = perTree<BuildRun>();

/** `settings` are `NAME=value` definitions on top of those that scikit-build-core passes. */
export function readCMake(tree: Tree, folder: string, settings: string[] = []): BuildRun {
  return runs(tree, JSON.stringify([folder, settings]), () =>
    interpretCMake(tree, treePath(folder), [...backendDefinitions(tree), ...settings]),
  );
}

/** What `install()` puts in the wheel, below `wheel.install-dir`. Packages that the backend copies are not among it. */
export function installedByCMake(tree: Tree, sourceFolder: string): Installed {
  const run = readCMake(tree, sourceFolder);
  const folder = stringAt(toolTable(tree, 'scikit-build'), 'wheel', 'install-dir') ?? '';
  return installedBy({ ...run, installed: run.installed.map((path) => treePath(folder, path)) });
}

function backendDefinitions(tree: Tree): string[] {
  const pyproject = tomlFile(tree, 'pyproject.toml');
  if (!stringAt(pyproject, 'build-system', 'build-backend')?.includes('scikit_build_core')) return [];
  const tool = toolTable(tree, 'scikit-build');
  const name = stringAt(pyproject, 'project', 'name') ?? '';
  const defined = Object.entries(tableAt(tool, 'cmake', 'define') ?? {}).flatMap(([key, given]) => {
    const value = isRecord(given) ? valueAt(given, 'default') : given;
    return value === undefined ? [] : [`${key}=${[value].flat().join(';')}`];
  });
  return [
    'SKBUILD=2',
    'SKBUILD_STATE=wheel',
    `SKBUILD_PLATLIB_DIR=${sitePackages}`,
    'SKBUILD_DATA_DIR=/usr',
    'SKBUILD_HEADERS_DIR=/usr/include',
    'SKBUILD_SCRIPTS_DIR=/usr/bin',
    `SKBUILD_PROJECT_NAME=${name.replace(/[-.]/g, '_')}`,
    `SKBUILD_PROJECT_VERSION=${stringAt(pyproject, 'project', 'version') ?? '0'}`,
    ...definitionsIn(stringsAt(tool, 'cmake', 'args') ?? []),
    ...defined,
  ];
}
