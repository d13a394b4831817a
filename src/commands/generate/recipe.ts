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

/** The stages after reading: a plan for the target, and its recipe. */
export async function recipeFrom(
  targetName: TargetName,
  reading: Reading,
  options: Options,
  earlier: readonly Reading[] = [],
): Promise<{ plan: Plan; context: RecipeContext; recipe: Recipe }> {
  const target = await loadTarget(targetName);
  const plan = await planFor(targetName, reading, options);
  // What was asked for or stated of the newest release need not hold for an earlier one.
  const general = {
    ...options,
    extras: [],
    with: [],
    without: [],
    setVersion: undefined,
    sourceUrl: undefined,
  };
  const earlierPlans = await Promise.all(earlier.map((each) => planFor(targetName, each, general)));
  const context = await recipeContext(targetName, plan, earlierPlans, options);
  return { plan, context, recipe: target.write(plan, context) };
}

/** A plan against the target's repository. Where it has no package for a dependency's extra, the index says what that brings. */
export async function planFor(target: TargetName, reading: Reading, options: Options): Promise<Plan> {
  const ecosystem = ecosystemOf(target);
  const repository = await repositoryFor(target, options);
  const plan = makePlan(reading, ecosystem, options, { repository });
  const dependencies = [...neededBy(plan), ...neededByTests(plan)];
  const unexpressed = dependencies.filter(
    ({ requirement, extraPackages }) => requirement.extras.length > extraPackages.length,
  );
  if (unexpressed.length === 0) return plan;
  const { lookUpExtras } = await import('./extras.js');
  const knownExtras = await lookUpExtras(
    unexpressed.map(({ requirement }) => requirement),
    plan,
    options,
  );
  return knownExtras.size === 0 ? plan : makePlan(reading, ecosystem, options, { repository, knownExtras });
}
