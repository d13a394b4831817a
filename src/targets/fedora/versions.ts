import { type Bound, exactVersion, toRange } from '../../standards/ranges.js';
import type { Specifier } from '../../standards/types.js';
import { formatVersion, isPrerelease, parseVersion, tryParseVersion } from '../../standards/version.js';
import { boundsAroundGaps, withoutTrailingZeros } from '../bounds.js';

/** The Version tag, which keeps trailing zeros. A PEP 440 epoch and a local part are left out. */
export function versionTag(version: string): string {
  const { release, pre, post, dev } = parseVersion(version);
  // With one tilde, 1.0.dev3 would sort after 1.0a1.
  const devMark = pre || post !== undefined ? '~' : '~~';
  return [
    release.join('.'),
    pre ? `~${pre.phase}${pre.number}` : '',
    post === undefined ? '' : `.post${post}`,
    dev === undefined ? '' : `${devMark}dev${dev}`,
  ].join('');
}

/** The PEP 440 version that a Version tag stands for. */
export function upstreamVersion(tag: string): string | undefined {
  const version = tryParseVersion(tag.replace(/[~^]+/g, '.'));
  return version && formatVersion(version);
}

/** A version as Fedora's generator writes it in python3dist(): no trailing zeros, and one suffix at most. */
export function distVersion(version: string): string {
  const { epoch, release, pre, post, dev } = parseVersion(version);
  const base = `${epoch ? `${epoch}:` : ''}${withoutTrailingZeros(release).join('.')}`;
  if (pre) return `${base}~${pre.phase}${pre.number}`;
  if (dev) return `${base}~~dev${dev}`;
  return post ? `${base}^post${post}` : base;
}

/** An rpm dependency for a PEP 440 range: `foo`, `foo >= 1`, or a rich one in brackets. */
export function rpmDependency(
  name: string,
  specifiers: readonly Specifier[],
  spell: (version: string) => string,
): string {
  const range = toRange(specifiers);
  const [first, last] = [range[0], range.at(-1)];
  // Contradictory clauses admit nothing, and so must the dependency.
  if (!first) return `${name} < 0~~`;
  const pinned = range.length === 1 ? exactVersion(first) : undefined;
  if (pinned !== undefined) return `${name} = ${spell(pinned)}`;

  const above = ({ version, inclusive }: Bound): string =>
    `${name} ${inclusive ? '>=' : '>'} ${spell(version)}`;
  // `~~` keeps the pre-releases of the bound itself out, as PEP 440 does.
  const below = ({ version, inclusive }: Bound): string =>
    inclusive
      ? `${name} <= ${spell(version)}`
      : `${name} < ${spell(version)}${isPrerelease(version) ? '' : '~~'}`;
  const gaps = boundsAroundGaps(range).map((gap) => `(${below(gap.below)} or ${above(gap.above)})`);
  const clauses = [
    ...(first.lower ? [above(first.lower)] : []),
    ...gaps,
    ...(last?.upper ? [below(last.upper)] : []),
  ];
  return clauses.length > 1 ? `(${clauses.join(' with ')})` : (clauses[0] ?? name);
}
