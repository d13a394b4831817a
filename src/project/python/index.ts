import type { Tree } from '../../sources/types.js';
import type { PyData, SetupRun } from './types.js';

/**
 * Reads setup.py, or else the build script of Poetry, hatch, pdm or an in-tree backend, without running it.
 * Undefined if the release has none.
 */
export declare function evaluateSetupPy(tree: Tree): Promise<SetupRun | undefined>;

/** The value that a module gives to a name at its top level, as for `attr:` and `__version__`. */
export declare function evaluateAttribute(tree: Tree, file: string, name: string): Promise<PyData>;

/** setuptools' package discovery. `where` is a folder of the release; patterns are as in fnmatch. */
export declare function findPackages(
  tree: Tree,
  options: { where: string; include: string[]; exclude: string[]; namespaces: boolean },
): string[];
