// Ranges as intervals. They admit the same final releases as their specifiers. PEP 440's special cases for
// the pre-, post- and local releases right at a bound are not kept, as no other ecosystem can spell them.
import { nextRelease } from './specifiers.js';
import type { Specifier } from './types.js';
import { compareVersions, formatVersion, parseVersion, tryParseVersion, type Version } from './version.js';

export interface Bound {
  version: string;
  inclusive: boolean;
}

/** An absent bound is open. */
export interface Interval {
  lower?: Bound;
  upper?: Bound;
}

/** Ascending intervals, none empty and no two touching. `[{}]` admits everything and `[]` nothing. */
export type Range = Interval[];

/** `~=1.4.2` gives [1.4.2, 1.5), `==1.*` gives [1, 2), and `!=` cuts a gap. */
export function toRange(specifiers: readonly Specifier[]): Range {
  const ranges = specifiers.map(clauseRange);
  // Most requirements have one clause, and uniting is cheaper than intersecting.
  return ranges.length === 1 ? uniteRanges(ranges) : intersectRanges(ranges);
}

function clauseRange({ operator, version }: Specifier): Range {
  const at = { version, inclusive: operator !== '<' && operator !== '>' };
  switch (operator) {
    case '>':
    case '>=':
      return [{ lower: at }];
    case '<':
    case '<=':
      return [{ upper: at }];
    case '~=': {
      const { epoch, release } = parseVersion(version);
      return [{ lower: at, upper: endOfSeries({ epoch, release: release.slice(0, -1) }) }];
    }
    case '==': {
      if (!version.endsWith('.*')) return [{ lower: at, upper: at }];
      const prefix = version.slice(0, -2);
      return [{ lower: { version: prefix, inclusive: true }, upper: endOfSeries(parseVersion(prefix)) }];
    }
    case '!=':
      return complementRange(clauseRange({ operator: '==', version }));
    case '===': {
      const exact = tryParseVersion(version);
      return exact ? clauseRange({ operator: '==', version: formatVersion(exact) }) : [];
    }
  }
}

function endOfSeries(prefix: Version): Bound {
  return { version: formatVersion(nextRelease(prefix)), inclusive: false };
}

/** Orders two bounds. Each lies just before its version or just after it, and an absent one at infinity. */
function compareBounds(
  a: Bound | undefined,
  aSide: keyof Interval,
  b: Bound | undefined,
  bSide: keyof Interval,
): number {
  const infinity = (bound: Bound | undefined, side: keyof Interval): number =>
    bound ? 0 : side === 'lower' ? -1 : 1;
  if (!a || !b) return infinity(a, aSide) - infinity(b, bSide);
  const after = (bound: Bound, side: keyof Interval): number =>
    Number(bound.inclusive === (side === 'upper'));
  return compareVersions(a.version, b.version) || after(a, aSide) - after(b, bSide);
}

function intervalOf(lower: Bound | undefined, upper: Bound | undefined): Interval {
  return { ...(lower && { lower }), ...(upper && { upper }) };
}

/** The versions that any of the ranges admits. Their intervals may be in any order, or empty. */
export function uniteRanges(ranges: readonly Range[]): Range {
  const sorted = ranges
    .flat()
    .filter(({ lower, upper }) => compareBounds(lower, 'lower', upper, 'upper') < 0)
    .sort((a, b) => compareBounds(a.lower, 'lower', b.lower, 'lower'));
  const united: Range = [];
  for (const next of sorted) {
    const last = united.at(-1);
    if (!last || compareBounds(last.upper, 'upper', next.lower, 'lower') < 0) united.push(next);
    else if (compareBounds(last.upper, 'upper', next.upper, 'upper') < 0)
      united[united.length - 1] = intervalOf(last.lower, next.upper);
  }
  return united;
}

export function intersectRanges(ranges: readonly Range[]): Range {
  return complementRange(uniteRanges(ranges.map(complementRange)));
}

export function complementRange(range: Range): Range {
  const flip = (bound: Bound | undefined): Bound | undefined =>
    bound && { version: bound.version, inclusive: !bound.inclusive };
  const last = range.at(-1);
  if (!last) return [{}];
  const gaps = range.flatMap(({ lower }, i) =>
    lower ? [intervalOf(flip(range[i - 1]?.upper), flip(lower))] : [],
  );
  return last.upper ? [...gaps, intervalOf(flip(last.upper), undefined)] : gaps;
}

/** Whether `outer` admits all that `inner` does. */
export function coversRange(outer: Range, inner: Range): boolean {
  return intersectRanges([inner, complementRange(outer)]).length === 0;
}

export function lowerBound(specifiers: readonly Specifier[]): Bound | undefined {
  return toRange(specifiers)[0]?.lower;
}

export function upperBound(specifiers: readonly Specifier[]): Bound | undefined {
  return toRange(specifiers).at(-1)?.upper;
}

/** What `!=` cuts out between the lowest and the highest bound. */
export function gapsOf(range: Range): Interval[] {
  return complementRange(range).filter(({ lower, upper }) => lower && upper);
}

/** The one version that an interval admits, if it is a single point. */
export function exactVersion({ lower, upper }: Interval): string | undefined {
  return lower && upper && compareVersions(lower.version, upper.version) === 0 ? lower.version : undefined;
}

/** An interval as at most two clauses, among `==`, `>=`, `>`, `<=` and `<`. */
export function toSpecifiers(interval: Interval): Specifier[] {
  const exact = exactVersion(interval);
  if (exact !== undefined) return [{ operator: '==', version: exact }];
  const { lower, upper } = interval;
  const specifiers: Specifier[] = [];
  if (lower) specifiers.push({ operator: lower.inclusive ? '>=' : '>', version: lower.version });
  if (upper) specifiers.push({ operator: upper.inclusive ? '<=' : '<', version: upper.version });
  return specifiers;
}

/** Without its upper bounds, a pin or a `~=` becomes `>=`, and exclusions stay. */
export function dropBounds(specifiers: readonly Specifier[], bounds: 'upper' | 'all'): Specifier[] {
  if (bounds === 'all') return [];
  return specifiers.flatMap((specifier): Specifier[] => {
    if (['!=', '>', '>='].includes(specifier.operator)) return [specifier];
    const lower = lowerBound([specifier]);
    return lower ? [{ operator: '>=', version: lower.version.replace(/\+.*/, '') }] : [];
  });
}

type RangeChange = 'same' | 'tightened' | 'loosened' | 'moved';

/** By meaning: `~=1.4` is the same as `>=1.4.0,<2`. */
export function compareRanges(before: readonly Specifier[], after: readonly Specifier[]): RangeChange {
  // No release is older than 0, so `>=0` says nothing.
  const rangeOf = (specifiers: readonly Specifier[]): Range =>
    toRange([...specifiers, { operator: '>=', version: '0' }]);
  const [old, current] = [rangeOf(before), rangeOf(after)];
  if (coversRange(old, current)) return coversRange(current, old) ? 'same' : 'tightened';
  return coversRange(current, old) ? 'loosened' : 'moved';
}
