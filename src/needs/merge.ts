import { formatMarker } from '../standards/markers.js';
import type { Role, Specifier } from '../standards/types.js';
import { compareText, groupBy, sortedUnique, uniqueBy } from '../support/collections.js';
import { type Evidence, placeOf } from '../support/facts.js';
import { loosest, tightest } from './bounds.js';
import type { Feature, Need } from './types.js';

/** A header may be included in hundreds of places; a few show it as well. */
const mostEvidence = 4;
const roles: Role[] = ['build', 'host', 'run'];

/** It is required, or upstream's default build turns it on. */
export function isDefault({ feature }: { feature?: Feature | undefined }): boolean {
  return feature?.byDefault ?? true;
}

export function makeNeed(
  basis: Need['basis'],
  {
    id,
    role,
    feature,
    evidence,
  }: { id: string; role: Role; feature?: Feature | undefined; evidence: Evidence },
): Need {
  return {
    id,
    role,
    ...(feature ? { feature } : {}),
    specifiers: [],
    basis,
    pkgconfig: [],
    evidence: [evidence],
  };
}

/** One need for each id and role, as firm as the firmest of its sightings. Declared groups and markers stay apart. */
export function mergeNeeds(needs: Need[]): Need[] {
  const keyOf = ({ id, role, basis, feature, marker }: Need): string =>
    JSON.stringify([id, role, basis === 'declared' ? feature?.name : null, marker && formatMarker(marker)]);
  return [...groupBy(needs, keyOf).values()]
    .map(mergeSightings)
    .sort((a, b) => roles.indexOf(a.role) - roles.indexOf(b.role) || compareText(a.id, b.id));
}

function mergeSightings(sightings: [Need, ...Need[]]): Need {
  const ranked = sightings.toSorted((a, b) => firmness(b) - firmness(a));
  const [firmest = sightings[0]] = ranked;
  const alike = ranked.filter((need) => isDefault(need) === isDefault(firmest));
  const bounds = alike
    .filter((need) => !need.feature === !firmest.feature && need.specifiers.length > 0)
    .map((need) => need.specifiers);
  const clues = alike.flatMap((need) => need.clues ?? []);
  return {
    ...firmest,
    specifiers: combinedBounds(bounds, firmest),
    pkgconfig: sortedUnique(alike.flatMap(({ pkgconfig }) => pkgconfig)),
    ...(clues.length > 0 ? { clues: uniqueBy(clues, ({ kind, name }) => `${kind} ${name}`) } : {}),
    evidence: uniqueBy(
      alike.flatMap(({ evidence }) => evidence),
      placeOf,
    ).slice(0, mostEvidence),
  };
}

/** A build meets every bound of a required library, but may try several for an optional one. */
function combinedBounds(bounds: Specifier[][], { feature, basis }: Need): Specifier[] {
  if (bounds.length < 2 || basis === 'declared')
    return uniqueBy(bounds.flat(), ({ operator, version }) => operator + version);
  return feature ? loosest(bounds) : tightest(bounds);
}

/** Required comes before on by default, and that before off. Of two alike, one that knows upstream's switch says more. */
function firmness({ feature }: Need): number {
  const order = [
    !feature,
    feature?.byDefault && hasSwitch(feature),
    feature?.byDefault,
    feature && hasSwitch(feature),
    true,
  ];
  return -order.findIndex(Boolean);
}

function hasSwitch({ enable, disable }: Feature): boolean {
  return enable !== undefined || disable !== undefined;
}
