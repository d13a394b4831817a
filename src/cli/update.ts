import { updateAsMarkdown, updateAsText } from '../commands/update/format.js';
import { update } from '../commands/update/index.js';
import { noteLine } from '../commands/update/notes.js';
import type { UpdateOptions } from '../commands/update/types.js';
import type { Flags } from './flags.js';
import { optionsFrom } from './options.js';
import { print, printJson, say, sayLabelled } from './terminal.js';

export async function run(
  [path = '']: string[],
  flags: Flags & Pick<UpdateOptions, 'to' | 'from' | 'dryRun'>,
): Promise<number> {
  const { to, from, dryRun } = flags;
  const result = await update(path, { ...optionsFrom(flags), to, from, dryRun });

  if (flags.format === 'json') printJson(result);
  else if (flags.format === 'markdown') print(updateAsMarkdown(result));
  else if (dryRun) print(result.files.map(({ diff }) => diff).join(''));
  if (flags.format === undefined || flags.format === 'text') say(updateAsText(result).trimEnd());
  for (const note of result.notes) sayLabelled('yellow', `review (${note.code})`, noteLine(note));
  if (!dryRun) for (const file of result.files) say(`wrote ${file.path}`);
  return flags.strict && result.notes.length > 0 ? 1 : 0;
}
