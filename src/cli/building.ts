// What build, mend and bulk --build share on the command line.

import { statSync } from 'node:fs';
import { constants } from 'node:os';
import type { BuildEvent, BuilderOptions } from '../commands/build/types.js';
import type { Generated } from '../commands/generate/index.js';
import { configFileName, type FolderOptions, outputOf } from '../commands/mend/folder.js';
import type { Lesson, Obstacle } from '../commands/mend/types.js';
import { asTargetName, type TargetName } from '../ecosystems/registry.js';
import { settingsFile } from '../settings/load.js';
import { type Flags, sourceArgument } from './flags.js';
import { optionsFrom } from './options.js';
import { clearProgress, drawProgress } from './progress.js';
import { printChanges } from './recipe-files.js';
import { isTerminal, say, sayLabelled } from './terminal.js';

const stoppingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const longestShownLine = 300;

export function targetAndSource(
  command: string,
  [target = '', argument]: string[],
  flags: Flags,
): [TargetName, string] {
  const name = asTargetName(target);
  return [name, sourceArgument(`${command} ${name}`, argument, flags)];
}

export function folderOptions(flags: Flags): FolderOptions {
  return { ...optionsFrom(flags), config: settingsFile(flags.config) };
}

/** What `--dry-run` shows of a recipe and of the text of its recipegen.toml. */
export async function printDryRun(recipe: Generated, config: string, options: FolderOptions): Promise<void> {
  const files = [...recipe.files, { path: configFileName, content: config }];
  await printChanges({ ...recipe, files }, outputOf(options), options);
}

/** Runs work that starts builders. It shows their progress, and a signal stops them before the command ends. */
export async function whileBuilding<T>(work: (options: BuilderOptions) => Promise<T>): Promise<T> {
  const interruption = new AbortController();
  let hasStarted = false;
  let hasWarned = false;
  let ticker: NodeJS.Timeout | undefined;
  const onBuildEvent = (event: BuildEvent): void => {
    // Until a builder starts, a signal may end the command at once.
    if (!hasStarted) for (const name of stoppingSignals) process.on(name, () => interruption.abort(name));
    hasStarted = true;
    clearProgress();
    clearInterval(ticker);
    if (event.kind !== 'lesson' && isTerminal('stderr')) ticker = showActivity(event.log);
    if (event.kind === 'lesson') sayLesson(event.lesson);
    else if (event.kind === 'set-up') sayLabelled('cyan', 'set-up', `${event.what} (log: ${event.log})`);
    else {
      if (!hasWarned) say(`Upstream's code runs from here on, under ${event.builder}.`);
      hasWarned = true;
      sayLabelled('bold', `round ${event.round}`, `building ${event.name} (log: ${event.log})`);
    }
  };
  try {
    const result = await work({ signal: interruption.signal, onBuildEvent });
    interruption.signal.throwIfAborted();
    return result;
  } catch (error) {
    const name = stoppingSignals.find((each) => each === interruption.signal.reason);
    if (!name) throw error;
    clearProgress();
    say('Stopped. What was learned is kept: run the same command to go on.');
    process.exit(128 + constants.signals[name]);
  } finally {
    clearInterval(ticker);
    clearProgress();
  }
}

/** Shows each second that the builder is still at work. */
function showActivity(log: string): NodeJS.Timeout {
  let seconds = 0;
  return setInterval(() => {
    const size = statSync(log, { throwIfNoEntry: false })?.size ?? 0;
    drawProgress(undefined, `${++seconds} s, ${Math.round(size / 1000)} kB of log`);
  }, 1000);
}

export function sayLesson({ summary }: Lesson): void {
  sayLabelled('green', 'learned', summary);
}

export function sayObstacle({ cause, lines, next, proposal }: Obstacle): void {
  sayLabelled('red', 'not mended', cause);
  for (const { number, text } of lines)
    sayLabelled('dim', `  line ${number}`, text.trim().slice(0, longestShownLine));
  sayLabelled('cyan', 'next', next);
  if (proposal) say(`To allow that, add to recipegen.toml:\n${proposal.replace(/^(?=.)/gm, '    ')}`);
}
