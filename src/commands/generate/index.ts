import { requiredPython } from '../../ecosystems/environment.js';
import { ecosystemOf } from '../../ecosystems/registry.js';
import type { Ecosystem } from '../../ecosystems/types.js';
import { makePlan } from '../../plan/index.js';
import type { Plan, Reading } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { locate, locateNewest } from '../../sources/locate.js';
import type { LocatedRelease } from '../../sources/types.js';
import { InputError } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { recipeContext } from '../../targets/context.js';
import { loadTarget, type TargetName } from '../../targets/registry.js';
import type { Recipe, RecipeContext } from '../../targets/types.js';
import { readLocated, sourceOptions } from '../read.js';

export interface Generated extends Recipe {
  /** The project's name and version. */
  name: string;
  version: string;
  /** With `orig`: the release's archive. */
  archive?: { path: string; content: Uint8Array };
  /** With `checkAvailable`: what the repository lacks or has too old. */
  unavailable: Note[];
}

/** Reads a SOURCE and makes its recipe. Nothing is written: see `writeRecipe`. */
export async function generate(
  targetName: TargetName,
  source: string,
  options: Options = {},
): Promise<Generated> {
  const target = await loadTarget(targetName);
  const [release, ...older] = await releasesFor(ecosystemOf(targetName), source, options);
  const reading = await readLocated(release);
  const earlier: Reading[] = [];
  for (const each of older) earlier.push(await readLocated(each));

  const extras = [...release.extras, ...(options.extras ?? [])];
  const { plan, recipe } = await recipeFrom(targetName, reading, { ...options, extras }, earlier);
  return {
    ...recipe,
    name: plan.project.name,
    version: plan.project.version,
    archive: options.orig ? await target.origArchive(plan, await archiveOf(release)) : undefined,
    unavailable: options.checkAvailable ? await unavailableIn(options.checkAvailable, plan) : [],
  };
}

/** The stages after reading: a plan for the target, and its recipe. */
export async function recipeFrom(
  targetName: TargetName,
  reading: Reading,
  options: Options,
  earlier: readonly Reading[] = [],
): Promise<{ plan: Plan; context: RecipeContext; recipe: Recipe }> {
  const target = await loadTarget(targetName);
  const ecosystem = ecosystemOf(targetName);
  const plan = makePlan(reading, ecosystem, options);
  // An earlier release need not have the extras and the features that were asked of the newest.
  const earlierPlans = earlier.map((each) =>
    makePlan(each, ecosystem, { ...options, extras: [], with: [], without: [] }),
  );
  const context = await recipeContext(targetName, plan, earlierPlans, options);
  return { plan, context, recipe: target.write(plan, context) };
}

async function releasesFor(
  ecosystem: Ecosystem,
  source: string,
  options: Options,
): Promise<[LocatedRelease, ...LocatedRelease[]]> {
  const finding = { ...sourceOptions(options), python: requiredPython(ecosystem, options.python) };
  const [newest, ...older] =
    (options.versions ?? 1) > 1 ? await locateNewest(source, options.versions ?? 1, finding) : [];
  return [newest ?? (await locate(source, finding)), ...older];
}

export async function archiveOf(release: LocatedRelease): Promise<Buffer> {
  const archive = await release.archive();
  if (archive) return archive;
  throw new InputError(
    '--orig saves an archive, but SOURCE is a folder or a lone file',
    'Make an sdist with "python -m build --sdist", and pass that.',
  );
}

async function unavailableIn(repositoryFiles: string[], plan: Plan): Promise<Note[]> {
  const { checkAvailable, loadRepository } = await import('../../plan/availability.js');
  return checkAvailable(plan, await loadRepository(plan.ecosystem, repositoryFiles));
}
