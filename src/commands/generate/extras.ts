import { pythonPackage } from '../../ecosystems/python-names.js';
import { extraKey, type KnownExtras } from '../../plan/dependencies.js';
import type { Plan } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { locateNewest } from '../../sources/locate.js';
import { normalizeName } from '../../standards/names.js';
import { formatRequirement } from '../../standards/requirement.js';
import type { Requirement } from '../../standards/types.js';
import { compareVersions } from '../../standards/version.js';
import { InputError } from '../../support/errors.js';
import { bestOf } from '../../support/facts.js';
import { readLocated, sourceOptions } from '../read.js';
import { type PublishedRequirements, publishedRequirements, requirementsByExtra } from './index-metadata.js';

type Extras = [name: string, brought: Requirement[]][];

/** No real project comes near this, and it bounds the requests that upstream's metadata can cause. */
const mostLookUps = 30;

/**
 * What the extras of a plan's dependencies bring, where its ecosystem has no packages for extras.
 * A local release is packaged without the network, unless the user named an index.
 */
export async function lookUpExtras(
  requirements: readonly Requirement[],
  plan: Plan,
  options: Options,
): Promise<KnownExtras> {
  const known = new Map<string, Requirement[]>();
  const isFromIndex = plan.origin.url !== undefined && !plan.origin.direct;
  const asksIndex = isFromIndex || options.indexUrl !== undefined;
  const pending = [...requirements];
  let lookUps = 0;
  for (const requirement of pending) {
    const isNew = requirement.extras.some((extra) => !known.has(extraKey(requirement.name, extra)));
    if (!isNew || requirement.url !== undefined || ++lookUps > mostLookUps) continue;
    const fromIndex = asksIndex ? await extrasInIndex(requirement, plan, options) : [];
    for (const [extra, brought] of fromIndex.length > 0 ? fromIndex : extrasInSnapshot(requirement, plan)) {
      known.set(extraKey(requirement.name, extra), brought);
      if (requirement.extras.includes(extra)) pending.push(...brought);
    }
  }
  return known;
}

/** A dependency's extras, at the distribution's version or else the newest. Empty if the index cannot say. */
async function extrasInIndex(
  { name, specifiers }: Requirement,
  { ecosystem, repository }: Plan,
  options: Options,
): Promise<Extras> {
  // With a range, the name cannot be taken for a local folder.
  const source = formatRequirement({
    name,
    extras: [],
    specifiers: [...specifiers, { operator: '>=', version: '0' }],
  });
  const packaged = repository.find(pythonPackage(ecosystem, name) ?? '')?.versions ?? [];
  try {
    const releases = await locateNewest(source, Infinity, sourceOptions({ ...options, python: undefined }));
    const release =
      releases.find(({ version = '0' }) => packaged.some((each) => compareVersions(each, version) === 0)) ??
      releases[0];
    if (!release) return [];
    const published = await publishedRequirements(release);
    if (!published) {
      const { project } = await readLocated(release, { ...options, setVersion: undefined });
      return Object.entries(bestOf(project.requires.extras) ?? {});
    }
    return byExtra(published);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function extrasInSnapshot({ name }: Requirement, { ecosystem, repository }: Plan): Extras {
  const packaged = repository === ecosystem.snapshot && ecosystem.packagedExtras?.(normalizeName(name));
  return packaged ? byExtra(requirementsByExtra(packaged.extras, packaged.requiresDist)) : [];
}

function byExtra({ extras, requirements }: PublishedRequirements): Extras {
  return extras.map((extra) => [
    extra,
    requirements.filter((each) => each.extra === extra).map(({ requirement }) => requirement),
  ]);
}
