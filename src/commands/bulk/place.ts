import { join } from 'node:path';
import type { TargetName } from '../../targets/registry.js';
import type { RecipeFile, Target } from '../../targets/types.js';
import { emptyGeneration, type Generation } from './state.js';

/**
 * The state of a package that has had no recipe yet. It gets a folder of its own if its files could clash
 * with another's.
 */
export function firstGeneration(
  name: string,
  target: Target,
  files: readonly RecipeFile[],
  hasNameClash: boolean,
): Generation {
  const hasLooseFiles = files
    .slice(1)
    .some(({ path }) => !path.includes('/') && !path.startsWith(`${name}-`));
  return emptyGeneration(target.fixedPaths || hasLooseFiles || hasNameClash ? name : '');
}

export function placeOf(output: string, target: TargetName, { folder }: Generation): string {
  return join(output, target, folder);
}
