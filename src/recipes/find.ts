import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { projectMarkers } from '../sources/archive/layout.js';
import { compareText, uniqueBy } from '../support/collections.js';
import { diskError, InputError } from '../support/errors.js';
import { listOf } from '../support/text.js';
import { type TargetName, targetNames } from '../targets/registry.js';
import { Draft } from './draft.js';
import { recipeFormats } from './registry.js';
import { folderStore } from './store.js';
import type { RecipeFacts, RecipeFormat } from './types.js';

/** Plain data, as it is sent to workers. */
export interface FoundRecipe {
  target: TargetName;
  /** Of its main file. */
  path: string;
}

export interface OpenRecipe extends FoundRecipe {
  folder: string;
  format: RecipeFormat;
  draft: Draft;
  facts: RecipeFacts;
}

const whatToName =
  'Name a spec, a debian/ folder, a meta.yaml, a recipe.yaml, a package.py, or a folder that holds one.';

/** The recipes at a path, or else the nearest ones below it. */
export function findRecipes(path: string): FoundRecipe[] {
  if (!isFolder(path)) return recipeAt(path);
  const entries = entriesOf(path);
  const own = recipesIn(path, entries);
  return own.length > 0 ? own : subfolders(path, entries).flatMap(findRecipes);
}

/** Every recipe at or below a path. Sources that lie with a recipe are not searched, as they may have a package.py. */
export function recipesBelow(path: string, isWithRecipe = false): FoundRecipe[] {
  if (!isFolder(path)) return recipeAt(path);
  const entries = entriesOf(path);
  const own = recipesIn(path, entries);
  const isSource = entries.some(({ name }) => projectMarkers.includes(name));
  if (isSource && isWithRecipe) return [];
  if (isSource && own.length > 0) return own;
  const below = subfolders(path, entries).flatMap((folder) =>
    recipesBelow(folder, isWithRecipe || own.length > 0),
  );
  return uniqueBy([...own, ...below], (recipe) => recipe.path);
}

export function findAllRecipes(path: string): FoundRecipe[] {
  return atLeastOne(path, recipesBelow(path));
}

function atLeastOne(path: string, [first, ...others]: FoundRecipe[]): [FoundRecipe, ...FoundRecipe[]] {
  if (!first) throw new InputError(`there is no recipe at ${path}`, whatToName);
  return [first, ...others];
}

export function findOneRecipe(path: string): FoundRecipe {
  const [first, ...others] = atLeastOne(path, findRecipes(path));
  if (others.length === 0) return first;
  const shown = [first, ...others.slice(0, 2)].map((recipe) => recipe.path);
  throw new InputError(
    `${path} holds ${others.length + 1} recipes, such as ${listOf(shown)}`,
    'Name one of them.',
  );
}

export async function openRecipe(found: FoundRecipe): Promise<OpenRecipe> {
  const { target, path } = found;
  const registration = recipeFormats[target];
  if (!registration) throw new InputError(`${target} recipes cannot be read`, whatToName);
  const { format } = await registration.load();
  const folder = dirname(path);
  const draft = new Draft(folderStore(folder), basename(path));
  const text = draft.text(draft.main);
  if (text === undefined)
    throw new InputError(`${path} is a link that leads out of its folder`, `Name ${realpathSync(path)}.`);
  if (text.includes('\0')) throw new InputError(`${path} is not UTF-8 text`, 'Save it as UTF-8.');
  try {
    return { ...found, folder, format, draft, facts: format.read(draft) };
  } catch (error) {
    throw aboutRecipe(path, error);
  }
}

/** A folder's own recipes, with those in a `debian/` or a `recipe/` just below it. */
function recipesIn(folder: string, entries: readonly Dirent[]): FoundRecipe[] {
  const usual = Object.values(recipeFormats).map(({ usualFolder }) => usualFolder);
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return recipeAt(path);
    return usual.includes(entry.name)
      ? entriesOf(path).flatMap(({ name }) => recipeAt(join(path, name)))
      : [];
  });
}

function recipeAt(path: string): FoundRecipe[] {
  const target = targetNames.find((name) => recipeFormats[name]?.isMain(resolve(path)));
  return target ? [{ target, path }] : [];
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((a, b) => compareText(a.name, b.name));
  } catch (error) {
    throw diskError('read', folder, error);
  }
}

function subfolders(folder: string, entries: readonly Dirent[]): string[] {
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw diskError('read', path, error);
  }
}

/** Says which recipe a message is about. */
export function aboutRecipe(path: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${path}: ${error.message}`, error.hint) : error;
}
