import { join } from 'node:path';
import type { TargetName } from '../../ecosystems/registry.js';
import type { Generated } from '../generate/index.js';
import { type Draft, withTestsOn } from '../mend/draft.js';
import { type FolderOptions, openFolder, outputOf, saveDraft } from '../mend/folder.js';
import { chooseBuilder } from './builder.js';
import { buildUntilDone, checkBuilderOptions, resultsFolder } from './loop.js';
import { archiveToBuild, setUp } from './round.js';
import type { BuilderOptions, BuildResult } from './types.js';

export interface BuildOptions extends FolderOptions, BuilderOptions {}

export interface Built extends BuildResult {
  /** As it is in the output folder. */
  recipe: Generated;
  /** The path of the recipegen.toml that keeps the lessons. */
  configFile: string;
  /** Why upstream's tests were not run, if they were not. */
  whyNoTests?: string;
}

/** Writes a recipe, and builds and mends it until it passes. The builder runs upstream's code. */
export async function build(target: TargetName, source: string, options: BuildOptions = {}): Promise<Built> {
  checkBuilderOptions(options);
  const output = outputOf(options);
  const plain = await openFolder(target, source, options);
  const first = await withTestsOn(plain);
  const builder = await chooseBuilder(
    first.plan.ecosystem,
    first.recipe.files.map(({ path }) => path),
    options,
  );
  await archiveToBuild(first);
  saveDraft(first, [plain], options);

  const folders = { recipe: output, results: join(output, resultsFolder), earlier: [] };
  await setUp(builder, folders, options);
  // What a person edits while the builder runs is not covered by --force.
  const save = async (draft: Draft, before: Draft) => saveDraft(draft, [before], { output });
  const { result, draft } = await buildUntilDone(first, save, builder, folders, options);
  const { tests } = draft.plan;
  return {
    ...result,
    recipe: draft.recipe,
    configFile: draft.configFile.path,
    ...(tests.mode === 'import' && { whyNoTests: tests.reason }),
  };
}
