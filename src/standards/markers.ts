import { lookUp, unique, uniqueBy } from '../support/collections.js';
import { pythonRangeOf } from './marker-python.js';
import { formatMarker, joinMarkers } from './marker-syntax.js';
import { coversRange, intersectRanges, type Range } from './ranges.js';
import { makeSpecifier, satisfies } from './specifiers.js';
import type { Marker, MarkerComparison } from './types.js';
import { parseVersion, tryParseVersion } from './version.js';

export { formatMarker, parseMarker, readMarker } from './marker-syntax.js';

/** What is known of the system on which a marker will be evaluated. Other variables stay undecided. */
export interface Environment {
  /** By marker variable. */
  values: Readonly<Record<string, string>>;
  /** `X.Y`: any Python 3 from this one on. For one Python, set its variables in `values` instead. */
  pythonFrom?: string;
  /** The normalised extras that are asked for. */
  extras?: readonly string[];
}

export const cpython = { implementation_name: 'cpython', platform_python_implementation: 'CPython' };

export const systemValues = {
  linux: { os_name: 'posix', sys_platform: 'linux', platform_system: 'Linux' },
  macos: { os_name: 'posix', sys_platform: 'darwin', platform_system: 'Darwin' },
  windows: { os_name: 'nt', sys_platform: 'win32', platform_system: 'Windows' },
};

/** A distribution: CPython `X.Y` on Linux, on any machine, with no extra. */
export function linuxEnvironment(python: string): Environment {
  const [major, minor = 0n, patch] = parseVersion(python).release;
  // A distribution follows the bug-fix releases, so X.Y stands for a late one.
  const full = `${major}.${minor}.${patch ?? 99}`;
  const versions = {
    python_version: `${major}.${minor}`,
    python_full_version: full,
    implementation_version: full,
  };
  return { values: { ...cpython, ...systemValues.linux, ...versions }, extras: [] };
}

/** CPython `X.Y` and later, on any system and machine, with no extra. */
export function portableEnvironment(python: string): Environment {
  return { values: cpython, pythonFrom: python, extras: [] };
}

/** The Pythons that an environment leaves open. */
export function pythonsOf({ pythonFrom }: Environment): Range {
  if (pythonFrom === undefined) return [{}];
  return [{ lower: { version: pythonFrom, inclusive: true }, upper: { version: '4', inclusive: false } }];
}

/** True, false, or the part of the marker that the environment leaves open. No marker is true. */
export function evaluateMarker(marker: Marker | undefined, environment: Environment): boolean | Marker {
  if (marker === undefined) return true;
  const rest =
    marker.kind === 'compare'
      ? evaluateComparison(marker, environment)
      : evaluateTerms(marker.kind, marker.terms, environment);
  if (typeof rest === 'boolean' || environment.pythonFrom === undefined) return rest;
  const admitted = pythonRangeOf(rest);
  if (!admitted) return rest;
  const pythons = pythonsOf(environment);
  return coversRange(admitted, pythons) || (intersectRanges([admitted, pythons]).length > 0 && rest);
}

function evaluateTerms(
  kind: 'and' | 'or',
  terms: readonly Marker[],
  environment: Environment,
): boolean | Marker {
  const decisive = kind === 'or';
  const open: Marker[] = [];
  for (const term of terms) {
    const result = evaluateMarker(term, environment);
    if (result === decisive) return decisive;
    if (typeof result !== 'boolean') open.push(result);
  }
  return open.length === 0 ? !decisive : joinMarkers(kind, uniqueBy(open, formatMarker));
}

function evaluateComparison(comparison: MarkerComparison, { values, extras }: Environment): boolean | Marker {
  if (comparison.variable === 'extra' && extras) {
    const holdsFor = (extra: string): boolean => holds(comparison, extra);
    const asked = extras.length === 0 ? [''] : extras;
    return comparison.operator === '!=' || comparison.operator === 'not in'
      ? asked.every(holdsFor)
      : asked.some(holdsFor);
  }
  const actual = lookUp(values, comparison.variable);
  return actual === undefined ? comparison : holds(comparison, actual);
}

const versionVariables = new Set([
  'python_version',
  'python_full_version',
  'implementation_version',
  'platform_release',
]);

function holds({ variable, operator, value, reversed }: MarkerComparison, actual: string): boolean {
  const [left, right] = reversed ? [value, actual] : [actual, value];
  if (operator === 'in' || operator === 'not in') return right.includes(left) === (operator === 'in');
  if (versionVariables.has(variable)) {
    const specifier = makeSpecifier(operator, right.trim());
    const version = tryParseVersion(left);
    if (typeof specifier !== 'string') return version !== undefined && satisfies(version, [specifier]);
  }
  // Strings have no order in the standard, so <= and >= mean ==.
  if (operator === '<' || operator === '>') return false;
  return (left === right) !== (operator === '!=');
}

export function comparisonsOf(marker: Marker): MarkerComparison[] {
  return marker.kind === 'compare' ? [marker] : marker.terms.flatMap(comparisonsOf);
}

/** All of the markers at once. An absent marker always holds. */
export function allMarkers(...markers: (Marker | undefined)[]): Marker | undefined {
  const present = uniqueBy(
    markers.filter((marker) => marker !== undefined),
    formatMarker,
  );
  return present.length === 0 ? undefined : joinMarkers('and', present);
}

/** Either marker. An absent marker always holds. */
export function eitherMarker(a: Marker | undefined, b: Marker | undefined): Marker | undefined {
  return a && b && joinMarkers('or', uniqueBy([a, b], formatMarker));
}

/** Where a requirement belongs: under each extra that brings it or, without `extra`, among the required ones. */
export function splitExtras(marker: Marker | undefined): { extra?: string; marker?: Marker }[] {
  if (marker === undefined) return [{}];
  const named = comparisonsOf(marker).filter(({ variable }) => variable === 'extra');
  if (named.length === 0) return [{ marker }];
  const extras = unique(
    named.flatMap(({ operator, value }) => (operator === 'in' ? value.split(/[\s,]+/) : [value])),
  );
  const required = evaluateMarker(marker, { values: {}, extras: [] });
  if (required === true) return [{}];
  const optional = extras.flatMap((extra) => {
    const rest = evaluateMarker(marker, { values: {}, extras: [extra] });
    if (rest === true) return [{ extra }];
    return rest === false || (required && formatMarker(rest) === formatMarker(required))
      ? []
      : [{ extra, marker: rest }];
  });
  return required ? [{ marker: required }, ...optional] : optional;
}
