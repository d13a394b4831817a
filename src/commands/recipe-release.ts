import { requiredPython } from '../ecosystems/environment.js';
import { ecosystemOf } from '../ecosystems/registry.js';
import type { OpenRecipe } from '../recipes/find.js';
import type { Options } from '../settings/options.js';
import type { LocatedRelease, Tree } from '../sources/types.js';
import { InputError, UsageError } from '../support/errors.js';
import { type Release, readSource } from './read.js';

/** The release that a recipe names. Where its project's name is a guess, the index must have that very version. */
export async function releaseOf({ path, facts }: OpenRecipe, options: Options): Promise<Release> {
  let failure: InputError | undefined;
  for (const project of facts.projects) {
    try {
      return await readSource(`${project}==${facts.version}`, options);
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof UsageError) throw error;
      failure ??= error;
    }
  }
  throw failure
    ? new InputError(
        `${path} is for ${facts.projects[0]} ${facts.version}, but ${failure.message}`,
        failure.hint,
      )
    : new InputError(`${path} names no Python project`, 'Check that it is the recipe of one.');
}

export async function withTree<T>(release: LocatedRelease, read: (tree: Tree) => T): Promise<T> {
  return (await release.open(() => undefined)).withFiles(read);
}

/** The options for finding a recipe's releases: one must support the target's Python to be chosen. */
export function searchOptionsFor<T extends Options>({ target }: OpenRecipe, options: T): T {
  return { ...options, python: requiredPython(ecosystemOf(target), options.python) };
}
