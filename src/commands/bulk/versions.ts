// A merge goes by text. This reads the merged recipe, to tell its version and to reset its build number.

import { basename, resolve } from 'node:path';
import { Draft } from '../../recipes/draft.js';
import { recipeFormats } from '../../recipes/registry.js';
import { memoryStore } from '../../recipes/store.js';
import type { RecipeFacts, Upgrade } from '../../recipes/types.js';
import { lazy } from '../../support/collections.js';
import { unlessInvalid } from '../../support/errors.js';
import type { TargetName } from '../../targets/registry.js';

export interface VersionKeeper {
  /** Whether two texts of a file are for different versions. */
  differ(path: string, a: string, b: string): Promise<boolean>;
  /** The merged text with what a new version brings: the build number starts again, and a changelog gets its entry. */
  finish(path: string, before: string, merged: string): Promise<string>;
}

export function versionKeeper(
  target: TargetName,
  upgrade: () => Promise<Pick<Upgrade, 'new' | 'context'>>,
): VersionKeeper {
  const registration = recipeFormats[target];
  const load = lazy(async () => (await registration?.load())?.format);
  const read = async (
    path: string,
    text: string,
  ): Promise<{ draft: Draft; facts: RecipeFacts } | undefined> => {
    const format = registration?.isMain(resolve(path)) ? await load() : undefined;
    const draft = new Draft(memoryStore(new Map([[basename(path), text]])), basename(path));
    return format && unlessInvalid(() => ({ draft, facts: format.read(draft) }));
  };
  const differ: VersionKeeper['differ'] = async (path, a, b) => {
    const [first, second] = [await read(path, a), await read(path, b)];
    return first !== undefined && second !== undefined && first.facts.version !== second.facts.version;
  };
  return {
    differ,
    async finish(path, before, merged) {
      const recipe = (await differ(path, before, merged)) ? await read(path, merged) : undefined;
      const edits = recipe && (await load())?.startNewVersion(recipe.facts, await upgrade());
      return (edits && recipe.draft.with(edits)?.text(basename(path))) ?? merged;
    },
  };
}
