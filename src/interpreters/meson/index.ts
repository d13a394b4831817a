import type { Tree } from '../../sources/types.js';
import { stringsAt } from '../../standards/toml.js';
import { definitionsIn, toolTable } from '../shared/pyproject.js';
import { installedBy, perTree } from '../shared/run.js';
import type { BuildRun, Installed } from '../shared/types.js';
import { interpretMeson } from './interpreter.js';

const runs = perTree<BuildRun>();

/** `settings` are `name=value` options on top of those in pyproject.toml. */
export function readMeson(tree: Tree, folder = '', settings: string[] = []): BuildRun {
  return runs(tree, JSON.stringify([folder, settings]), () => {
    const args = stringsAt(toolTable(tree, 'meson-python'), 'args', 'setup') ?? [];
    return interpretMeson(tree, folder, [...definitionsIn(args), ...settings]);
  });
}

export function installedByMeson(tree: Tree): Installed {
  return installedBy(readMeson(tree));
}

/** The version in `project()`, unless a command computes it. */
export function mesonVersion(tree: Tree): string | undefined {
  return readMeson(tree).version;
}
