import { chmodSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { findOneRecipe, type OpenRecipe, openRecipe } from '../../recipes/find.js';
import { withVersion } from '../../recipes/sources.js';
import { normalizeName } from '../../standards/names.js';
import { compareVersions, tryParseVersion } from '../../standards/version.js';
import { InputError, UsageError } from '../../support/errors.js';
import { tidy, writeAtomically } from '../../support/files.js';
import { checkRecipeOptions } from '../../targets/context.js';
import { compareReadings } from '../diff/compare.js';
import { vocabularyFor } from '../diff/vocabulary.js';
import { type Release, readSource, releaseOf, searchOptionsFor } from '../recipe-release.js';
import type { RecipeEditor } from './editor.js';
import { followRelease } from './follow.js';
import type { UpdateOptions, UpdateResult } from './types.js';

/** Moves a recipe that anyone wrote to a newer release, in place. All of its files are written, or none. */
export async function update(path: string, options: UpdateOptions = {}): Promise<UpdateResult> {
  checkRecipeOptions(options);
  const recipe = await openRecipe(findOneRecipe(path));
  const { target } = recipe;
  const searchOptions = searchOptionsFor(recipe, options);
  const old = await oldRelease(recipe, searchOptions);
  const { name, version } = old.reading.project;
  const fresh = await readSource(newSource(recipe, old, options), searchOptions);
  const result: UpdateResult = {
    format: 1,
    target,
    project: name,
    old: version,
    new: version,
    files: [],
    applied: [],
    notes: [],
  };
  if (!isNewRelease(recipe, old, fresh, options)) return result;

  const editor = await followRelease(recipe, old, fresh, options);
  const { unifiedDiff } = await import('../../support/unified-diff.js');
  const files = editor.changes().map(({ path: whole, before, after }) => {
    const label = isAbsolute(whole) ? relative('.', whole).replace(/^(?:\.\.\/)+/, '') : whole;
    return { path: whole, diff: unifiedDiff(label, before.toString(), after.toString()) };
  });
  const upstream = compareReadings(old.reading, fresh.reading, await vocabularyFor({}));
  if (!options.dryRun) save(editor);
  return {
    ...result,
    new: fresh.reading.project.version,
    files,
    applied: editor.applied,
    notes: editor.notes(),
    upstream,
  };
}

async function oldRelease(recipe: OpenRecipe, options: UpdateOptions): Promise<Release> {
  if (options.from === undefined) {
    return releaseOf(recipe, options).catch((error: unknown) => {
      if (!(error instanceof InputError) || error instanceof UsageError) throw error;
      const explained = new InputError(
        error.message,
        `${error.hint} Or name that release with --from SOURCE.`,
      );
      // Some projects are on no index. Then only --to can say which release is next.
      const address = options.to === undefined ? undefined : ownAddress(recipe);
      if (address === undefined) throw explained;
      return oldRelease(recipe, { ...options, from: address }).catch(() => Promise.reject(explained));
    });
  }
  const release = await readSource(options.from, options);
  const { version } = release.reading.project;
  if (compareVersions(version.replace(/^\d+!/, ''), recipe.facts.version) === 0) return release;
  throw new UsageError(
    `--from is version ${version}, but ${recipe.path} is for ${recipe.facts.version}`,
    'Name the release that the recipe is for.',
  );
}

function ownAddress({
  facts: {
    sources: [source],
  },
}: OpenRecipe): string | undefined {
  const isOwn =
    source?.address.isKnown && source.project === undefined && /^https?:/.test(source.address.value);
  return isOwn ? source.address.value.replace(/#.*/, '') : undefined;
}

function newSource(
  recipe: OpenRecipe,
  { reading: { origin, project } }: Release,
  { to, from }: UpdateOptions,
): string {
  // With a range, a name cannot be taken for a local folder.
  if (to === undefined) return `${project.name}>=0`;
  if (!tryParseVersion(to)) return to;
  const address = origin.direct && from === undefined ? ownAddress(recipe) : undefined;
  return address === undefined
    ? `${project.name}==${to.trim()}`
    : withVersion(address, project.version, to.trim());
}

function isNewRelease({ path }: OpenRecipe, old: Release, fresh: Release, { to }: UpdateOptions): boolean {
  const [was, is] = [old.reading.project, fresh.reading.project];
  if (normalizeName(was.name) !== normalizeName(is.name))
    throw new UsageError(
      `${path} is for ${was.name}, but --to names ${is.name}`,
      'Give a release of the same project.',
    );
  const order = compareVersions(is.version, was.version);
  if (order >= 0 || to === undefined) return order > 0;
  throw new UsageError(
    `${path} is at ${was.version}, which is newer than ${is.version}`,
    'To go back, restore the recipe from its history.',
  );
}

/** Each file keeps its permissions, and a link stays a link. */
function save(editor: RecipeEditor): void {
  const files = editor.changes().map(({ path: given, after }) => {
    const path = realpathSync(given);
    return { path, content: after, mode: statSync(path).mode };
  });
  writeAtomically(files);
  for (const { path, mode } of files) tidy(() => chmodSync(path, mode));
}
