// The recipe and recipegen.toml in the output folder.

import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { TargetName } from '../../ecosystems/registry.js';
import { layered, loadSettings } from '../../settings/load.js';
import type { Options } from '../../settings/options.js';
import { unique } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { readIfPresent } from '../../support/files.js';
import { chooseRelease } from '../generate/index.js';
import { writeRecipe } from '../generate/write.js';
import { type Draft, makeDraft } from './draft.js';
import { openNotebook } from './notebook.js';

export interface FolderOptions extends Options {
  /** The folder for the recipe and its recipegen.toml. Default: the current one. */
  output?: string;
  /** Replace files that a person has edited. */
  force?: boolean;
}

const notebookName = 'recipegen.toml';

/** Reads the release, and drafts its recipe with what the folder's recipegen.toml holds. */
export async function openFolder(target: TargetName, source: string, given: FolderOptions): Promise<Draft> {
  const notebook = openNotebook(join(given.output ?? '.', notebookName));
  const { overrides: stored = [], ...settings } = existsSync(notebook.path)
    ? loadSettings(notebook.path)
    : {};
  const merged = layered(settings, given);
  // The caller may have loaded that very file as its settings.
  const overrides = given.overrides?.filter(
    (entry) => !stored.some((each) => isDeepStrictEqual(each, entry)),
  );
  const options = { ...merged, overrides, mappings: unique(merged.mappings ?? []) };
  return makeDraft({ ...(await chooseRelease(target, source, options)), target, options }, notebook);
}

/** Writes a draft over the earlier ones. A file that is none of theirs has been edited, and stops it. */
export async function saveDraft(
  draft: Draft,
  earlier: readonly Draft[],
  { output = '.', force }: FolderOptions,
): Promise<{ path: string; changed: boolean }[]> {
  const { recipe, notebook } = draft;
  const onDisk = (path: string): string | undefined => readIfPresent(join(output, path))?.toString();
  const ours = earlier
    .flatMap((each) => each.recipe.files)
    .filter(({ path, content }) => onDisk(path) === content);
  const isEdited = recipe.files.some(
    ({ path, content }) => (onDisk(path) ?? content) !== content && !ours.some((file) => file.path === path),
  );
  const stored = openNotebook(notebook.path).text;
  if (![draft, ...earlier].some((each) => each.notebook.text === stored))
    throw new InputError(
      `${notebook.path} was edited meanwhile, so nothing was written`,
      'Run the same command again.',
    );

  const files = [...recipe.files, { path: notebookName, content: notebook.text }];
  const written = writeRecipe({ files, archive: recipe.archive }, output, { force: force || !isEdited });
  for (const { path } of ours)
    if (!files.some((file) => file.path === path)) rmSync(join(output, path), { force: true });
  return written;
}
