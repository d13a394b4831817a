// Compares markers by trying them in every environment that either can tell apart.
import { unique } from '../support/collections.js';
import { defaultLimits, type Limits } from '../support/limits.js';
import { pythonRangeOf } from './marker-python.js';
import { comparisonsOf, cpython, evaluateMarker, formatMarker, systemValues } from './markers.js';
import { coversRange, type Range } from './ranges.js';
import type { Marker, MarkerComparison } from './types.js';

type Values = Record<string, string>;
type Outcome = boolean | Marker;

/** Variables whose values depend on each other. The last row of each family stands for all other values. */
const families: Values[][] = [
  [
    ...Object.values(systemValues),
    { os_name: 'posix', sys_platform: 'emscripten', platform_system: 'Emscripten' },
    { os_name: 'posix', sys_platform: 'other', platform_system: 'other' },
  ],
  [
    cpython,
    { implementation_name: 'pypy', platform_python_implementation: 'PyPy' },
    { implementation_name: 'other', platform_python_implementation: 'other' },
  ],
];

/**
 * Whether two markers hold in the same places: `os_name == "nt"` and `sys_platform == "win32"` do, and so do
 * `python_version <= "3.8"` and `python_full_version < "3.9"`. A pair that takes more than marker-terms
 * trials counts as different.
 */
export function sameMarker(
  a: Marker | undefined,
  b: Marker | undefined,
  limits: Limits = defaultLimits,
): boolean {
  let trials = 0;
  const agree = (left: Outcome, right: Outcome): boolean => {
    if (textOf(left) === textOf(right)) return true;
    const open = [left, right].flatMap((side) => (typeof side === 'boolean' ? [] : comparisonsOf(side)));
    const next = open.find((comparison) => !pythonRangeOf(comparison));
    if (!next)
      return coversRange(pythons(left), pythons(right)) && coversRange(pythons(right), pythons(left));
    return valuesToTry(next.variable, open).every(
      (values) =>
        ++trials <= limits['marker-terms'] &&
        agree(evaluatedWith(left, values), evaluatedWith(right, values)),
    );
  };
  return agree(a ?? true, b ?? true);
}

function textOf(outcome: Outcome): string | boolean {
  return typeof outcome === 'boolean' ? outcome : formatMarker(outcome);
}

function evaluatedWith(outcome: Outcome, values: Values): Outcome {
  return typeof outcome === 'boolean' ? outcome : evaluateMarker(outcome, { values });
}

function pythons(outcome: Outcome): Range {
  if (typeof outcome === 'boolean') return outcome ? [{}] : [];
  return pythonRangeOf(outcome) ?? [];
}

function valuesToTry(variable: string, open: readonly MarkerComparison[]): Values[] {
  const family = families.find(([first = {}]) => variable in first) ?? [
    { [variable]: 'other' },
    { [variable]: '0.0.0' },
  ];
  const rest = family.at(-1) ?? {};
  const isNew = (name: string, value: string): boolean => !family.some((row) => row[name] === value);
  const named = open
    .filter((comparison) => comparison.variable in rest)
    .flatMap((comparison) =>
      valuesAround(comparison)
        .filter((value) => isNew(comparison.variable, value))
        .map((value) => ({ ...rest, [comparison.variable]: value })),
    );
  return [...family, ...named];
}

/** Values on either side of a comparison. */
function valuesAround({ operator, value, reversed }: MarkerComparison): string[] {
  if (operator === 'in' || operator === 'not in')
    return reversed ? [value, `${value}-`] : unique(value.split(/[\s,]+/));
  return /^\d/.test(value) ? [value.replace('*', '0'), `${value.replace('.*', '')}.0.0.1`] : [value];
}
