import type { Tree } from '../../sources/types.js';
import { perTree } from '../shared/per-tree.js';
import { buildScriptsOf } from './scripts.js';
import type { BuildScriptOutcome, PyData } from './types.js';

const runs = perTree<Promise<BuildScriptOutcome | undefined>>();

/**
 * Reads setup.py, or else the build script of Poetry, hatch, pdm or an in-tree backend, without running it.
 * Undefined if the release has none.
 */
export function evaluateSetupPy(tree: Tree): Promise<BuildScriptOutcome | undefined> {
  return runs(tree, '', () => readScripts(tree));
}

async function readScripts(tree: Tree): Promise<BuildScriptOutcome | undefined> {
  const scripts = buildScriptsOf(tree);
  return scripts.length === 0 ? undefined : (await import('./evaluate.js')).evaluateScripts(tree, scripts);
}

/** The value that a module gives to a name at its top level, as for `attr:` and `__version__`. */
export async function evaluateAttribute(tree: Tree, file: string, name: string): Promise<PyData> {
  return (await import('./evaluate.js')).evaluateName(tree, file, name);
}
