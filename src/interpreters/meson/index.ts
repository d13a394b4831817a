import type { Tree } from '../../sources/types.js';
import { perTree } from '../shared/per-tree.js';
import type { BuildRun, Installation } from '../shared/types.js';
import { interpretMeson } from './interpreter.js';
import { backendDefinitions, wheelFilesOf } from './meson-python.js';

const runs = perTree<BuildRun>();

/** `settings` are `name=value` options on top of those in pyproject.toml. */
export function readMeson(tree: Tree, folder = '', settings: string[] = []): BuildRun {
  return runs(
    tree,
    JSON.stringify([folder, settings]),
    () => interpretMeson(tree, folder, [...backendDefinitions(tree), ...settings]).run,
  );
}

/** The version in `project()`, unless a command computes it. */
export function mesonVersion(tree: Tree): string | undefined {
  return readMeson(tree).version;
}

/** What meson-python puts in the wheel. */
export function installedByMeson(tree: Tree): Installation {
  return wheelFilesOf(tree, readMeson(tree));
}
