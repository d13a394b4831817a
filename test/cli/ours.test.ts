import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { changesFor, writeRecipe } from '../../src/commands/generate/write.js';
import { scratchFolder } from '../helpers/recipes.js';

test('a file counts as ours until someone edits it', () => {
  const [folder, options] = [scratchFolder(), { cacheDir: scratchFolder() }];
  const recipeWith = (content: string) => ({ files: [{ path: 'demo.spec', content }] });
  writeRecipe(recipeWith('old\n'), folder, options);
  expect(changesFor(recipeWith('new\n'), folder, options)).toMatchObject([{ changed: true, isOurs: true }]);
  appendFileSync(join(folder, 'demo.spec'), '# mine\n');
  expect(changesFor(recipeWith('new\n'), folder, options)).toMatchObject([{ changed: true, isOurs: false }]);
});
