import { join } from 'node:path';
import { InputError } from '../../support/errors.js';
import { type FileToWrite, readIfPresent, writeAtomically } from '../../support/files.js';
import { listOf } from '../../support/text.js';
import type { Generated } from './index.js';

/** Writes a recipe under `folder`, all of it or nothing. A file that exists and differs stops it, unless `force` is set. */
export function writeRecipe(
  recipe: Pick<Generated, 'files' | 'archive'>,
  folder: string,
  { force = false }: { force?: boolean } = {},
): { path: string; changed: boolean }[] {
  const given: FileToWrite[] = recipe.archive ? [...recipe.files, recipe.archive] : recipe.files;
  const files = given.map((file) => {
    const path = join(folder, file.path);
    const existing = readIfPresent(path);
    return {
      ...file,
      path,
      exists: existing !== undefined,
      changed: !existing?.equals(Buffer.from(file.content)),
    };
  });
  const inTheWay = files.filter(({ exists, changed }) => exists && changed).map(({ path }) => path);
  if (inTheWay.length > 0 && !force) {
    throw new InputError(
      `${listOf(inTheWay)} ${inTheWay.length === 1 ? 'exists and differs' : 'exist and differ'}, so nothing was written`,
      'Pass --force to replace, or -o DIR to write elsewhere. "recipegen bulk" merges with hand edits.',
    );
  }
  writeAtomically(files.filter(({ changed }) => changed));
  return files.map(({ path, changed }) => ({ path, changed }));
}
