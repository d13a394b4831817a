import { existsSync } from 'node:fs';
import type { Reading } from '../../plan/types.js';
import { archiveEnding, isProjectFolder } from '../../sources/source.js';
import { normalizeName } from '../../standards/names.js';
import { readRelease } from '../read.js';
import { compareReadings } from './compare.js';
import type { Diff, DiffOptions } from './types.js';
import { vocabularyFor } from './vocabulary.js';

/**
 * What changed between two SOURCEs, by meaning. The old one may be a recipe, which stands for the release
 * that it names.
 */
export async function diff(oldSource: string, newSource: string, options: DiffOptions = {}): Promise<Diff> {
  const old = (await releaseOfRecipe(oldSource, options)) ?? (await readRelease(oldSource, options));
  const current = await readRelease(newSource, options);
  return compareReadings(old, current, vocabularyFor(options));
}

/** A project's folder is a SOURCE even if it holds a recipe too. */
async function releaseOfRecipe(path: string, options: DiffOptions): Promise<Reading | undefined> {
  if (!existsSync(path) || archiveEnding.test(path) || isProjectFolder(path)) return undefined;
  const { findRecipes, findOneRecipe, openRecipe } = await import('../../recipes/find.js');
  if (findRecipes(path).length === 0) return undefined;
  const recipe = await openRecipe(findOneRecipe(path));
  // `diff lxml ...` means the project on the index, even if a recipe lies in a folder called lxml.
  if (recipe.facts.projects.includes(normalizeName(path))) return undefined;
  const { releaseOf } = await import('../recipe-release.js');
  return (await releaseOf(recipe, options)).reading;
}
