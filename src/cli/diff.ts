import { diffAsMarkdown, diffAsText, type ShownDiff, withExtrasFolded } from '../commands/diff/format.js';
import { diff } from '../commands/diff/index.js';
import { changeSelector } from '../commands/diff/selection.js';
import { normalizeName } from '../standards/names.js';
import { UsageError } from '../support/errors.js';
import { asTargetName } from '../targets/registry.js';
import type { Flags } from './flags.js';
import { optionsFrom } from './options.js';
import { painter, print, printFitted, printJson } from './terminal.js';

const colours = {
  heading: 'bold',
  added: 'green',
  removed: 'red',
  tightened: 'yellow',
  loosened: 'cyan',
  changed: 'yellow',
  unknown: 'dim',
} as const;

export async function run(
  [oldSource = '', newSource = '']: string[],
  { allExtras, extras, ...flags }: Flags & { allExtras?: boolean },
): Promise<number> {
  const [target, another] = (flags.target ?? []).map(asTargetName);
  if (another) throw new UsageError('a diff speaks for one target at a time', 'Give --target once.');
  const isFailure = changeSelector(flags.failOn ?? []);
  const result = await diff(oldSource, newSource, { ...optionsFrom(flags), target });

  const shown = allExtras ? result : withExtrasFolded(result, extras?.map(normalizeName));
  if (flags.format === 'json') printJson(result);
  else if (flags.format === 'markdown') print(diffAsMarkdown(shown));
  else printDiff(shown);
  return result.changes.some((change) => flags.exitCode || isFailure(change)) ? 1 : 0;
}

export function printDiff(result: ShownDiff): void {
  const paint = painter('stdout');
  printFitted(diffAsText(result, (kind, text) => paint(colours[kind], text)));
}
