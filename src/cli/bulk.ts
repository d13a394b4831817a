import { runManifest } from '../commands/bulk/index.js';
import { type Manifest, readManifest } from '../commands/bulk/manifest.js';
import { buildsOf, bulkWriters, problemsOf, summaryOf } from '../commands/bulk/report.js';
import type { BulkOptions, BulkReport } from '../commands/bulk/types.js';
import { withExtrasFolded } from '../commands/diff/format.js';
import { reportSaver } from '../commands/reports.js';
import { fileSettings, layered, underEnvironment } from '../settings/load.js';
import { unique } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import { didYouMean } from '../support/nearest.js';
import { listOf } from '../support/text.js';
import { asTargetName } from '../targets/registry.js';
import { printDiff } from './diff.js';
import { type Flags, swallowedArgument } from './flags.js';
import { flagOptions } from './options.js';
import { clearProgress, drawProgress, sayActivity } from './progress.js';
import { isTerminal, print, printFitted, say, sayLabelled } from './terminal.js';

export async function run([argument]: string[], flags: Flags): Promise<number> {
  const path = argument ?? swallowedArgument(flags);
  if (path === undefined)
    throw new UsageError('MANIFEST is missing', 'Name one, as in "recipegen bulk manifest.toml".');
  const saveReports = reportSaver(flags.report ?? [], bulkWriters);
  const manifest = readManifest(path);
  const options: BulkOptions = {
    ...layered(underEnvironment(layered(fileSettings(flags.config), manifest.settings)), flagOptions(flags)),
    targets: flags.target?.map(asTargetName),
    update: Array.isArray(flags.update) ? flags.update.flatMap((names) => names.split(',')) : flags.update,
    onActivity: sayActivity,
    onResult: isTerminal('stderr') ? showProgress : logLine,
  };
  const report = options.build
    ? await (await import('./building.js')).whileBuilding((building) =>
        runManifest(manifest, { ...options, ...building }),
      )
    : await runManifest(manifest, options);
  clearProgress();
  try {
    saveReports(report);
  } finally {
    if (flags.shard === undefined) warnOfIdleOverrides(manifest, report);
    summarise(report, flags);
  }
  return report.ok && !(flags.strict && report.packages.some(({ notes }) => notes.length > 0)) ? 0 : 1;
}

const showProgress: BulkOptions['onResult'] = ({ name }, { done, total }) =>
  drawProgress(done / total, `${done}/${total}  ${name}`);

const logLine: BulkOptions['onResult'] = ({ name, version, status }, { done, total }) =>
  say(`[${done}/${total}] ${name}${version ? ` ${version}` : ''}: ${status}`);

function warnOfIdleOverrides({ path, settings }: Manifest, { packages }: BulkReport): void {
  const names = packages.map(({ name }) => name);
  for (const project of unique(settings.overrides?.map((override) => override.project) ?? [])) {
    if (names.includes(project)) continue;
    sayLabelled(
      'yellow',
      'warning',
      `${path}: overrides.${project} is for no package of this run. ${didYouMean(project, names)}`,
    );
  }
}

function summarise(report: BulkReport, { recursive, strict }: Flags): void {
  for (const { diff } of report.packages) {
    if (!diff) continue;
    printDiff(withExtrasFolded(diff));
    print('\n');
  }
  for (const { name, status, notes } of report.packages) {
    // The notes of an unchanged recipe were shown when it was written, and stand in it as comments.
    if (status === 'unchanged' && !strict) continue;
    for (const { target, message } of notes) sayLabelled('yellow', `review (${name}, ${target})`, message);
  }
  for (const warning of unique(report.packages.flatMap(({ warnings = [] }) => warnings)))
    sayLabelled('yellow', 'warning', warning);
  for (const { name, neededBy = [] } of report.packages)
    if (neededBy.length > 0) printFitted(`${name} is needed by ${listOf(neededBy)}\n`);
  for (const result of report.packages)
    for (const line of buildsOf(result)) print(`${result.name}: ${line}\n`);
  if (recursive) printFitted(`build order: ${report.buildOrder.join(' ')}\n`);
  for (const cycle of recursive ? report.cycles : []) printFitted(`cycle: ${cycle.join(' ')}\n`);
  for (const result of report.packages) {
    for (const problem of problemsOf(result, report.check)) sayLabelled('red', result.name, problem);
  }
  say(summaryOf(report));
}
