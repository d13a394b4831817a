import { metadata } from '../commands/metadata/index.js';
import { printable } from '../support/text.js';
import type { Flags } from './flags.js';
import { optionsFrom } from './options.js';
import { isTerminal, print, printJson, sayLabelled } from './terminal.js';

export async function run([source = '']: string[], flags: Flags): Promise<number> {
  const { problems, pkgInfo, json } = await metadata(source, { ...optionsFrom(flags), strict: flags.strict });
  for (const { severity, key, message } of problems)
    sayLabelled(severity === 'error' ? 'red' : 'yellow', severity, `${key}: ${message}`);
  if (pkgInfo === undefined) return 1;
  if (flags.format === 'json') printJson(json);
  else printHeaders(pkgInfo);
  return 0;
}

/** Headers have no way to escape a character, and a log may end up on a terminal too. */
function printHeaders(text: string): void {
  const hasEscape = text.includes('\x1b') || text.includes('\x9b');
  if (hasEscape)
    sayLabelled('yellow', 'warning', 'terminal escapes are replaced by spaces; --format json keeps them');
  print(hasEscape || isTerminal('stdout') ? printable(text) : text);
}
