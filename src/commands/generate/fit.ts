// --fit: the newest release whose requirements the target can meet.
import { environmentOf } from '../../ecosystems/environment.js';
import { ecosystemOf, type TargetName } from '../../ecosystems/registry.js';
import { canBeMet, type Destination } from '../../plan/dependencies.js';
import { isSameDoubt } from '../../plan/notes.js';
import type { Reading } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { locateNewest } from '../../sources/locate.js';
import type { LocatedRelease, SourceOptions } from '../../sources/types.js';
import { evaluateMarker } from '../../standards/markers.js';
import { formatRequirement } from '../../standards/requirement.js';
import { compareVersions } from '../../standards/version.js';
import { InputError, UsageError } from '../../support/errors.js';
import type { NoteCode } from '../../support/note-codes.js';
import { listOf } from '../../support/text.js';
import { readLocated } from '../read.js';
import { publishedRequirements } from './index-metadata.js';
import { recipeFrom, withExtrasOf } from './recipe.js';
import { repositoryFor } from './repository.js';

const obstacles: NoteCode[] = [
  'crates-unavailable',
  'dependency-unavailable',
  'not-packaged',
  'python-unsupported',
  'rust-too-old',
  'version-unavailable',
];

/** Each release that the index's metadata does not rule out is downloaded, so the search ends after this many. */
const mostDownloads = 25;

interface Fit {
  /** The release that fits, then the older ones. */
  releases: LocatedRelease[];
  reading: Reading;
  /** What stops the newer ones. */
  information: string[];
}

interface PassedOver {
  version: string;
  cause: string;
}

export async function fittingRelease(
  target: TargetName,
  source: string,
  finding: SourceOptions,
  options: Options,
): Promise<Fit> {
  const releases = await locateNewest(source, Infinity, finding);
  const name = releases[0]?.name;
  if (name === undefined)
    throw new UsageError(
      '--fit chooses among the releases on an index',
      "Give the project's name as SOURCE.",
    );
  const ecosystem = ecosystemOf(target);
  const repository = await repositoryFor(target, options);
  const environment = environmentOf(ecosystem, options.python ?? repository.python);
  // The metadata knows nothing of what the packager has dropped or accepted.
  const trustsMetadata =
    !options.accept?.length && !options.overrides?.some(({ project }) => project === name);
  let version = releases[0]?.version ?? '0';
  const passedOver = await newerForOtherPythons(source, finding, version);
  let downloads = 0;
  for (const [index, release] of releases.entries()) {
    const isNewest = index === 0;
    // The newest is read whatever its metadata says, as its notes give the override that would let it through.
    let cause =
      trustsMetadata && !isNewest
        ? await unmetByMetadata(release, { ecosystem, repository, environment })
        : '';
    if (cause === '' && ++downloads > mostDownloads) break;
    version = release.version ?? '0';
    if (cause === '') {
      const reading = await readLocated(release, options);
      cause = await unmetByRecipe(target, reading, withExtrasOf(release, options), isNewest);
      if (cause === '')
        return { releases: releases.slice(index), reading, information: explained(passedOver) };
    }
    passedOver.push({ version, cause });
  }
  throw new InputError(
    `no release fits ${repository.title}, back to ${version}. ${explained(passedOver).slice(0, 3).join(' ')}`,
    'Package what is missing first, or leave --fit out to get the newest release with its notes.',
  );
}

/** The releases after `newest`, which the search of the index left out for their Requires-Python. */
async function newerForOtherPythons(
  source: string,
  finding: SourceOptions,
  newest: string,
): Promise<PassedOver[]> {
  if (finding.python === undefined) return [];
  const cause = `Its Requires-Python excludes the target's Python ${finding.python}.`;
  return (await locateNewest(source, Infinity, { ...finding, python: undefined }))
    .map(({ version = '0' }) => ({ version, cause }))
    .filter(({ version }) => compareVersions(version, newest) > 0);
}

async function unmetByRecipe(
  target: TargetName,
  reading: Reading,
  options: Options,
  isNewest: boolean,
): Promise<string> {
  try {
    const { recipe } = await recipeFrom(target, reading, options);
    return recipe.notes
      .filter(({ code }) => obstacles.some((each) => isSameDoubt(each, code)))
      .map(({ message }) => message)
      .join(' ');
  } catch (error) {
    // Options that suit the newest release are not mistyped: this one lacks an extra or a feature that they name.
    if (isNewest || !(error instanceof InputError)) throw error;
    return `${error.message}.`;
  }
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
function explained(stopped: readonly PassedOver[]): string[] {
  return stopped.flatMap(({ version, cause }, index) => {
    if (stopped[index - 1]?.cause === cause) return [];
    const end = stopped.findIndex((each, later) => later > index && each.cause !== cause);
    const oldest = stopped.at(end < 0 ? -1 : end - 1)?.version;
    return [`${oldest === version ? `${version} does` : `${oldest} to ${version} do`} not fit: ${cause}`];
  });
}
