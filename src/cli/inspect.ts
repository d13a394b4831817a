import { inspect } from '../commands/inspect/index.js';
import { inspectionTable } from '../commands/inspect/table.js';
import type { Flags } from './flags.js';
import { optionsFrom } from './options.js';
import { painter, print, printJson, terminalWidth } from './terminal.js';

export async function run([source = '']: string[], flags: Flags): Promise<number> {
  const inspection = await inspect(source, optionsFrom(flags));
  if (flags.format === 'json') printJson(inspection);
  else print(inspectionTable(inspection, painter('stdout'), terminalWidth('stdout')));
  return flags.strict && inspection.notes.length > 0 ? 1 : 0;
}
