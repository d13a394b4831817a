import { check } from '../commands/check/index.js';
import { checkWriters, errorLines, findingLines, summaryOf } from '../commands/check/report.js';
import type { CheckOptions } from '../commands/check/types.js';
import { reportSaver } from '../commands/reports.js';
import { noteLine } from '../commands/update/notes.js';
import { oneLine } from '../support/text.js';
import type { Flags } from './flags.js';
import { optionsFrom } from './options.js';
import { clearProgress, drawProgress } from './progress.js';
import { isTerminal, print, printFitted, printJson, say, sayLabelled } from './terminal.js';

export async function run(paths: string[], flags: Flags): Promise<number> {
  const saveReports = reportSaver(flags.report ?? [], checkWriters);
  const { shard, jobs } = flags;
  const report = await check(paths, {
    ...optionsFrom(flags),
    shard,
    jobs,
    onResult: isTerminal('stderr') ? showProgress : undefined,
  });
  clearProgress();

  if (flags.format === 'json') printJson(report);
  else if (flags.format === 'markdown') print(checkWriters.md(report));
  else for (const line of report.recipes.flatMap(findingLines)) printFitted(`${oneLine(line)}\n`);
  for (const note of report.recipes.flatMap(({ notes }) => notes))
    sayLabelled('yellow', `review (${note.code})`, noteLine(note));
  for (const line of report.recipes.flatMap(errorLines)) sayLabelled('red', 'error', line);
  say(summaryOf(report));
  saveReports(report);
  return report.ok ? 0 : 1;
}

const showProgress: CheckOptions['onResult'] = ({ path }, { done, total }) =>
  drawProgress(done / total, `${done}/${total}  ${path}`);
