// --fit: the newest release whose requirements the target can meet.
import { environmentOf } from '../../ecosystems/environment.js';
import { ecosystemOf, type TargetName } from '../../ecosystems/registry.js';
import { canBeMet, type Destination } from '../../plan/dependencies.js';
import { isSameDoubt } from '../../plan/notes.js';
import type { Reading } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import type { LocatedRelease } from '../../sources/types.js';
import { evaluateMarker } from '../../standards/markers.js';
import { formatRequirement } from '../../standards/requirement.js';
import { InputError } from '../../support/errors.js';
import type { NoteCode } from '../../support/note-codes.js';
import { listOf } from '../../support/text.js';
import { readLocated } from '../read.js';
import { publishedRequirements } from './index-metadata.js';
import { recipeFrom } from './recipe.js';
import { repositoryFor } from './repository.js';

const obstacles: NoteCode[] = [
  'crates-unavailable',
  'dependency-unavailable',
  'not-packaged',
  'python-unsupported',
  'rust-too-old',
  'version-unavailable',
];

/** A release that the index's metadata does not rule out has to be downloaded. */
const mostDownloads = 25;

/** `releases` are newest first. `information` says what stops those that were passed over. */
export async function fittingRelease(
  target: TargetName,
  releases: readonly LocatedRelease[],
  options: Options,
): Promise<{ index: number; reading: Reading; information: string[] }> {
  const ecosystem = ecosystemOf(target);
  const repository = await repositoryFor(target, options);
  const destination = {
    ecosystem,
    repository,
    environment: environmentOf(ecosystem, options.python ?? repository.python),
  };
  // The metadata knows nothing of what the packager has dropped or accepted.
  const trustsMetadata =
    !options.accept?.length && !options.overrides?.some(({ project }) => project === releases[0]?.name);
  const stopped: { version: string; cause: string }[] = [];
  let downloads = 0;
  for (const [index, release] of releases.entries()) {
    // The newest is read whatever its metadata says, as its notes give the override that would let it through.
    let cause = trustsMetadata && index > 0 ? await unmetByMetadata(release, destination) : '';
    if (cause === '') {
      if (++downloads > mostDownloads) break;
      const reading = await readLocated(release, options);
      const { recipe } = await recipeFrom(target, reading, {
        ...options,
        extras: [...release.extras, ...(options.extras ?? [])],
      });
      cause = recipe.notes
        .filter(({ code }) => obstacles.some((each) => isSameDoubt(each, code)))
        .map(({ message }) => message)
        .join(' ');
      if (cause === '') return { index, reading, information: explained(stopped) };
    }
    stopped.push({ version: release.version ?? '', cause });
  }
  throw new InputError(
    `no release fits ${repository.title}, back to ${stopped.at(-1)?.version}. ${explained(stopped).slice(0, 3).join(' ')}`,
    'Package what is missing first, or leave --fit out to get the newest release with its notes.',
  );
}

async function unmetByMetadata(release: LocatedRelease, destination: Destination): Promise<string> {
  const unmet = ((await publishedRequirements(release))?.requirements ?? [])
    .filter(
      ({ extra, requirement }) =>
        extra === undefined && evaluateMarker(requirement.marker, destination.environment) === true,
    )
    .filter(({ requirement }) => !canBeMet({ ...requirement, url: undefined }, destination))
    .map(({ requirement }) => formatRequirement({ ...requirement, marker: undefined }));
  return unmet.length === 0
    ? ''
    : `It needs ${listOf(unmet)}, which ${destination.repository.title} cannot meet.`;
}

/** One line for each run of releases with the same cause. */
function explained(stopped: readonly { version: string; cause: string }[]): string[] {
  return stopped.flatMap(({ version, cause }, index) => {
    if (stopped[index - 1]?.cause === cause) return [];
    const end = stopped.findIndex((each, later) => later > index && each.cause !== cause);
    const oldest = stopped.at(end < 0 ? -1 : end - 1)?.version;
    return [`${oldest === version ? `${version} does` : `${oldest} to ${version} do`} not fit: ${cause}`];
  });
}
