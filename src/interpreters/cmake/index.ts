import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { valueAt } from '../../standards/toml.js';
import { perTree } from '../shared/per-tree.js';
import { toolTable } from '../shared/pyproject.js';
import type { BuildRun, Installation } from '../shared/types.js';
import { interpretCMake } from './interpreter.js';
import { backendDefinitions, wheelFilesOf } from './scikit-build.js';

const runs = perTree<BuildRun>();

/** `settings` are `NAME=value` definitions on top of those that scikit-build-core passes. */
export function readCMake(tree: Tree, folder: string, settings: string[] = []): BuildRun {
  return runs(
    tree,
    JSON.stringify([folder, settings]),
    () => interpretCMake(tree, treePath(folder), [...backendDefinitions(tree), ...settings]).run,
  );
}

/** What `install()` puts in scikit-build-core's wheel. Packages that the backend copies are not among it. */
export function installedByCMake(tree: Tree, sourceFolder: string): Installation {
  const runsCMake = valueAt(toolTable(tree, 'scikit-build'), 'wheel', 'cmake') !== false;
  return runsCMake ? wheelFilesOf(tree, readCMake(tree, sourceFolder)) : { files: [] };
}
