import { type Generated, generate } from '../commands/generate/index.js';
import { writeRecipe } from '../commands/generate/write.js';
import { UsageError } from '../support/errors.js';
import type { TargetName } from '../targets/registry.js';
import { type Flags, swallowedArgument } from './flags.js';
import { optionsFrom } from './options.js';
import { print, say, sayLabelled, sayNotes } from './terminal.js';

export async function run(target: TargetName, [argument]: string[], flags: Flags): Promise<number> {
  const source = argument ?? swallowedArgument(flags);
  const options = optionsFrom(flags);
  if (source === undefined) {
    throw new UsageError('SOURCE is missing', `Name a release, as in "recipegen ${target} numpy".`);
  }
  if (flags.stdout && flags.orig) {
    throw new UsageError('--orig saves an archive, but --stdout writes no file', 'Leave one of them out.');
  }
  const recipe = await generate(target, source, flags.stdout ? { ...options, orig: false } : options);

  if (flags.stdout) print(asOneText(recipe));
  else save(recipe, flags);

  sayNotes(recipe.notes);
  for (const step of recipe.instructions) sayLabelled('cyan', 'next', step);
  for (const { message } of recipe.unavailable) sayLabelled('red', 'unavailable', message);
  if (options.checkAvailable && recipe.unavailable.length === 0) say('The repository has every dependency.');
  return recipe.unavailable.length > 0 || (flags.strict && recipe.notes.length > 0) ? 1 : 0;
}

function save(recipe: Generated, flags: Flags): void {
  // The command ends in a moment anyway, and a signal now would leave half a recipe.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  for (const { path, changed } of writeRecipe(recipe, flags.output ?? '.', flags))
    say(`${changed ? 'wrote' : 'unchanged'} ${path}`);
}

function asOneText({ files }: Generated): string {
  return files
    .map(({ path, content }) => (files.length === 1 ? content : `# ==> ${path} <==\n${content}`))
    .join('\n');
}
