import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { valueAt } from '../../standards/toml.js';
import { perTree } from '../shared/per-tree.js';
import type { BuildRun, Installation } from '../shared/types.js';
import { interpretCMake } from './interpreter.js';
import { backendDefinitions, wheelFilesOf } from './scikit-build.js';
import { scikitBuildSettings } from './scikit-build-settings.js';

export { scikitBuildSettings };

const runs = perTree<BuildRun>();

/** `settings` are `NAME=value` definitions on top of those that scikit-build-core passes. */
export function readCMake(tree: Tree, folder: string, settings: string[] = []): BuildRun {
  return runs(
    tree,
    JSON.stringify([folder, settings]),
    () => interpretCMake(tree, treePath(folder), [...backendDefinitions(tree), ...settings]).run,
  );
}

/** What `install()` and `force-include` put in scikit-build-core's wheel. Packages that the backend copies are not among it. */
export function installedByCMake(tree: Tree, sourceFolder: string): Installation {
  const runsCMake = valueAt(scikitBuildSettings(tree).table, 'wheel', 'cmake') !== false;
  const file = treePath(sourceFolder, 'CMakeLists.txt');
  if (runsCMake && !tree.has(file)) return { files: [], gap: { file } };
  return wheelFilesOf(tree, runsCMake ? readCMake(tree, sourceFolder).installs : []);
}
