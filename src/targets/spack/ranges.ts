// Spack's ranges include both ends, and the upper end is a prefix: `:1.4` admits 1.4.9. And 1.4 comes before
// 1.4.0, so a lower end loses its trailing zeros and an upper one is padded to three parts.

import type { Bound, Interval, Range } from '../../standards/ranges.js';
import { nextRelease } from '../../standards/specifiers.js';
import type { Specifier } from '../../standards/types.js';
import { isPrerelease, parseVersion, type Version } from '../../standards/version.js';
import { withoutTrailingZeros } from '../bounds.js';

const phases = { a: 'alpha', b: 'beta', rc: 'rc' };

/** Spack has no epochs or local labels, and only its own words for a pre-release sort before the release. */
export function spackVersion(version: Version): string {
  const { release, pre, post, dev, local } = version;
  return [
    release.join('.'),
    pre ? `${phases[pre.phase]}${pre.number}` : '',
    post === undefined ? '' : `.post${post}`,
    dev === undefined ? '' : `.dev${dev}`,
    local === undefined ? '' : `-${local}`,
  ].join('');
}

/** What follows the `@`: empty if anything goes, undefined if nothing does. */
export function spackRange(range: Range): string | undefined {
  const parts = range.flatMap((interval) => spellInterval(interval) ?? []);
  if (parts.length === 0) return undefined;
  return parts.includes(':') ? '' : parts.join(',');
}

/** What follows the `@` in a mapping's `libfuse@2` or `glib@2.80:`. Undefined for any other form. */
export function ownSpecifiers(range: string): Specifier[] | undefined {
  const [, version, isOpen] = /^(\d+(?:\.\d+)*)(:)?$/.exec(range) ?? [];
  if (version === undefined) return undefined;
  return [isOpen ? { operator: '>=', version } : { operator: '==', version: `${version}.*` }];
}

/** One end of a range: release numbers, and the suffix of a pre- or post-release. */
interface End {
  release: bigint[];
  suffix: string;
}

function spellInterval({ lower, upper }: Interval): string | undefined {
  const first = lower && lowerEnd(lower);
  const last = upper && upperEnd(upper, first);
  if (upper && (!last || (first && isPast(first.release, last.release)))) return undefined;
  const [from, to] = [first, last].map((end) => (end ? end.release.join('.') + end.suffix : ''));
  if (from === to && from !== '') return from;
  return `${from === '0' ? '' : from}:${to}`;
}

function lowerEnd({ version, inclusive }: Bound): End {
  const parsed = parseVersion(version);
  const { release, pre, post, dev } = parsed;
  if (pre)
    return {
      release,
      suffix: `${phases[pre.phase]}${pre.number + (inclusive || dev !== undefined ? 0n : 1n)}`,
    };
  if (post !== undefined)
    return { release, suffix: `.post${post + (inclusive || dev !== undefined ? 0n : 1n)}` };
  if (inclusive || dev !== undefined) return { release: withoutTrailingZeros(release), suffix: '' };
  return { release: nextRelease({ ...parsed, release: padded(release) }).release, suffix: '' };
}

/** Undefined if no version is low enough. */
function upperEnd({ version, inclusive }: Bound, lower: End | undefined): End | undefined {
  const parsed = parseVersion(version);
  const { release, pre, post } = parsed;
  // A pin to a pre- or post-release is that one version.
  if (inclusive && lower?.suffix && spackVersion(parsed) === lower.release.join('.') + lower.suffix)
    return lower;
  const reachesRelease = pre === undefined && (post !== undefined || (inclusive && !isPrerelease(parsed)));
  if (reachesRelease) return { release: padded(release), suffix: '' };
  const numbers = withoutTrailingZeros(release);
  const last = numbers.at(-1) ?? 0n;
  return last === 0n ? undefined : { release: numbers.with(-1, last - 1n), suffix: '' };
}

/** Whether a lower end lies beyond all that starts with an upper end. */
function isPast(lower: readonly bigint[], upper: readonly bigint[]): boolean {
  const i = upper.findIndex((part, index) => part !== lower[index]);
  return i >= 0 && (lower[i] ?? -1n) > (upper[i] ?? 0n);
}

function padded(release: readonly bigint[]): bigint[] {
  return [...release, 0n, 0n].slice(0, Math.max(3, release.length));
}
