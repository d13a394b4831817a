import { mend } from '../commands/mend/index.js';
import { UsageError } from '../support/errors.js';
import { folderOptions, printDryRun, sayLesson, sayObstacle, targetAndSource } from './building.js';
import type { Flags } from './flags.js';
import { finish } from './recipe.js';
import { printRecipe } from './recipe-files.js';
import { printJson, say } from './terminal.js';

export async function run(args: string[], flags: Flags & { log?: string }): Promise<number> {
  const [target, source] = targetAndSource('mend', args, flags);
  if (flags.log === undefined)
    throw new UsageError('--log is missing', "Name the builder's log, as in --log build.log.");
  const options = folderOptions(flags);
  const isJson = flags.format === 'json';
  const dryRun = flags.dryRun || flags.stdout || (isJson && flags.output === undefined);
  const { lessons, obstacles, recipe, configText, written } = await mend(target, source, flags.log, {
    ...options,
    dryRun,
  });

  if (isJson)
    printJson({
      format: 1,
      target,
      lessons,
      obstacles,
      configText,
      files: recipe.files,
      notes: recipe.notes,
    });
  else if (flags.stdout) printRecipe(recipe);
  else if (flags.dryRun) await printDryRun(recipe, configText, options);
  for (const lesson of lessons) sayLesson(lesson);
  for (const { path, changed, removed } of written)
    if (changed) say(`${removed ? 'removed' : 'wrote'} ${path}`);
  const status = finish(recipe, flags);
  for (const obstacle of obstacles) sayObstacle(obstacle);
  if (lessons.length + obstacles.length === 0) say('The log shows nothing to mend.');
  return obstacles.length > 0 ? 1 : status;
}
