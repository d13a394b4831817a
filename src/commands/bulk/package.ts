import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import type { Override } from '../../plan/types.js';
import { sortedUnique, unique } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { compareReadings } from '../diff/compare.js';
import type { Diff } from '../diff/types.js';
import { adopt } from './adopt.js';
import { commit } from './commit.js';
import { availabilityOf } from './dependencies.js';
import { errorOf, type Work } from './pool.js';
import { type ChosenRelease, chooseRelease, hasMoved, nextPin, readFormer } from './release.js';
import { learnedPath, pinPath, pinText } from './state.js';
import { reconcileTargets, wantsHistory } from './targets.js';
import type { ManifestEntry, Outcome, PackageResult, Run, Task } from './types.js';

export const work: Work<Task, Run, Outcome> = {
  name: 'bulk',
  process: processPackage,
  withActivity: (run, onActivity) => ({
    ...run,
    options: { ...run.options, onActivity },
    searchOptions: { ...run.searchOptions, onActivity },
  }),
  failure: ({ entry }, error) => failure(entry, error),
};

/** Brings one package's recipes up to date. A failure becomes its result, so that it stops no other. */
export async function processPackage(task: Task, run: Run): Promise<Outcome> {
  try {
    const chosen = await chooseRelease(task, run);
    return await regenerate(chosen, task, {
      ...run,
      options: {
        ...run.options,
        extras: extrasFor(task.entry, chosen),
        overrides: await overridesFor(chosen, run),
      },
    });
  } catch (error) {
    return failure(task.entry, error);
  }
}

export function failure(
  { name, requiredBy }: Pick<ManifestEntry, 'name' | 'requiredBy'>,
  cause: unknown,
): Outcome {
  const error = errorOf(cause);
  return {
    result: {
      name,
      status: 'failed',
      files: [],
      conflicts: [],
      notes: [],
      unavailable: [],
      requiredBy,
      error,
    },
    requires: [],
    missing: [],
  };
}

/** The manifest's overrides, then those that --build has learned. */
async function overridesFor(
  { name }: ChosenRelease,
  { output, options }: Run,
): Promise<Override[] | undefined> {
  const path = learnedPath(output, name);
  if (!existsSync(path)) return options.overrides;
  const { openConfigFile, overridesIn } = await import('../mend/config-file.js');
  return [...(options.overrides ?? []), ...overridesIn(openConfigFile(path))];
}

/** As in pip, a dependent may ask for an extra that is gone. */
export function extrasFor({ extras, requiredBy }: ManifestEntry, { reading }: ChosenRelease): string[] {
  const offered = bestOf(reading.project.requires.extras) ?? {};
  return requiredBy === undefined ? extras : extras.filter((extra) => Object.hasOwn(offered, extra));
}

async function regenerate(found: ChosenRelease, task: Task, run: Run): Promise<Outcome> {
  const { entry } = task;
  let chosen = found;
  const { name, lastPin: storedPin } = chosen;
  const adoption = run.adopt ? await adopt(chosen, task, run) : undefined;
  if (adoption) {
    const adopted = { name, reading: adoption.reading };
    chosen = task.update ? { ...chosen, lastPin: nextPin(adopted, false) } : adopted;
  }

  const pin = nextPin(chosen, await wantsHistory(chosen, entry, run));
  const { missing, alongside, unavailable } = await availabilityOf(chosen, run);
  const done = await reconcileTargets({ chosen, pin, alongside, adopted: adoption?.generations }, task, run);

  const pinFile =
    storedPin && pinText(storedPin) === pinText(pin)
      ? []
      : [{ path: pinPath(run.output, name), content: pinText(pin) }];
  const [writes, removals, state] = [
    done.flatMap((each) => each.writes),
    done.flatMap((each) => each.removals),
    done.flatMap((each) => each.state),
  ];
  const diff = await diffOf(chosen, entry, run);
  if (task.write) commit(run.output, [...pinFile, ...writes], removals, state);

  const shown = (path: string): string => relative(run.output, path);
  const conflicts = done
    .flatMap((each) => each.conflicts)
    .map(({ path, proposal }) => ({ path: shown(path), proposal: shown(proposal) }));
  const isChanged = [pinFile, writes, removals, state].some(({ length }) => length > 0);
  const warnings = unique(done.flatMap((each) => each.warnings));
  const result: PackageResult = {
    name,
    status: conflicts.length > 0 ? 'conflict' : isChanged ? 'changed' : 'unchanged',
    version: pin.version,
    files: [...writes.map(({ path }) => path), ...removals].map(shown),
    conflicts,
    notes: done.flatMap(({ notes }) => notes),
    unavailable,
    ...(warnings.length > 0 && { warnings }),
    diff,
    requiredBy: entry.requiredBy,
  };
  return { result, requires: sortedUnique(done.flatMap((each) => each.requires)), missing };
}

async function diffOf(chosen: ChosenRelease, entry: ManifestEntry, run: Run): Promise<Diff | undefined> {
  const { reading, lastPin } = chosen;
  const former =
    lastPin && hasMoved(chosen) ? await readFormer(entry, lastPin, run.searchOptions) : undefined;
  return former && compareReadings(former, reading);
}
