// What several targets do to write a range of versions.
import { type Bound, gapsOf, type Range } from '../standards/ranges.js';

/** 2.0.0 as 2. At least one number stays. */
export function withoutTrailingZeros(release: readonly bigint[]): bigint[] {
  return release.slice(0, Math.max(1, release.findLastIndex((part) => part !== 0n) + 1));
}

/** For each hole in a range, such as `!=` makes: a version must be below the one bound or above the other. */
export function boundsAroundGaps(range: Range): { below: Bound; above: Bound }[] {
  const outside = ({ version, inclusive }: Bound): Bound => ({ version, inclusive: !inclusive });
  return gapsOf(range).flatMap(({ lower, upper }) =>
    lower && upper ? { below: outside(lower), above: outside(upper) } : [],
  );
}
