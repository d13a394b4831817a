import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { readOverrides } from '../../src/plan/override-table.js';
import { TableReader } from '../../src/support/table-reader.js';
import { demoProject, recipeFor } from '../helpers/recipes.js';

const folder = join(import.meta.dirname, '../../mappings/overlays');

test.each(readdirSync(folder).filter((file) => file.endsWith('.toml')))(
  '%s is about its own project, with a reason and a range',
  (file) => {
    const path = join(folder, file);
    const text = readFileSync(path, 'utf8');
    const entries = readOverrides(new TableReader(parse(text), path, ''));
    expect(text.match(/^reason = /gm)).toHaveLength(entries.length);
    for (const { project, versions } of entries) {
      expect(`${project}.toml`).toBe(file);
      expect(versions).not.toEqual([]);
    }
  },
);

test("an overlay's patch reaches the recipe, unless overlays are off", async () => {
  const project = demoProject({ project: 'name = "pyrsistent"\nversion = "0.20.0"' });
  const patches = async (options) =>
    (await recipeFor('debian', project, options)).files
      .map(({ path }) => path)
      .filter((path) => path.includes('patches/'));
  expect(await patches({})).toEqual(['debian/patches/series', 'debian/patches/pyrsistent-list-extend.patch']);
  expect(await patches({ overlays: false })).toEqual([]);
});
