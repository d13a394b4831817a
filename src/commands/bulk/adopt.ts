// Recipes that a person wrote. They are found once, and from then on `update`'s editor moves them.

import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Reading } from '../../plan/types.js';
import { type FoundRecipe, type OpenRecipe, openRecipe, recipesBelow } from '../../recipes/find.js';
import { compareVersions } from '../../standards/version.js';
import { uniqueBy } from '../../support/collections.js';
import { InputError, ignoreInvalid } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import type { FileToWrite } from '../../support/files.js';
import { listOf } from '../../support/text.js';
import { loadTarget, type TargetName } from '../../targets/registry.js';
import { recipeFrom } from '../generate/recipe.js';
import { type Release, readSource } from '../read.js';
import { noteLine } from '../update/notes.js';
import { firstGeneration, placeOf } from './place.js';
import { type ChosenRelease, locateChosen, readFormer } from './release.js';
import { emptyGeneration, type Generation, readGeneration } from './state.js';
import type { Adoptable, Run, Task } from './types.js';

export async function findAdoptable(output: string, targets: readonly TargetName[]): Promise<Adoptable[]> {
  // A target's folder may be a link, which a search does not follow.
  const folders = [...targets.map((target) => join(output, target)), output].filter(existsSync);
  const found = uniqueBy(
    folders.flatMap((folder) => recipesBelow(folder)),
    ({ path }) => path,
  ).filter(({ target }) => targets.includes(target));
  const adoptable: Adoptable[] = [];
  for (const recipe of found) {
    // Why it cannot be read is said if a package turns out to need it.
    const opened = await openRecipe(recipe).catch(ignoreInvalid);
    adoptable.push({ ...recipe, projects: opened?.facts.projects ?? [] });
  }
  return adoptable;
}

interface Adoption {
  /** The release that the recipes are for. */
  reading: Reading;
  generations: Map<TargetName, Generation>;
}

/** Takes over the package's recipes. Undefined if bulk has them already. */
export async function adopt(chosen: ChosenRelease, task: Task, run: Run): Promise<Adoption | undefined> {
  const isKept = (target: TargetName): boolean => {
    const generation = readGeneration(run.output, chosen.name, target);
    if (!generation || generation.adopted !== undefined) return generation !== undefined;
    // A proposal without a base means that a person wrote the file, so it is still to be adopted.
    return (
      generation.files.size > 0 && [...generation.proposed.keys()].every((path) => generation.files.has(path))
    );
  };
  const open = run.targets.filter((target) => !isKept(target));
  const found = (await Promise.all(open.map((target) => recipeOf(target, chosen, task, run)))).flat();
  const [first] = found;
  if (!first && open.length < run.targets.length) return undefined;
  if (!first) {
    throw new InputError(
      `there is no ${listOf(open, 'or')} recipe of it to adopt below ${run.output}`,
      'Give -o the folder that holds the recipes, or run without --adopt to have one written.',
    );
  }

  const isFixed = open.length < run.targets.length || task.entry.form !== 'index';
  const version = isFixed ? chosen.reading.project.version : first.facts.version;
  const mismatch = found.find(({ facts }) => compareVersions(facts.version, version) !== 0);
  if (mismatch) {
    throw new InputError(
      `${mismatch.path} is for version ${mismatch.facts.version}, but the package is at ${version}`,
      'A package has one pin. Bring its recipes to one version, or give this target a manifest and a folder of its own.',
    );
  }
  const { reading } = isFixed ? chosen : await readSource(`${chosen.name}==${version}`, run.searchOptions);
  const generationOf = ({ path }: OpenRecipe): Generation => ({
    ...emptyGeneration(''),
    adopted: relative(run.output, path),
  });
  return { reading, generations: new Map(found.map((recipe) => [recipe.target, generationOf(recipe)])) };
}

/** The recipe that lies where ours would go, or else the one that names the project. */
async function recipeOf(
  target: TargetName,
  { name, reading }: ChosenRelease,
  { hasNameClash }: Task,
  run: Run,
): Promise<OpenRecipe[]> {
  const { files } = (await recipeFrom(target, reading, run.options)).recipe;
  const main = files[0]?.path ?? '';
  const ours = resolve(
    placeOf(run.output, target, firstGeneration(name, await loadTarget(target), files, hasNameClash)),
    main,
  );
  const candidates = run.adoptable.filter((recipe) => recipe.target === target);
  const tests: ((recipe: Adoptable) => boolean)[] = [
    ({ path }) => resolve(path) === ours || (main.includes('/') && dirname(resolve(path)) === dirname(ours)),
    ({ projects }) => projects[0] === name,
    ({ projects }) => projects.includes(name) && !hasNameClash,
  ];
  const [first, another] =
    tests.map((test) => candidates.filter(test)).find(({ length }) => length > 0) ?? [];
  if (first && another)
    throw new InputError(
      `both ${first.path} and ${another.path} are recipes of it`,
      'Give -o a folder that holds only one of them.',
    );
  return first ? [await openRecipe(first)] : [];
}

/**
 * The writes that move an adopted recipe to the chosen release. They start from the recipe's own version, so
 * the next run finishes a killed one.
 */
export async function followAdopted(
  found: FoundRecipe,
  chosen: ChosenRelease,
  { entry }: Task,
  run: Run,
): Promise<{ writes: FileToWrite[]; notes: Note[] }> {
  if (!existsSync(found.path))
    throw new InputError(
      `${found.path} was adopted, and is gone`,
      `Restore it, or delete .recipegen/${chosen.name}/${found.target}.json.`,
    );
  const recipe = await openRecipe(found);
  const [was, is] = [recipe.facts.version, chosen.reading.project.version];
  const order = compareVersions(is, was);
  if (order === 0) return { writes: [], notes: [] };
  if (order < 0)
    throw new InputError(
      `${found.path} is at ${was}, which is newer than the pinned ${is}`,
      'Pass --update, or restore the recipe.',
    );

  const former = async (): Promise<Release | { reading: Reading }> => {
    if (entry.form === 'index') return readSource(`${chosen.name}==${was}`, run.searchOptions);
    const reading = chosen.lastPin && (await readFormer(entry, chosen.lastPin, run.searchOptions));
    if (reading && compareVersions(reading.project.version, was) === 0) return { reading };
    throw new InputError(
      `version ${was}, which ${found.path} is for, is no longer in the cache`,
      'Run "recipegen update" on it, with --from and --to.',
    );
  };
  const { followRelease } = await import('../update/follow.js');
  const fresh = { reading: chosen.reading, located: await locateChosen(entry, chosen, run.searchOptions) };
  const editor = await followRelease(recipe, await former(), fresh, run.options);
  return {
    writes: editor.changes().map(({ path, after }) => ({ path, content: after })),
    notes: editor.notes().map((note) => ({
      code: note.code,
      message: noteLine({ ...note, file: relative(run.output, note.file) }),
    })),
  };
}
