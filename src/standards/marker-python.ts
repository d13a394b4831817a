// What a marker says about Python's version, as a range of full versions.
import { type Bound, complementRange, intersectRanges, type Range, toRange, uniteRanges } from './ranges.js';
import { makeSpecifier, nextRelease } from './specifiers.js';
import type { Marker, MarkerComparison, VersionOperator } from './types.js';
import { compareVersions, formatVersion, parseVersion } from './version.js';

const mirrored: Partial<Record<VersionOperator, VersionOperator>> = {
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
  '==': '==',
  '!=': '!=',
};

/** The Pythons for which a marker holds; undefined if it asks about anything else. */
export function pythonRangeOf(marker: Marker): Range | undefined {
  if (marker.kind === 'compare') return comparisonRange(marker);
  const ranges = marker.terms.map(pythonRangeOf);
  if (!ranges.every((range) => range !== undefined)) return undefined;
  return marker.kind === 'and' ? intersectRanges(ranges) : uniteRanges(ranges);
}

function comparisonRange(comparison: MarkerComparison): Range | undefined {
  if (comparison.variable === 'python_full_version') return valuesAdmitted(comparison);
  if (comparison.variable !== 'python_version') return undefined;
  // python_version is only ever X.Y, so `> "3.8"` starts at 3.9 and `<= "3.8"` includes 3.8.5.
  const whole = valuesAdmitted(comparison)?.map(({ lower, upper }) => ({
    ...(lower && { lower: { version: firstMinorFrom(lower), inclusive: true } }),
    ...(upper && {
      upper: { version: firstMinorFrom({ ...upper, inclusive: !upper.inclusive }), inclusive: false },
    }),
  }));
  return whole && uniteRanges([whole]);
}

function firstMinorFrom({ version, inclusive }: Bound): string {
  const { epoch, release } = parseVersion(version);
  const minor = { epoch, release: [release[0] ?? 0n, release[1] ?? 0n] };
  const order = compareVersions(minor, version);
  return formatVersion(order > 0 || (order === 0 && inclusive) ? minor : nextRelease(minor));
}

function valuesAdmitted({ operator, value, reversed }: MarkerComparison): Range | undefined {
  if (operator === 'in' || operator === 'not in') {
    const listed = value.split(/[\s,]+/).filter((word) => word !== '');
    if (reversed || !listed.every((word) => /^\d{1,9}\.\d{1,9}(?:\.\d{1,9})?$/.test(word))) return undefined;
    const range = uniteRanges(listed.map((version) => toRange([{ operator: '==', version }])));
    return operator === 'in' ? range : complementRange(range);
  }
  const forward = reversed ? mirrored[operator] : operator;
  if (forward === undefined || forward === '===' || (reversed && value.includes('*'))) return undefined;
  const specifier = makeSpecifier(forward, value.trim());
  return typeof specifier === 'string' ? undefined : toRange([specifier]);
}
