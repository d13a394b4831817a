import { layered } from '../../settings/load.js';
import { compareText, groupBy, sortedUnique } from '../../support/collections.js';
import { clearStaging } from './commit.js';
import { constrained, listedTwice } from './entry.js';
import { type Manifest, readManifest } from './manifest.js';
import { buildOrder } from './order.js';
import { failure, work } from './package.js';
import { checkJobs, processAll } from './pool.js';
import { prepareRun } from './run.js';
import { shardSelector } from './shard.js';
import { taskMaker } from './tasks.js';
import type { BulkOptions, BulkReport, ManifestEntry, Outcome, Task } from './types.js';

/** Regenerates the recipes of a manifest's packages. `options` win over the manifest's own settings. */
export async function bulk(manifestPath: string, options: BulkOptions = {}): Promise<BulkReport> {
  const manifest = readManifest(manifestPath);
  return runManifest(manifest, { ...options, ...layered(manifest.settings, options) });
}

/** `options` must hold the manifest's settings already. */
export async function runManifest(manifest: Manifest, options: BulkOptions): Promise<BulkReport> {
  const { check = false, recursive = false, jobs, onResult, onActivity } = options;
  checkJobs(jobs);
  const isOurs = shardSelector(options.shard);
  const { run, entries, refused, constraints } = await prepareRun(manifest, options);
  const tasksFor = taskMaker(entries, options, isOurs);

  const outcomes: Outcome[] = [];
  const seen = new Set([...entries, ...refused].map(({ name }) => name));
  const done = new Map<string, { task: Task; requires: string[] }>();
  let total = [...entries, ...refused].filter(({ name }) => isOurs(name)).length;
  const record = (outcome: Outcome): void => {
    outcomes.push(outcome);
    onResult?.(outcome.result, { done: outcomes.length, total });
  };
  for (const { name, error } of refused) if (isOurs(name)) record(failure({ name }, error));

  try {
    // Any package may bring in one that belongs to this shard, so a recursive shard reads them all.
    for (let wave = entries.filter(({ name }) => recursive || isOurs(name)); wave.length > 0; ) {
      const missing: ManifestEntry[] = [];
      await processAll(work, tasksFor(wave), run, { jobs, onActivity }, (task, outcome) => {
        const { entry } = task;
        seen.add(outcome.result.name);
        missing.push(...outcome.missing);
        // Two files with different names may turn out to hold the same project.
        const isRepeat = done.has(outcome.result.name);
        if (!isRepeat) done.set(outcome.result.name, { task, requires: outcome.requires });
        if (isOurs(entry.name)) record(isRepeat ? failure(entry, listedTwice(outcome.result.name)) : outcome);
      });
      wave = newEntries(missing, seen).map((entry) => constrained(entry, constraints));
      for (const { name } of wave) seen.add(name);
      total += wave.filter(({ name }) => isOurs(name)).length;
    }
  } finally {
    if (!check) clearStaging(run.output);
  }
  for (const { result } of recursive ? outcomes : [])
    result.neededBy = sortedUnique(
      [...done].flatMap(([name, { requires }]) => (requires.includes(result.name) ? [name] : [])),
    );
  const report = reportOf(outcomes, check);
  if (!options.build) return report;
  const { buildAll } = await import('../build/bulk.js');
  return buildAll(report, run, done, options).finally(() => clearStaging(run.output));
}

/** Sorted first, so that the order in which packages finished decides nothing. */
function newEntries(missing: readonly ManifestEntry[], seen: ReadonlySet<string>): ManifestEntry[] {
  const unseen = missing
    .filter(({ name }) => !seen.has(name))
    .sort((a, b) => compareText(a.requiredBy ?? '', b.requiredBy ?? ''));
  return [...groupBy(unseen, ({ name }) => name).values()].map((requests) => ({
    ...requests[0],
    extras: sortedUnique(requests.flatMap(({ extras }) => extras)),
  }));
}

function reportOf(outcomes: readonly Outcome[], check: boolean): BulkReport {
  const packages = outcomes.map(({ result }) => result).sort((a, b) => compareText(a.name, b.name));
  const ok = packages.every(
    ({ status, unavailable }) =>
      unavailable.length === 0 && (status === 'unchanged' || (status === 'changed' && !check)),
  );
  const built = outcomes.filter(({ result }) => result.status !== 'failed');
  return {
    format: 1,
    check,
    ok,
    packages,
    ...buildOrder(new Map(built.map(({ result, requires }) => [result.name, requires]))),
  };
}
