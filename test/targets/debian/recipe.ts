import { parse } from 'smol-toml';
import { recipeFrom } from '../../../src/commands/generate/recipe.js';
import { readRelease } from '../../../src/commands/read.js';
import { readOverrides } from '../../../src/plan/override-table.js';
import { TableReader } from '../../../src/support/table-reader.js';
import { fixedOptions, recipeFor, sdistOf } from '../../helpers/recipes.js';

/** A debian/ folder, with `file` to read one of its files and `field` the entries of a field of its control file. */
export function inspectable(recipe) {
  const file = (path: string) => recipe.files.find((each) => each.path === `debian/${path}`)?.content;
  const field = (name: string) => {
    const value = new RegExp(`^${name}:(.*(?:\\n .*)*)`, 'm').exec(file('control'))?.[1] ?? '';
    return value
      .split(/,?\n |,$/)
      .map((entry) => entry.trim())
      .filter(Boolean);
  };
  return { ...recipe, file, field, codes: recipe.notes.map(({ code }) => code) };
}

export async function debianFor(project, options = {}) {
  return inspectable(await recipeFor('debian', project, options));
}

/** The debian/ folder of a reading that `change` has altered, for facts that are hard to provoke in a project. */
export async function debianAfter(project, change, options = {}) {
  const reading = structuredClone(await readRelease(await sdistOf(project), {}));
  change(reading);
  return inspectable((await recipeFrom('debian', reading, { ...fixedOptions, ...options })).recipe);
}

/** Options that hold one table of recipegen.toml's `overrides`. */
export function overriding(project: string, toml: string) {
  const document = parse(`[overrides.${project}]\n${toml}`);
  return { overrides: readOverrides(new TableReader(document, 'recipegen.toml', '')) };
}
