import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Override, Plan } from '../../plan/types.js';
import { unique } from '../../support/collections.js';
import { bestOf, type Note } from '../../support/facts.js';
import type { FileToWrite } from '../../support/files.js';
import { loadTarget, type TargetName, targetNames } from '../../targets/registry.js';
import type { Target } from '../../targets/types.js';
import { compareReadings } from '../diff/compare.js';
import type { Diff } from '../diff/types.js';
import { vocabularyFor } from '../diff/vocabulary.js';
import { planFor, recipeFrom } from '../generate/recipe.js';
import { adopt, followAdopted } from './adopt.js';
import { commit } from './commit.js';
import { dependenciesOf } from './dependencies.js';
import { firstGeneration, placeOf } from './place.js';
import { errorOf, type Work } from './pool.js';
import { proposalEnding, type Reconciliation, reconcile } from './reconcile.js';
import { type ChosenRelease, chooseRelease, hasMoved, nextPin, readEarlier, readFormer } from './release.js';
import {
  type Generation,
  generationFile,
  learnedPath,
  pinPath,
  pinText,
  readGeneration,
  type StoredPin,
} from './state.js';
import type { ManifestEntry, Outcome, PackageResult, Run, Task } from './types.js';
import { versionKeeper } from './versions.js';

interface TargetWork extends Reconciliation {
  plan: Plan;
  notes: PackageResult['notes'];
  /** The stored generation, if it changes. */
  state: FileToWrite[];
}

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
  const done: TargetWork[] = [];
  for (const target of run.targets)
    done.push(await workFor(target, chosen, pin, adoption?.generations.get(target), task, run));

  const pinFile =
    storedPin && pinText(storedPin) === pinText(pin)
      ? []
      : [{ path: pinPath(run.output, name), content: pinText(pin) }];
  const [writes, removals, state] = [
    done.flatMap((each) => each.writes),
    done.flatMap((each) => each.removals),
    done.flatMap((each) => each.state),
  ];
  const { requires, missing, unavailable } = await dependenciesOf(
    name,
    done.map(({ plan }) => plan),
    run,
  );
  const diff = await diffOf(chosen, entry, run);
  if (task.write) commit(run.output, [...pinFile, ...writes], removals, state);

  const shown = (path: string): string => relative(run.output, path);
  const conflicts = done
    .flatMap((each) => each.conflicts)
    .map(({ path, proposal }) => ({ path: shown(path), proposal: shown(proposal) }));
  const isChanged = [pinFile, writes, removals, state].some(({ length }) => length > 0);
  const warnings = unique(done.flatMap(({ plan }) => plan.warnings));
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
  return { result, requires, missing };
}

async function workFor(
  targetName: TargetName,
  chosen: ChosenRelease,
  pin: StoredPin,
  adopted: Generation | undefined,
  task: Task,
  run: Run,
): Promise<TargetWork> {
  const { name, reading } = chosen;
  const stored = readGeneration(run.output, name, targetName);
  const last = adopted ?? stored;
  const finished = (reconciled: Reconciliation, plan: Plan, notes: readonly Note[]): TargetWork => ({
    ...reconciled,
    plan,
    notes: notes.map((note) => ({ ...note, target: targetName })),
    state: isDeepStrictEqual(stored, reconciled.generation)
      ? []
      : [generationFile(run.output, name, targetName, reconciled.generation)],
  });
  if (last?.adopted !== undefined) {
    const { writes, notes } = await followAdopted(
      { target: targetName, path: join(run.output, last.adopted) },
      chosen,
      task,
      run,
    );
    const proposals = stored
      ? [...stored.proposed.keys()].map((path) =>
          join(placeOf(run.output, targetName, stored), path + proposalEnding),
        )
      : [];
    return finished(
      { writes, removals: proposals.filter(existsSync), conflicts: [], generation: last },
      await planFor(targetName, reading, run.options),
      notes,
    );
  }

  const target = await loadTarget(targetName);
  const earlier = keepsHistory(target, task.entry)
    ? await readEarlier(task.entry, pin, run.searchOptions)
    : [];
  const { plan, recipe, context } = await recipeFrom(targetName, reading, run.options, earlier);
  const base = last ?? firstGeneration(name, target, recipe.files, task.hasNameClash);
  const rules = {
    versions: versionKeeper(targetName, { new: plan, context }),
    isSameLine: target.isSameLine,
    isNewRelease: hasMoved(chosen),
  };
  return finished(
    await reconcile(placeOf(run.output, targetName, base), recipe.files, base, rules),
    plan,
    recipe.notes,
  );
}

async function diffOf(chosen: ChosenRelease, entry: ManifestEntry, run: Run): Promise<Diff | undefined> {
  const { reading, lastPin } = chosen;
  const former =
    lastPin && hasMoved(chosen) ? await readFormer(entry, lastPin, run.searchOptions) : undefined;
  return former && compareReadings(former, reading, await vocabularyFor({}));
}

/**
 * Whether any of the package's recipes covers older releases. One that this run leaves out shares the pin, so
 * it counts too.
 */
async function wantsHistory(
  chosen: ChosenRelease,
  entry: ManifestEntry,
  { targets, output }: Run,
): Promise<boolean> {
  if (!hasMoved(chosen)) return false;
  const names = targetNames.filter(
    (name) => targets.includes(name) || readGeneration(output, chosen.name, name),
  );
  return (await Promise.all(names.map(loadTarget))).some((target) => keepsHistory(target, entry));
}

/** Only an index can be asked for an older release again. */
function keepsHistory({ coversVersions = false }: Target, { form }: ManifestEntry): boolean {
  return coversVersions && form === 'index';
}
