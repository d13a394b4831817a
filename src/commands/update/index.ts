import { chmodSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { findOneRecipe, openRecipe } from '../../recipes/find.js';
import { tidy, writeAtomically } from '../../support/files.js';
import { checkRecipeOptions } from '../../targets/context.js';
import { compareReadings } from '../diff/compare.js';
import { readSource } from '../read.js';
import { searchOptionsFor } from '../recipe-release.js';
import type { RecipeEditor } from './editor.js';
import { followRelease } from './follow.js';
import { isNewRelease, newSource, oldRelease } from './releases.js';
import type { UpdateOptions, UpdateResult } from './types.js';

/** Moves a recipe that anyone wrote to a newer release, in place. All of its files are written, or none. */
export async function update(path: string, options: UpdateOptions = {}): Promise<UpdateResult> {
  checkRecipeOptions(options);
  const recipe = await openRecipe(findOneRecipe(path));
  const { target } = recipe;
  const searchOptions = searchOptionsFor(recipe, options);
  const old = await oldRelease(recipe, searchOptions);
  const { name, version } = old.reading.project;
  const fresh = await readSource(newSource(recipe, old, options), searchOptions);
  const result: UpdateResult = {
    format: 1,
    target,
    project: name,
    old: version,
    new: version,
    files: [],
    applied: [],
    notes: [],
  };
  if (!isNewRelease(recipe, old, fresh, options)) return result;

  const editor = await followRelease(recipe, old, fresh, options);
  const { unifiedDiff } = await import('../../support/unified-diff.js');
  const files = editor.changes().map(({ path: whole, before, after }) => {
    const label = isAbsolute(whole) ? relative('.', whole).replace(/^(?:\.\.\/)+/, '') : whole;
    return { path: whole, diff: unifiedDiff(label, before.toString(), after.toString()) };
  });
  const upstream = compareReadings(old.reading, fresh.reading);
  if (!options.dryRun) save(editor);
  return {
    ...result,
    new: fresh.reading.project.version,
    files,
    applied: editor.applied,
    notes: editor.notes(),
    upstream,
  };
}

/** Each file keeps its permissions, and a link stays a link. */
function save(editor: RecipeEditor): void {
  const files = editor.changes().map(({ path: given, after }) => {
    const path = realpathSync(given);
    return { path, content: after, mode: statSync(path).mode };
  });
  writeAtomically(files);
  for (const { path, mode } of files) tidy(() => chmodSync(path, mode));
}
