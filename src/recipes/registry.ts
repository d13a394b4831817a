import { basename, dirname } from 'node:path';
import type { TargetName } from '../targets/registry.js';
import type { RecipeFormat } from './types.js';

interface Registration {
  /** Whether a file, by its absolute path, is a recipe's main one. */
  isMain(path: string): boolean;
  /** The folder that holds the recipe in a package's own repository, if that is not the top. */
  usualFolder?: string;
  load(): Promise<{ format: RecipeFormat }>;
}

/** The targets whose recipes can be read. One that is not here is still generated, and `bulk` merges it as text. */
export const recipeFormats: Partial<Record<TargetName, Registration>> = {
  conda: {
    isMain: (path) => ['meta.yaml', 'recipe.yaml'].includes(basename(path)),
    usualFolder: 'recipe',
    load: () => import('./conda/index.js'),
  },
  debian: {
    isMain: (path) => basename(path) === 'control' && basename(dirname(path)) === 'debian',
    usualFolder: 'debian',
    load: () => import('./debian/index.js'),
  },
  fedora: { isMain: (path) => path.endsWith('.spec'), load: () => import('./fedora/index.js') },
  spack: { isMain: (path) => basename(path) === 'package.py', load: () => import('./spack/index.js') },
};
