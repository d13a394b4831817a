import { sameMarker } from '../../standards/marker-meaning.js';
import { eitherMarker } from '../../standards/markers.js';
import { compareRanges } from '../../standards/ranges.js';
import { formatRequirement } from '../../standards/requirement.js';
import type { Requirement, Specifier } from '../../standards/types.js';
import { groupBy, sortedUnique } from '../../support/collections.js';
import type { Change } from './types.js';

type Difference = Pick<Change, 'change' | 'name' | 'before' | 'after'>;

/** Meaning is compared pair by pair, and a hostile release may give one project thousands of lines. */
const mostLinesByMeaning = 60;

/** Compares two lists by meaning. Names must be in one spelling already. */
export function compareRequirements(
  before: readonly Requirement[],
  after: readonly Requirement[],
): Difference[] {
  const [old, current] = [groupBy(before, ({ name }) => name), groupBy(after, ({ name }) => name)];
  return sortedUnique([...old.keys(), ...current.keys()]).flatMap((name) => {
    const [was = [], is = []] = [old.get(name), current.get(name)];
    const differences =
      was.length + is.length > mostLinesByMeaning
        ? compareSpellings(was, is)
        : compareOneProject(merged(was), merged(is));
    return differences.map((difference) => ({ name, ...difference }));
  });
}

function compareSpellings(before: readonly Requirement[], after: readonly Requirement[]): Difference[] {
  const [old, current] = [new Set(before.map(spelled)), new Set(after.map(spelled))];
  return [
    ...[...old]
      .filter((text) => !current.has(text))
      .map((text): Difference => ({ change: 'removed', before: text })),
    ...[...current]
      .filter((text) => !old.has(text))
      .map((text): Difference => ({ change: 'added', after: text })),
  ];
}

/** Undefined if the two ranges mean the same. */
export function rangeChange(
  before: readonly Specifier[],
  after: readonly Specifier[],
): Change['change'] | undefined {
  const change = compareRanges(before, after);
  if (change === 'same') return undefined;
  return change === 'moved' ? 'changed' : change;
}

function compareOneProject(before: Requirement[], after: Requirement[]): Difference[] {
  const differences: Difference[] = [];
  const unpaired = new Set(after);
  for (const old of before) {
    const isOnlyPair = before.length === 1 && after.length === 1;
    const current = [...unpaired].find(({ marker }) => isOnlyPair || sameMarker(marker, old.marker));
    if (current) unpaired.delete(current);
    const change = current ? changeBetween(old, current) : 'removed';
    if (change) differences.push({ change, before: spelled(old), after: current && spelled(current) });
  }
  return [
    ...differences,
    ...[...unpaired].map((current): Difference => ({ change: 'added', after: spelled(current) })),
  ];
}

function changeBetween(old: Requirement, current: Requirement): Change['change'] | undefined {
  const isSameThing = sameMarker(old.marker, current.marker) && sameExtrasAndUrl(old, current);
  return isSameThing ? rangeChange(old.specifiers, current.specifiers) : 'changed';
}

/** Joins the lines for one project, so that splitting a range or a marker over several lines is no change. */
function merged(requirements: readonly Requirement[]): Requirement[] {
  const byMarker = joinWhere(
    requirements,
    (a, b) => sameMarker(a.marker, b.marker),
    (a, b) => ({
      ...a,
      extras: [...a.extras, ...b.extras],
      specifiers: [...a.specifiers, ...b.specifiers],
      url: a.url ?? b.url,
    }),
  );
  return joinWhere(
    byMarker,
    (a, b) => sameExtrasAndUrl(a, b) && rangeChange(a.specifiers, b.specifiers) === undefined,
    (a, b) => ({ ...a, marker: eitherMarker(a.marker, b.marker) }),
  );
}

function joinWhere<T>(items: readonly T[], alike: (a: T, b: T) => boolean, join: (a: T, b: T) => T): T[] {
  const joined: T[] = [];
  for (const item of items) {
    const index = joined.findIndex((other) => alike(other, item));
    const other = joined[index];
    if (other === undefined) joined.push(item);
    else joined[index] = join(other, item);
  }
  return joined;
}

function sameExtrasAndUrl(a: Requirement, b: Requirement): boolean {
  return a.url === b.url && sortedUnique(a.extras).join() === sortedUnique(b.extras).join();
}

function spelled(requirement: Requirement): string {
  return formatRequirement({ ...requirement, extras: sortedUnique(requirement.extras) });
}
