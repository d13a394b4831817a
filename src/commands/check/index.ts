import { relative, resolve } from 'node:path';
import { acceptedCodes } from '../../plan/notes.js';
import { findAllRecipes } from '../../recipes/find.js';
import { compareText, uniqueBy } from '../../support/collections.js';
import { checkJobs, processAll, sendable } from '../bulk/pool.js';
import { shardSelector } from '../bulk/shard.js';
import { sourceOptions } from '../read.js';
import { work } from './recipe.js';
import type { CheckOptions, CheckReport, CheckResult } from './types.js';

/** Compares every recipe at or below the paths with the release that it names. */
export async function check(
  paths: string | readonly string[],
  given: CheckOptions = {},
): Promise<CheckReport> {
  const { shard, jobs, onResult, onActivity } = given;
  const options = sendable(given);
  checkJobs(jobs);
  sourceOptions(options);
  acceptedCodes([], options);
  const isOurs = shardSelector(shard);
  // A shard goes by the path within the tree, so that it is the same wherever the tree is checked out.
  const found = [paths]
    .flat()
    .flatMap((path) =>
      findAllRecipes(path).filter((recipe) => isOurs(relative(path, recipe.path) || relative('.', path))),
    );
  const tasks = uniqueBy(found, ({ path }) => resolve(path));

  const recipes: CheckResult[] = [];
  await processAll(work, tasks, options, { jobs, onActivity }, (_task, result) => {
    recipes.push(result);
    onResult?.(result, { done: recipes.length, total: tasks.length });
  });
  recipes.sort((a, b) => compareText(a.path, b.path));
  return { format: 1, ok: recipes.every(({ status }) => status === 'ok'), recipes };
}
