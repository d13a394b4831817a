import { toDebianVersion } from '../../standards/debian-version.js';
import { type Bound, toRange } from '../../standards/ranges.js';
import type { Specifier } from '../../standards/types.js';
import { formatVersion, parseVersion } from '../../standards/version.js';
import { boundsAroundGaps, withoutTrailingZeros } from '../bounds.js';

/** The longest release that `<=`, `>`, `==` and `!=` are exact for, in numbers. */
const exactDepth = 4;

/**
 * A PEP 440 range as Debian's restrictions, such as `>= 1:2.8`. All of the inner lists must hold, each by
 * any of its members. `epoch` is the package's, as `1:`. Undefined if the range admits nothing.
 */
export function restrictionsOf(specifiers: readonly Specifier[], epoch: string): string[][] | undefined {
  const range = toRange(specifiers);
  if (range.length === 0) return undefined;
  const from = (bound: Bound): string => `>= ${epoch}${bound.inclusive ? start(bound) : justPast(bound)}`;
  const below = (bound: Bound): string =>
    `<< ${epoch}${bound.inclusive ? justPast(bound) : `${start(bound)}~`}`;

  const [lower, upper] = [range[0]?.lower, range.at(-1)?.upper];
  return [
    ...(lower && from(lower) !== `>= ${epoch}0` ? [[from(lower)]] : []),
    ...(upper ? [[below(upper)]] : []),
    ...boundsAroundGaps(range).map((gap) => [below(gap.below), from(gap.above)]),
  ];
}

/** To dpkg 2 is older than 2.0, so a final release starts at its shortest spelling. */
function start(bound: Bound): string {
  // No version of a release is older than its dev0, so `<2.dev0` is how upstream says `<< 2~`.
  const version = publicVersion(bound).replace(/~~dev0$/, '');
  if (!/^[\d.]+$/.test(version)) return version;
  return withoutTrailingZeros(version.split('.').map(BigInt)).join('.');
}

/** Above every revision and repack of a version, which `<= 1.4` is not: 1.4-1 fails that. */
function justPast(bound: Bound): string {
  const version = publicVersion(bound);
  const padding = /^[\d.]+$/.test(version) ? exactDepth - 1 - version.split('.').length : 0;
  return `${version}${'.0'.repeat(Math.max(padding, 0))}.1~`;
}

function publicVersion({ version }: Bound): string {
  return toDebianVersion(formatVersion({ ...parseVersion(version), local: undefined }));
}
