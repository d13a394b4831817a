// Which two releases an update goes between.

import type { OpenRecipe } from '../../recipes/find.js';
import { withoutEpoch, withVersion } from '../../recipes/sources.js';
import { onIndex } from '../../sources/source.js';
import { normalizeName } from '../../standards/names.js';
import { compareVersions, tryParseVersion } from '../../standards/version.js';
import { InputError, UsageError } from '../../support/errors.js';
import { type Release, readSource } from '../read.js';
import { releaseOf } from '../recipe-release.js';
import type { UpdateOptions } from './types.js';

export async function oldRelease(recipe: OpenRecipe, options: UpdateOptions): Promise<Release> {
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
  if (compareVersions(withoutEpoch(version), recipe.facts.version) === 0) return release;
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

export function newSource(
  recipe: OpenRecipe,
  { reading: { origin, project } }: Release,
  { to, from }: UpdateOptions,
): string {
  if (to === undefined) return onIndex(project.name);
  if (!tryParseVersion(to)) return to;
  const address = origin.direct && from === undefined ? ownAddress(recipe) : undefined;
  return address === undefined
    ? `${project.name}==${to.trim()}`
    : withVersion(address, project.version, to.trim());
}

export function isNewRelease(
  { path }: OpenRecipe,
  old: Release,
  fresh: Release,
  { to }: UpdateOptions,
): boolean {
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
