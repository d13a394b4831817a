import { parse } from 'yaml';
import type { Options } from '../../../src/index.js';
import type { Plan } from '../../../src/plan/types.js';
import type { Files } from '../../helpers/archives.js';
import { recipeFor } from '../../helpers/recipes.js';
import { written } from '../plans.js';

/** Both formats of one recipe. `v1` is recipe.yaml as data, with its variables not filled in. */
export async function conda(input: Files | string | [Plan], options: Options = {}) {
  const make = (all: Options) =>
    Array.isArray(input) ? written('conda', input, all) : recipeFor('conda', input, all);
  const meta = await make(options);
  const { text } = await make({ ...options, recipeFormat: 'v1' });
  return { ...meta, v1Text: text, v1: parse(text, { version: '1.1' }) };
}
