// The recipe and recipegen.toml in the output folder.

import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { TargetName } from '../../ecosystems/registry.js';
import { layered, loadSettings } from '../../settings/load.js';
import type { Options } from '../../settings/options.js';
import { unique } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { expandHome, writeAtomically } from '../../support/files.js';
import { chooseRelease } from '../generate/index.js';
import { changesFor, type FileChange, type WrittenFile, writeRecipe } from '../generate/write.js';
import { isIn, openConfigFile } from './config-file.js';
import { withOverridesOf, withSettingsOf } from './copied-settings.js';
import { type Draft, makeDraft } from './draft.js';

export interface FolderOptions extends Options {
  /** The folder for the recipe and its recipegen.toml. Default: the current one. */
  output?: string;
  /** Replace files that a person has edited. */
  force?: boolean;
  /** The file that the settings came from. They and this project's overrides are copied, so that the folder's file gives the same recipe. */
  config?: string;
}

export const configFileName = 'recipegen.toml';

export function outputOf({ output = '.' }: FolderOptions): string {
  return expandHome(output);
}

/** Reads the release, and drafts its recipe with what the folder's recipegen.toml holds. */
export async function openFolder(target: TargetName, source: string, given: FolderOptions): Promise<Draft> {
  const stored = openConfigFile(join(outputOf(given), configFileName));
  const merged = layered(existsSync(stored.path) ? loadSettings(stored.path) : {}, given);
  const settings = { ...merged, mappings: unique(merged.mappings ?? []) };
  const chosen = await chooseRelease(target, source, settings);
  const configFile =
    given.config === undefined
      ? stored
      : withOverridesOf(withSettingsOf(stored, given.config), given.config, chosen.reading.project);
  const options = { ...settings, overrides: given.overrides?.filter((entry) => !isIn(configFile, entry)) };
  return makeDraft({ ...chosen, target, options }, configFile);
}

/** Writes a draft over the earlier ones. A file that is none of theirs has been edited, and stops it. */
export function saveDraft(draft: Draft, earlier: readonly Draft[], options: FolderOptions): WrittenFile[] {
  const { recipe, configFile, subject } = draft;
  const { cacheDir } = subject.options;
  const stored = openConfigFile(configFile.path).text;
  // Entries are only ever added, so any other text is a person's.
  if (!configFile.text.startsWith(stored))
    throw new InputError(
      `${configFile.path} was edited meanwhile, so nothing was written`,
      'Run the same command again.',
    );

  const ours = earlier.flatMap((each) => each.recipe.files);
  const isEdited = ({ path, before, changed, isOurs }: FileChange): boolean =>
    changed &&
    before !== undefined &&
    !isOurs &&
    !ours.some((file) => file.path === path && Buffer.from(file.content).equals(before));
  const force = options.force || !changesFor(recipe, outputOf(options), { cacheDir }).some(isEdited);
  const written = writeRecipe(recipe, outputOf(options), { force, cacheDir });
  const changed = stored !== configFile.text || !existsSync(configFile.path);
  // The file may be a link to one that several folders share.
  const path = existsSync(configFile.path) ? realpathSync(configFile.path) : configFile.path;
  if (changed) writeAtomically([{ path, content: configFile.text }]);
  return [...written, { path: configFile.path, changed }];
}
