// Spack's spec syntax, as far as versions go. A range includes both ends, and its upper end is a prefix.

import { nextRelease } from '../../standards/specifiers.js';
import type { Specifier } from '../../standards/types.js';
import { compareVersions, formatVersion, parseVersion, tryParseVersion } from '../../standards/version.js';
import { clauseOf } from '../bounds.js';
import { allOrNone } from '../certain.js';

/** Where the `@versions` of a spec's own package stands; an empty place after its name if it has none. */
export function rangeIn(spec: string): { start: number; end: number; range: string } {
  const [own = ''] = spec.split(/[\^%]/, 1);
  const found = /@\s*([\w.,:=-]*)/.exec(own);
  const start = found?.index ?? /^[\w.-]*(?![\w.-]*=)/.exec(own)?.[0].length ?? 0;
  return { start, end: start + (found?.[0].length ?? 0), range: found?.[1] ?? '' };
}

export function withRange(spec: string, range: string): string {
  const { start, end } = rangeIn(spec);
  const [before, after] = [spec.slice(0, start), spec.slice(end)];
  if (range === '') return (before + after).trim();
  return `${before}@${range}${start === end && before === '' && /^\S/.test(after) ? ' ' : ''}${after}`;
}

/** Branches such as `main` are newer than every number. */
function compare(version: string, end: string): number {
  const [left, right] = [tryParseVersion(version), tryParseVersion(end)];
  return left && right ? compareVersions(left, right) : Number(!left) - Number(!right);
}

/** Whether a release is in a range. To Spack, 1.4 comes before 1.4.0. */
export function admits(range: string, version: string): boolean {
  return range.split(',').some((part) => {
    if (part.startsWith('=')) return part.slice(1) === version;
    const [lower = '', upper = lower] = part.split(':');
    const isFromLower = lower === '' || (compare(version, lower) >= 0 && !lower.startsWith(`${version}.`));
    const isToUpper = upper === '' || compare(version, upper) <= 0 || `${version}.`.startsWith(`${upper}.`);
    return isFromLower && isToUpper;
  });
}

/** The range, less all that is newer than `last`. */
export function closedAt(range: string, last: string, next: string): string {
  // `:1.5` would take in 1.5.1 too. And words sort before numbers, so `:1.5.0` would take in 1.5.post1.
  const end = next.startsWith(`${last}.`)
    ? `${last}.${next.startsWith(`${last}.post`) ? 'post' : ''}0`
    : last;
  const parts = range.split(',').flatMap((part) => {
    const [lower = ''] = part.split(':');
    if (admits(part, last)) return admits(part, next) ? [lower === end ? end : `${lower}:${end}`] : [part];
    return lower !== '' && compare(last, lower) < 0 ? [] : [part];
  });
  return parts.join(',');
}

/** Undefined if Python's specifiers cannot say it. */
export function boundsOf(range: string): Specifier[] | undefined {
  const parts = range.split(',');
  const [first = '', last = ''] = [parts[0], parts.at(-1)];
  if (parts.length === 1 && first.startsWith('=')) return allOrNone([clauseOf('==', first.slice(1))]);
  const [lower = '', upper = ''] = [first.split(':')[0], last.split(':').at(-1)].map((end) =>
    end?.replace('=', ''),
  );
  const top = tryParseVersion(upper);
  const above =
    top && (/^[\d.]+$/.test(upper) ? clauseOf('<', formatVersion(nextRelease(top))) : clauseOf('<=', upper));
  return allOrNone([
    ...(lower === '' ? [] : [clauseOf('>=', lower)]),
    ...(upper === '' ? [] : [above]),
    ...parts.slice(1).flatMap((part, index) => exclusionsBetween(parts[index] ?? '', part)),
  ]);
}

/** A wider gap between two parts of a range is no list of exclusions. */
const mostExclusions = 20;

/** `:1.4` and `1.6:` leave out `1.5.*`. */
function exclusionsBetween(below: string, above: string): (Specifier | undefined)[] {
  const [top = '', bottom = ''] = [below.split(':').at(-1), above.split(':')[0]];
  if (![top, bottom].every((end) => /^\d+(?:\.\d+)*$/.test(end))) return [undefined];
  const [from, to] = [nextRelease(parseVersion(top)), parseVersion(bottom)];
  const depth = Math.max(from.release.length, to.release.length);
  let series = { ...from, release: Array.from({ length: depth }, (_, index) => from.release[index] ?? 0n) };
  const exclusions: (Specifier | undefined)[] = [];
  for (; compareVersions(series, to) < 0; series = nextRelease(series))
    if (exclusions.push(clauseOf('!=', `${formatVersion(series)}.*`)) > mostExclusions) return [undefined];
  return exclusions;
}
