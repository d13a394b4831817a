// Where a recipe's files go: to the disk, to stdout, or into a diff.
import { isUtf8 } from 'node:buffer';
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative } from 'node:path';
import {
  changesFor,
  type RecipeToWrite,
  type WriteOptions,
  writeRecipe,
} from '../commands/generate/write.js';
import { UsageError } from '../support/errors.js';
import { expandHome } from '../support/files.js';
import { namesRecipeFile } from './flags.js';
import { print, say } from './terminal.js';

/** `-o` names a folder or, as in `-o python-six.spec`, the recipe's main file. The others then go beside it. */
export function placeRecipe(recipe: RecipeToWrite, given = '.'): { placed: RecipeToWrite; folder: string } {
  const output = expandHome(given);
  if (!namesRecipeFile(output) || (existsSync(output) && statSync(output).isDirectory()))
    return { placed: recipe, folder: output };
  const main = recipe.files[0]?.path ?? '';
  const fits =
    dirname(main) === '.' ? extname(main) === extname(output) : basename(main) === basename(output);
  if (!fits)
    throw new UsageError(
      `-o ${given} names a file, but this recipe starts with ${main}`,
      'Give -o a folder.',
    );
  const moved = <File extends { path: string }>(file: File): File => ({
    ...file,
    path: file.path === main ? basename(output) : relative(dirname(main), file.path),
  });
  const placed = { files: recipe.files.map(moved), archive: recipe.archive && moved(recipe.archive) };
  return { placed, folder: dirname(output) };
}

export function saveRecipe(recipe: RecipeToWrite, folder: string, options: WriteOptions): void {
  // The command ends in a moment anyway, and a signal now would leave half a recipe.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  for (const { path, changed, removed, copy } of writeRecipe(recipe, folder, options)) {
    if (removed) say(`removed ${path}${copy ? ` (a copy is in ${copy})` : ''}`);
    else say(`${changed ? 'wrote' : 'unchanged'} ${path}`);
  }
}

export function printRecipe({ files }: RecipeToWrite): void {
  const texts = files.map(({ path, content }) =>
    files.length === 1 ? content : `# ==> ${path} <==\n${content}`,
  );
  print(texts.join('\n'));
}

/** What `--force` would do, as a diff. */
export async function printChanges(
  recipe: RecipeToWrite,
  folder: string,
  options: WriteOptions,
): Promise<void> {
  const { unifiedDiff } = await import('../support/unified-diff.js');
  const changes = changesFor(recipe, folder, options).filter(({ changed }) => changed);
  const textOf = (bytes?: Uint8Array): string | undefined => bytes && Buffer.from(bytes).toString();
  for (const { path, before, after } of changes) {
    const fromHere = relative('.', join(folder, path));
    const shown = fromHere.startsWith('..') ? path : fromHere;
    if (after && !isUtf8(after)) say(`would write ${join(folder, path)}`);
    else print(unifiedDiff(shown, textOf(before), textOf(after)));
  }
  if (changes.length === 0) say('Nothing would change.');
}
