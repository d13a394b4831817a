// bulk --build: builds the recipes of a run, each after those that it needs.

import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ecosystemOf, type TargetName } from '../../ecosystems/registry.js';
import { unique } from '../../support/collections.js';
import { InputError, UsageError } from '../../support/errors.js';
import { readIfPresent, writeAtomically } from '../../support/files.js';
import { jsonText } from '../../support/markup.js';
import { listOf } from '../../support/text.js';
import { extrasFor, processPackage } from '../bulk/package.js';
import { placeOf } from '../bulk/place.js';
import { chooseRelease, locateChosen } from '../bulk/release.js';
import { learnedPath, readGeneration, readPin } from '../bulk/state.js';
import type { BulkReport, PackageResult, Run, Task } from '../bulk/types.js';
import { openConfigFile } from '../mend/config-file.js';
import { type Draft, makeDraft, withTestsOn } from '../mend/draft.js';
import { quote } from '../mend/evidence.js';
import { chooseBuilder } from './builder.js';
import { buildUntilDone, checkBuilderOptions, resultsFolder } from './loop.js';
import { type BuildFolders, packagesOf, setUp } from './round.js';
import type { BuilderOptions, BuildResult, PackageBuild } from './types.js';

/** Every package that the run read, another shard's too, by name. */
type Tasks = ReadonlyMap<string, { task: Task; requires: string[] }>;

export async function buildAll(
  report: BulkReport,
  run: Run,
  tasks: Tasks,
  options: BuilderOptions,
): Promise<BulkReport> {
  checkBuilderOptions(options);
  const results = new Map(report.packages.map((result) => [result.name, result]));
  for (const target of run.targets) {
    const failed = new Set(
      report.packages
        .filter(({ status }) => status === 'failed' || status === 'conflict')
        .map(({ name }) => name),
    );
    for (const name of report.buildOrder) {
      const [result, task] = [results.get(name), tasks.get(name)?.task];
      if (!result || !task || failed.has(name)) continue;
      const needed = neededFor(name, tasks);
      const blocking = needed.filter((each) => failed.has(each));
      const folders = {
        results: resultsOf(run, target, name),
        earlier: needed
          .map((each) => packagesOf({ results: resultsOf(run, target, each) }))
          .filter(existsSync),
      };
      const build =
        blocking.length > 0
          ? failedBuild(target, `It needs ${listOf(blocking)}, which did not build. Mend that first.`)
          : await buildOne(target, { ...task, update: false }, run, folders, result, options);
      if (build.status === 'failed') failed.add(name);
      result.builds = [...(result.builds ?? []), build];
    }
  }
  const hasFailure = report.packages.some(({ builds = [] }) =>
    builds.some(({ status }) => status === 'failed'),
  );
  return { ...report, ok: report.ok && !hasFailure };
}

/** The run's own packages that one needs, directly or not. */
function neededFor(name: string, tasks: Tasks): string[] {
  const needed = new Set([name]);
  for (const each of needed)
    for (const other of tasks.get(each)?.requires ?? []) if (tasks.has(other)) needed.add(other);
  return [...needed].slice(1);
}

function resultsOf({ output }: Run, target: TargetName, name: string): string {
  return join(output, resultsFolder, target, name);
}

function failedBuild(target: TargetName, cause: string): PackageBuild {
  return { target, status: 'failed', rounds: 0, learned: [], cause };
}

/** A failure becomes the package's result, so that it stops no other. A builder that cannot be had stops all. */
async function buildOne(
  target: TargetName,
  task: Task,
  run: Run,
  place: Omit<BuildFolders, 'recipe'>,
  result: PackageResult,
  options: BuilderOptions,
): Promise<PackageBuild> {
  const generation = readGeneration(run.output, result.name, target);
  if (!generation) return failedBuild(target, 'It has no recipe. Run again.');
  if (generation.adopted !== undefined)
    return failedBuild(
      target,
      'Its recipe is adopted, and only recipes that bulk writes can be built and mended. Build it with your own tools.',
    );
  const folders = { ...place, recipe: placeOf(run.output, target, generation) };
  const record = join(folders.results, 'result.json');
  const digest = (): string =>
    digestOf(
      folders,
      [...(readGeneration(run.output, result.name, target)?.files.keys() ?? [])],
      readPin(run.output, result.name)?.sha256 ?? '',
    );
  const earlier = recordedBuild(record, digest());
  if (earlier && existsSync(packagesOf(folders))) return earlier;

  const builder = await chooseBuilder(ecosystemOf(target), [...generation.files.keys()], options);
  await setUp(builder, folders, options);
  rmSync(record, { force: true });
  try {
    const save = (draft: Draft): Promise<void> => saveInState(draft, task, run, result);
    const plain = await draftOf(target, task, run);
    const first = await withTestsOn(plain);
    if (first !== plain) await save(first);
    const build = summaryOf(target, (await buildUntilDone(first, save, builder, folders, options)).result);
    if (build.status !== 'failed')
      writeAtomically([{ path: record, content: jsonText({ digest: digest(), build }) }]);
    return build;
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof UsageError) throw error;
    return failedBuild(target, `${error.message}. ${error.hint}`);
  }
}

async function draftOf(target: TargetName, task: Task, run: Run): Promise<Draft> {
  const chosen = await chooseRelease(task, run);
  const { name, reading } = chosen;
  const release = await locateChosen(task.entry, chosen, run.searchOptions);
  const options = { ...run.options, extras: extrasFor(task.entry, chosen) };
  return makeDraft(
    { target, release, reading, earlier: [], information: [], options },
    openConfigFile(learnedPath(run.output, name)),
  );
}

/** bulk writes the recipe itself, so that hand edits are merged as in any run. */
async function saveInState(
  { configFile }: Draft,
  task: Task,
  run: Run,
  result: PackageResult,
): Promise<void> {
  writeAtomically([{ path: configFile.path, content: configFile.text }]);
  const { status, files, notes, conflicts, error } = (await processPackage(task, run)).result;
  Object.assign(result, {
    status: status === 'unchanged' ? result.status : status,
    files: unique([...result.files, ...files]),
    notes,
    conflicts,
    error,
  });
  if (status === 'conflict' || status === 'failed')
    throw new InputError(
      'What the build taught could not be put into the recipe',
      'Settle that, and run again.',
    );
}

function summaryOf(
  target: TargetName,
  { status, logs, lessons, obstacles: [obstacle], packages }: BuildResult,
): PackageBuild {
  const line = obstacle?.lines.at(-1);
  const cause =
    obstacle &&
    [
      obstacle.cause,
      ...(line ? [`Line ${line.number} of ${logs.at(-1)}: ${quote(line)}.`] : []),
      obstacle.next,
    ].join(' ');
  return {
    target,
    status,
    rounds: logs.length,
    learned: lessons.map(({ summary }) => summary),
    log: logs.at(-1),
    ...(cause ? { cause } : { packages }),
  };
}

/** Of the recipe as it is on disk and of its release. A pass stands for as long as these stay the same. */
function digestOf({ recipe }: BuildFolders, paths: readonly string[], pin: string): string {
  const hash = createHash('sha256').update(pin);
  for (const path of paths.toSorted())
    hash.update(`\0${path}\0`).update(readIfPresent(join(recipe, path)) ?? '');
  return hash.digest('hex');
}

function recordedBuild(path: string, digest: string): PackageBuild | undefined {
  const text = readIfPresent(path)?.toString();
  // We write the file whole, so one that holds the digest is ours.
  return text?.includes(digest) ? (JSON.parse(text) as { build: PackageBuild }).build : undefined;
}
