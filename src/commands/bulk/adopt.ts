import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type { Reading } from '../../plan/types.js';
import { compareVersions } from '../../standards/version.js';
import { InputError } from '../../support/errors.js';
import { loadTarget, type TargetName } from '../../targets/registry.js';
import { recipeFrom } from '../generate/index.js';
import { firstGeneration, placeOf } from './place.js';
import { readNewest } from './readings.js';
import { readOnDisk } from './reconcile.js';
import type { Chosen } from './release.js';
import { type Generation, readGeneration } from './state.js';
import type { Run, Task } from './types.js';

interface Adoption {
  /** The release that the recipes are for. */
  reading: Reading;
  /** What we would have generated for it: the base against which the person's text is one large hand edit. */
  generations: Map<TargetName, Generation>;
}

interface Found {
  target: TargetName;
  path: string;
  version: string;
  generation: Generation;
}

/** Takes over the package's recipes that lie where ours would go. Undefined if there are none. */
export async function adopt(chosen: Chosen, task: Task, run: Run): Promise<Adoption | undefined> {
  const found = (
    await Promise.all(run.targets.map((target) => findRecipe(target, chosen, task, run)))
  ).flat();
  const [first] = found;
  if (!first) return undefined;

  const isOwned = run.targets.some((target) => readGeneration(run.output, chosen.name, target)?.files.size);
  const isFixed = isOwned || task.entry.form !== 'index';
  const version = isFixed ? chosen.reading.project.version : first.version;
  const stray = found.find((recipe) => compareVersions(recipe.version, version) !== 0);
  if (stray) {
    throw new InputError(
      `${stray.path} is for version ${stray.version}, but the package is at ${version}`,
      'A package has one pin. Bring its recipes to one version, or give this target a manifest and a folder of its own.',
    );
  }

  const reading = isFixed
    ? chosen.reading
    : await readNewest({ ...task.entry, source: `${chosen.name}==${version}` }, run.finding);
  const generations = new Map<TargetName, Generation>();
  for (const { target, generation } of found) {
    const { files } = (await recipeFrom(target, reading, run.options)).recipe;
    generations.set(target, {
      ...generation,
      files: new Map(files.map(({ path, content }) => [path, content])),
    });
  }
  return { reading, generations };
}

async function findRecipe(
  targetName: TargetName,
  { name, reading }: Chosen,
  { hasTwin }: Task,
  run: Run,
): Promise<Found[]> {
  const target = await loadTarget(targetName);
  const { files } = (await recipeFrom(targetName, reading, run.options)).recipe;
  const generation =
    readGeneration(run.output, name, targetName) ?? firstGeneration(name, target, files, hasTwin);
  const place = placeOf(run.output, targetName, generation);
  const [main] = files;
  if (!main || generation.files.has(main.path)) return [];

  const path = join(place, main.path);
  if (!readOnDisk(path)) {
    if (generation.files.size === 0 && main.path.includes('/')) refuseOtherFormat(path);
    return [];
  }
  const version = target.versionIn(
    files.map((file) => ({ ...file, content: readOnDisk(join(place, file.path))?.text ?? '' })),
  );
  if (version === undefined)
    throw new InputError(
      `the version of ${path} cannot be read`,
      'Write it out plainly in the recipe, and adopt it again.',
    );
  return [{ target: targetName, path, version, generation }];
}

/** Otherwise a second recipe would appear beside the person's, such as a meta.yaml beside a recipe.yaml. */
function refuseOtherFormat(path: string): void {
  const [folder, ending] = [dirname(path), extname(path)];
  const other =
    ending !== '' && existsSync(folder) && readdirSync(folder).find((name) => name.endsWith(ending));
  if (!other) return;
  throw new InputError(
    `${folder} has ${other}, but no ${basename(path)} to adopt`,
    'Pass the --recipe-format that it is in, or rename it.',
  );
}
