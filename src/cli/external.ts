import { external, externalTable } from '../commands/external/index.js';
import { externalText, findingsText } from '../commands/external/text.js';
import type { ExternalReport } from '../commands/external/types.js';
import { UsageError } from '../support/errors.js';
import type { Note } from '../support/facts.js';
import type { Flags } from './flags.js';
import { optionsFrom } from './options.js';
import { painter, print, printJson, say, sayNotes, terminalWidth } from './terminal.js';

export async function run([source = '']: string[], flags: Flags): Promise<number> {
  const { format = 'table', ecosystem, check, strict } = flags;
  const finish = (notes: readonly Note[], failed: boolean): number => {
    if (format !== 'json') sayNotes(notes);
    return failed || (strict && notes.length > 0) ? 1 : 0;
  };
  if (format === 'toml') {
    if (check) throw new UsageError('--check does not go with --format toml', 'Use table, json or command.');
    const { toml, notes } = await externalTable(source, optionsFrom(flags));
    print(toml);
    return finish(notes, false);
  }
  const report = await external(source, { ...optionsFrom(flags), ecosystem, check });
  if (format === 'json') printJson(report);
  else if (format === 'command') printCommand(report);
  else print(externalText(report, painter('stdout'), terminalWidth('stdout')));
  return finish(report.notes, report.satisfied === false);
}

/** Only the command goes to stdout, so that a script can use it as it is. */
function printCommand(report: ExternalReport): void {
  if (report.satisfied !== undefined) say(findingsText(report));
  else if (report.command === null) say('There is nothing to install.');
  if (report.command !== null) print(`${report.command}\n`);
}
