// Findings about the release itself: its checksum, licence and Python, and whether it is the newest.

import { minorOf } from '../../plan/python.js';
import type { Plan } from '../../plan/types.js';
import type { OpenRecipe } from '../../recipes/find.js';
import { floorOf, oldestInUse } from '../../recipes/plans.js';
import { digestOf } from '../../recipes/sources.js';
import type { RecipeFacts } from '../../recipes/types.js';
import type { Options } from '../../settings/options.js';
import { locate } from '../../sources/locate.js';
import { licenseIdsOf, readSpdx } from '../../standards/spdx.js';
import { isPrerelease } from '../../standards/version.js';
import { unlessInvalid } from '../../support/errors.js';
import { isNewer } from '../../targets/portable.js';
import type { Release } from '../read.js';
import { sourceOptions } from '../read.js';
import type { UnplacedFinding } from './types.js';

export async function releaseFindings(
  recipe: OpenRecipe,
  plan: Plan,
  release: Release,
  options: Options,
): Promise<UnplacedFinding[]> {
  const { facts } = recipe;
  return [
    ...(await wrongChecksums(facts, release)),
    ...wrongLicense(facts, plan),
    ...wrongFloor(recipe, plan),
    ...(await newerRelease(facts, plan, options)),
  ];
}

/** Only the index's own file is compared: an archive from elsewhere has other bytes, whatever its name. */
async function wrongChecksums(
  { sources }: RecipeFacts,
  { located, reading: { origin } }: Release,
): Promise<UnplacedFinding[]> {
  const same = sources.filter(
    ({ project, filename }) =>
      project !== undefined && filename.toLowerCase() === origin.filename.toLowerCase(),
  );
  const found: UnplacedFinding[] = [];
  for (const { algorithm, value } of same.flatMap(({ checksums }) => checksums)) {
    const content = algorithm === 'sha256' ? undefined : await located.archive();
    const actual = content ? digestOf(algorithm, content) : origin.sha256;
    if (!value.isKnown || actual === undefined || actual === value.value.toLowerCase()) continue;
    const message = `The ${algorithm} of ${origin.filename} is ${actual}. Find out why the recipe has another before you change it.`;
    found.push({ code: 'checksum-wrong', subject: origin.filename, span: value.span, message });
  }
  return found;
}

/** A recipe may name more licences than upstream does, or choose among them. It is wrong if it has none of upstream's. */
function wrongLicense({ license }: RecipeFacts, { project }: Plan): UnplacedFinding[] {
  const { expression } = project.license;
  if (!license?.isKnown || !expression.known) return [];
  // Upstream's classifiers and texts do not tell "only" from "or later", nor the variants of one licence apart.
  const family = (id: string): string =>
    id
      .replace(/-only$|-or-later$|\+$/, '')
      .replace(/^(MIT|HPND|BSD-\d-Clause)-.*/, '$1')
      .replace(/^(?:PSF|Python)-2.*/, 'PSF');
  const [mine, theirs] = [idsOf(license.value).map(family), idsOf(expression.value).map(family)];
  const isComparable = [mine, theirs].every(
    (ids) => ids.length > 0 && !ids.some((id) => id.startsWith('LicenseRef')),
  );
  const isInDoubt = project.notes.some(({ code }) => code === 'license-mismatch');
  const takesLater = idsOf(expression.value).some((id) =>
    idsOf(license.value).some((own) => isLaterVersion(own, id)),
  );
  if (!isComparable || isInDoubt || takesLater || theirs.some((id) => mine.includes(id))) return [];
  const message = `The recipe says ${license.value}, but the release is under ${expression.value}. Read its licence, and correct the recipe.`;
  return [{ code: 'license-wrong', subject: license.value, span: license.span, message }];
}

/** `GPL-2.0-or-later` lets a packager choose `GPL-3.0-only`. */
function isLaterVersion(own: string, upstream: string): boolean {
  const [, family, version = ''] = /^(.+-)([\d.]+)(?:-or-later|\+)$/.exec(upstream) ?? [];
  return (
    family !== undefined &&
    own.startsWith(family) &&
    Number.parseFloat(own.slice(family.length)) > Number(version)
  );
}

function idsOf(expression: string): string[] {
  return unlessInvalid(() => licenseIdsOf(readSpdx(expression).value)) ?? [];
}

function wrongFloor({ facts: { pythonFloor }, target }: OpenRecipe, plan: Plan): UnplacedFinding[] {
  const floor = floorOf(plan);
  if (floor === undefined || !pythonFloor) return [];
  if (![pythonFloor.version, oldestInUse(target)].every((older) => isNewer(minorOf(floor), minorOf(older))))
    return [];
  const message = `The recipe admits Python ${minorOf(pythonFloor.version)}, but the release needs ${floor} or later. Raise the floor.`;
  return [{ code: 'python-floor', subject: floor, span: pythonFloor.span, message }];
}

async function newerRelease(
  { versionSpan }: RecipeFacts,
  { project }: Plan,
  options: Options,
): Promise<UnplacedFinding[]> {
  const { version } = await locate(
    `${project.name}>=${project.version.replace(/\+.*/, '')}`,
    sourceOptions(options),
  );
  if (
    version === undefined ||
    !isNewer(version, project.version) ||
    (isPrerelease(version) && !options.pre && !isPrerelease(project.version))
  )
    return [];
  const message = `${project.name} ${version} is out, and the recipe has ${project.version}. Run "recipegen update".`;
  return [{ code: 'newer-release', subject: version, span: versionSpan, message }];
}
