import { existsSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { targetNames } from '../../src/targets/registry.js';
import { fixtureNames, recipeFor } from '../helpers/recipes.js';

const variants = targetNames.flatMap((target) => [
  { folder: target, target, options: {} },
  ...(target === 'conda' ? [{ folder: 'conda-v1', target, options: { recipeFormat: 'v1' } }] : []),
]);

describe.each(variants)('$folder', ({ folder, target, options }) => {
  test.each(fixtureNames)('%s', async (fixture) => {
    const { files } = await recipeFor(target, fixture, options);
    const place = join(import.meta.dirname, '../../snapshots', folder, fixture);
    for (const { path, content } of files) await expect(content).toMatchFileSnapshot(join(place, path));

    const noLongerWritten = storedFiles(place).filter((stored) => !files.some(({ path }) => path === stored));
    expect(noLongerWritten).toEqual([]);
  });
});

function storedFiles(folder: string) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
}
