// Planning and rendering are most of a warm run, so a package's generated text is cached. What lies in the output
// folder is never cached: every run compares it with that text.

import { userDocuments } from '../../ecosystems/pep804/search.js';
import { ecosystemOf } from '../../ecosystems/registry.js';
import type { Plan, Reading } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { getCachedJson, putCachedJson } from '../../sources/cache.js';
import { sha256Of } from '../../sources/hashing.js';
import { unlessInvalid } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { readUserFile } from '../../support/files.js';
import { about } from '../../support/shipped.js';
import { gitIdentity } from '../../targets/maintainer.js';
import type { TargetName } from '../../targets/registry.js';
import { userTemplates } from '../../targets/templates.js';
import type { RecipeFile } from '../../targets/types.js';
import { recipeFrom } from '../generate/recipe.js';
import { projectsNeededBy } from './dependencies.js';
import type { BulkOptions, Run } from './types.js';

/** What a run needs of a plan and its recipe. */
export interface Generated {
  target: TargetName;
  files: RecipeFile[];
  notes: Note[];
  warnings: string[];
  requires: string[];
}

/** One target's recipe, to be made. */
export interface Order {
  target: TargetName;
  earlier: Reading[];
}

/** The variables that targets read. A test holds this list to the source. */
export const targetVariables = [
  'SOURCE_DATE_EPOCH',
  'RPM_PACKAGER',
  'DEBFULLNAME',
  'DEBEMAIL',
  'NAME',
  'EMAIL',
];

/** Every other option counts as an input, so a new one cannot be forgotten. */
const aboutTheRun: Partial<Record<keyof BulkOptions | 'report' | 'quiet' | 'verbose' | 'strict', undefined>> =
  {
    check: undefined,
    update: undefined,
    jobs: undefined,
    shard: undefined,
    output: undefined,
    offline: undefined,
    report: undefined,
    quiet: undefined,
    verbose: undefined,
    strict: undefined,
  };

/**
 * A digest of all that recipes depend on besides readings and options: this build, the environment, and the user's
 * mappings and templates. Undefined with `--repository`, whose files and servers are not followed: nothing is cached then.
 */
export function surroundingsOf(targets: readonly TargetName[], options: Options): string | undefined {
  if (options.repositories?.length) return undefined;
  return unlessInvalid(() =>
    digestOf([
      [about().build, process.version],
      targetVariables.map((name) => process.env[name]),
      options.defaultMaintainer ?? gitIdentity(),
      targets.map((target) => [
        userDocuments(ecosystemOf(target).id, options.mappings ?? []),
        userTemplates(target, options.templates).map(([name, path]) => [name, readUserFile(path).text]),
      ]),
    ]),
  );
}

/** The recipes of one release. `alongside` are the projects that the run packages too. */
export async function generateAll(
  reading: Reading,
  orders: readonly Order[],
  alongside: readonly string[],
  { options, surroundings }: Run,
): Promise<Generated[]> {
  const key =
    surroundings && digestOf([surroundings, reading, orders, alongside, { ...options, ...aboutTheRun }]);
  const cached = key && getCachedJson<Generated[]>(key, options);
  if (cached) return cached;

  const generated: Generated[] = [];
  let isRepeatable = true;
  for (const { target, earlier } of orders) {
    const { plan, recipe, askedIndex } = await recipeFrom(target, reading, options, earlier, alongside);
    generated.push({ ...summaryOf(plan), target, files: recipe.files, notes: recipe.notes });
    isRepeatable &&= !askedIndex;
  }
  if (key && isRepeatable) putCachedJson(key, generated, options);
  return generated;
}

export function summaryOf(plan: Plan): Pick<Generated, 'warnings' | 'requires'> {
  return { warnings: plan.warnings, requires: projectsNeededBy(plan) };
}

function digestOf(value: unknown): string {
  // JSON would give every Map and Set as {}.
  const listed = (_key: string, each: unknown): unknown =>
    each instanceof Map || each instanceof Set ? [...each] : each;
  return sha256Of(JSON.stringify(value, listed));
}
