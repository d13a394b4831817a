import { mend } from '../commands/mend/index.js';
import { UsageError } from '../support/errors.js';
import { sayLesson, sayObstacle, targetAndSource } from './building.js';
import type { Flags } from './flags.js';
import { optionsFrom } from './options.js';
import { say, sayNotes } from './terminal.js';

export async function run(args: string[], flags: Flags & { log?: string }): Promise<number> {
  const [target, source] = targetAndSource('mend', args, flags);
  if (flags.log === undefined)
    throw new UsageError('--log is missing', "Name the builder's log, as in --log build.log.");
  const { lessons, obstacles, recipe, written } = await mend(target, source, flags.log, optionsFrom(flags));

  for (const lesson of lessons) sayLesson(lesson);
  for (const { path } of written.filter(({ changed }) => changed)) say(`wrote ${path}`);
  sayNotes(recipe.notes);
  for (const obstacle of obstacles) sayObstacle(obstacle);
  if (lessons.length + obstacles.length === 0) say('The log shows nothing to mend.');
  return obstacles.length > 0 ? 1 : 0;
}
