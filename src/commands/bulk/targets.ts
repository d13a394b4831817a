// What each target of one package needs written. Nothing is written here.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { lazy } from '../../support/collections.js';
import type { FileToWrite } from '../../support/files.js';
import { loadTarget, type TargetName, targetNames } from '../../targets/registry.js';
import type { Target } from '../../targets/types.js';
import { planFor, recipeFrom } from '../generate/recipe.js';
import { followAdopted } from './adopt.js';
import { firstGeneration, placeOf } from './place.js';
import { type Generated, generateAll, type Order, summaryOf } from './recipes.js';
import { proposalEnding, type Reconciliation, reconcile } from './reconcile.js';
import { type ChosenRelease, hasMoved, readEarlier } from './release.js';
import { emptyGeneration, type Generation, generationFile, readGeneration, type StoredPin } from './state.js';
import type { ManifestEntry, PackageResult, Run, Task } from './types.js';
import { versionKeeper } from './versions.js';

interface Subject {
  chosen: ChosenRelease;
  pin: StoredPin;
  /** The projects that it needs, and that the run packages too. */
  alongside: string[];
  /** The recipes that this run takes over. */
  adopted?: Map<TargetName, Generation>;
}

type Reconciled = Reconciliation & Omit<Generated, 'files'>;

interface TargetWork extends Omit<Reconciled, 'target' | 'generation'> {
  notes: PackageResult['notes'];
  /** The stored generation, if it changes. */
  state: FileToWrite[];
}

export async function reconcileTargets(subject: Subject, task: Task, run: Run): Promise<TargetWork[]> {
  const { chosen, pin, alongside } = subject;
  const stored = new Map(
    run.targets.map((target) => [target, readGeneration(run.output, chosen.name, target)]),
  );
  const done: Reconciled[] = [];
  const orders: Order[] = [];
  for (const [target, last] of stored) {
    const { adopted } = subject.adopted?.get(target) ?? last ?? {};
    if (adopted !== undefined) {
      done.push(await moveAdopted({ target, adopted }, last, chosen, task, run));
      continue;
    }
    const hasHistory = keepsHistory(await loadTarget(target), task.entry);
    orders.push({ target, earlier: hasHistory ? await readEarlier(task.entry, pin, run.searchOptions) : [] });
  }
  for (const recipe of await generateAll(chosen.reading, orders, alongside, run))
    done.push(await mergeGenerated(recipe, stored.get(recipe.target), chosen, task, run));

  return done
    .sort((a, b) => run.targets.indexOf(a.target) - run.targets.indexOf(b.target))
    .map(({ target, notes, generation, ...work }) => ({
      ...work,
      notes: notes.map((note) => ({ ...note, target })),
      state: isDeepStrictEqual(stored.get(target), generation)
        ? []
        : [generationFile(run.output, chosen.name, target, generation)],
    }));
}

async function mergeGenerated(
  { files, ...recipe }: Generated,
  last: Generation | undefined,
  chosen: ChosenRelease,
  task: Task,
  run: Run,
): Promise<Reconciled> {
  const target = await loadTarget(recipe.target);
  const base = last ?? firstGeneration(chosen.name, target, files, task.hasNameClash);
  const upgrade = lazy(async () => {
    const { plan, context } = await recipeFrom(recipe.target, chosen.reading, run.options);
    return { new: plan, context };
  });
  const rules = {
    versions: versionKeeper(recipe.target, upgrade),
    isSameLine: target.isSameLine,
    isNewRelease: hasMoved(chosen),
  };
  return { ...recipe, ...(await reconcile(placeOf(run.output, recipe.target, base), files, base, rules)) };
}

async function moveAdopted(
  { target, adopted }: { target: TargetName; adopted: string },
  stored: Generation | undefined,
  chosen: ChosenRelease,
  task: Task,
  run: Run,
): Promise<Reconciled> {
  const { writes, notes } = await followAdopted(
    { target, path: join(run.output, adopted) },
    chosen,
    task,
    run,
  );
  const proposals = stored
    ? [...stored.proposed.keys()].map((path) =>
        join(placeOf(run.output, target, stored), path + proposalEnding),
      )
    : [];
  const { plan } = await planFor(target, chosen.reading, run.options);
  const generation = { ...emptyGeneration(''), adopted };
  return {
    ...summaryOf(plan),
    target,
    notes,
    writes,
    removals: proposals.filter(existsSync),
    conflicts: [],
    generation,
  };
}

/**
 * Whether any of the package's recipes covers older releases. One that this run leaves out shares the pin, so
 * it counts too.
 */
export async function wantsHistory(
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
