import { ecosystemOf, type TargetName } from '../../ecosystems/registry.js';
import { makePlan } from '../../plan/index.js';
import { neededBy, neededByTests } from '../../plan/requirements.js';
import type { Plan, Reading } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import type { LocatedRelease } from '../../sources/types.js';
import { recipeContext } from '../../targets/context.js';
import { loadTarget } from '../../targets/registry.js';
import type { Recipe, RecipeContext } from '../../targets/types.js';
import { repositoryFor } from './repository.js';

/** Adds the extras that SOURCE itself names, as in `httpx[http2]`. */
export function withExtrasOf({ extras }: LocatedRelease, options: Options): Options {
  return { ...options, extras: [...extras, ...(options.extras ?? [])] };
}

/** The stages after reading: a plan for the target, and its recipe. `alongside` are projects that are being packaged too. */
export async function recipeFrom(
  targetName: TargetName,
  reading: Reading,
  options: Options,
  earlier: readonly Reading[] = [],
  alongside: readonly string[] = [],
): Promise<Planned & { context: RecipeContext; recipe: Recipe }> {
  const target = await loadTarget(targetName);
  const newest = await planFor(targetName, reading, options, alongside);
  // What was asked for or stated of the newest release need not hold for an earlier one.
  const general = {
    ...options,
    extras: [],
    with: [],
    without: [],
    setVersion: undefined,
    sourceUrl: undefined,
  };
  const older = await Promise.all(earlier.map((each) => planFor(targetName, each, general, alongside)));
  const { plan } = newest;
  const context = await recipeContext(
    targetName,
    plan,
    older.map((each) => each.plan),
    options,
  );
  const askedIndex = [newest, ...older].some((each) => each.askedIndex);
  return { plan, askedIndex, context, recipe: target.write(plan, context) };
}

interface Planned {
  plan: Plan;
  /** The plan depends on what the index said, or failed to say, of other projects. */
  askedIndex: boolean;
}

/** A plan against the target's repository. Where it has no package for a dependency's extra, the index says what that brings. */
export async function planFor(
  target: TargetName,
  reading: Reading,
  options: Options,
  alongside: readonly string[] = [],
): Promise<Planned> {
  const ecosystem = ecosystemOf(target);
  const surroundings = { repository: await repositoryFor(target, options), alongside };
  const plan = makePlan(reading, ecosystem, options, surroundings);
  const dependencies = [...neededBy(plan), ...neededByTests(plan)];
  const unexpressed = dependencies.filter(
    ({ requirement, extraPackages }) => requirement.extras.length > extraPackages.length,
  );
  if (unexpressed.length === 0) return { plan, askedIndex: false };
  const { lookUpExtras } = await import('./extras.js');
  const knownExtras = await lookUpExtras(
    unexpressed.map(({ requirement }) => requirement),
    plan,
    options,
  );
  return {
    plan:
      knownExtras.size === 0 ? plan : makePlan(reading, ecosystem, options, { ...surroundings, knownExtras }),
    askedIndex: true,
  };
}
