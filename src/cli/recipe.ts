import { type Generated, generate } from '../commands/generate/index.js';
import { UsageError } from '../support/errors.js';
import { placeOf } from '../support/facts.js';
import type { TargetName } from '../targets/registry.js';
import { type Flags, sourceArgument } from './flags.js';
import { optionsFrom } from './options.js';
import { placeRecipe, printChanges, printRecipe, saveRecipe } from './recipe-files.js';
import { printJson, say, sayDetail, sayLabelled, sayNotes, sayWarnings } from './terminal.js';

export async function run(target: TargetName, [argument]: string[], flags: Flags): Promise<number> {
  const source = sourceArgument(target, argument, flags);
  const options = optionsFrom(flags);
  const isJson = flags.format === 'json';
  const onlyPrints = flags.stdout || flags.output === '-' || (isJson && flags.output === undefined);
  if (onlyPrints && flags.orig) {
    const printing = flags.stdout ? '--stdout' : flags.output === '-' ? '-o -' : '--format json';
    throw new UsageError(
      `--orig saves an archive, but ${printing} writes no file`,
      'Leave one of them out, or give -o DIR.',
    );
  }
  const recipe = await generate(target, source, options);

  if (onlyPrints) {
    if (!isJson) printRecipe(recipe);
  } else {
    const { placed, folder } = placeRecipe(recipe, flags.output);
    if (!flags.dryRun) saveRecipe(placed, folder, { ...options, force: flags.force });
    else if (!isJson) await printChanges(placed, folder, options);
  }
  if (isJson) printJson(asJson(target, recipe));
  return finish(recipe, flags);
}

/** Prints a recipe's notes, warnings and next steps, and returns the exit status. */
export function finish(recipe: Generated, { strict, checkAvailable }: Flags): number {
  for (const { subject, reason, evidence } of recipe.decisions ?? []) {
    const places = evidence.slice(0, 3).map(placeOf).join(', ');
    sayDetail('why', `${subject}: ${reason}${places && ` [${places}]`}`);
  }
  for (const message of recipe.information ?? []) sayLabelled('cyan', 'info', message);
  sayWarnings(recipe.warnings ?? []);
  sayNotes(recipe.notes);
  for (const step of recipe.instructions) sayLabelled('cyan', 'next', step);
  for (const { message } of recipe.unavailable) sayLabelled('red', 'unavailable', message);
  if (checkAvailable && recipe.unavailable.length === 0) say('The repository has every dependency.');
  return recipe.unavailable.length > 0 || (strict && recipe.notes.length > 0) ? 1 : 0;
}

function asJson(target: TargetName, recipe: Generated): object {
  const { name, version, notes, instructions, unavailable, information, warnings, decisions } = recipe;
  const files = recipe.files.map(({ path, content, executable = false }) => ({ path, content, executable }));
  return {
    format: 1,
    target,
    name,
    version,
    files,
    notes,
    instructions,
    unavailable,
    information,
    warnings,
    decisions,
  };
}
