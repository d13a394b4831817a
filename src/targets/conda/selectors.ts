import { minorOf } from '../../plan/python.js';
import type { Condition, System } from '../../standards/marker-conditions.js';
import type { Interval } from '../../standards/ranges.js';
import { nextRelease } from '../../standards/specifiers.js';
import { compareVersions, formatVersion, parseVersion } from '../../standards/version.js';
import { lookUp, unique } from '../../support/collections.js';
import { isNewer, machinesAmong } from '../portable.js';
import type { RecipeContext } from '../types.js';

export type Format = RecipeContext['recipeFormat'];

/** A condition in both formats' words. */
export type Selector = Record<Format, string>;

const machineSelectors = { x86_64: ['x86_64'], aarch64: ['aarch64', 'arm64'], ppc64le: ['ppc64le'] };
type CondaMachine = keyof typeof machineSelectors;

/** A condition as coarse as conda-forge's builds: its machines, and Pythons by `X.Y`. */
export interface Builds {
  systems?: System[];
  machines?: CondaMachine[];
  from?: string;
  below?: string;
}

export function inBothFormats(expression: string): Selector {
  return { v0: expression, v1: expression };
}

export const ifUnix = inBothFormats('unix');
export const ifWindows = inBothFormats('win');

/** A Python `X.Y` is built for if a condition admits any of its patch releases. */
export function buildsOf(conditions: readonly Condition[], oldest: string): Builds[] {
  return conditions
    .map((condition) => ({
      systems: condition.systems,
      machines: machinesAmong(condition, Object.keys(machineSelectors) as CondaMachine[]),
      ...minorsOf(condition.python ?? {}, oldest),
    }))
    .filter(({ machines }) => machines?.length !== 0);
}

export function minorsOf({ lower, upper }: Interval, oldest: string): Pick<Builds, 'from' | 'below'> {
  const from = lower && isNewer(minorOf(lower.version), oldest) ? minorOf(lower.version) : undefined;
  if (!upper) return { from };
  const minor = minorOf(upper.version);
  const order = compareVersions(minor, upper.version);
  const reachesMinor = order < 0 || (order === 0 && upper.inclusive);
  return { from, below: reachesMinor ? formatVersion(nextRelease(parseVersion(minor))) : minor };
}

/** Undefined if it always holds. */
export function selectorOf(alternatives: readonly Builds[]): Selector | undefined {
  const spell = (format: Format): string => {
    const terms = alternatives.map((builds) => termsOf(builds, format));
    if (terms.some((all) => all.length === 0)) return '';
    // Parentheses only where they help: a noarch recipe may have none.
    const grouped = (all: string[]): string =>
      terms.length > 1 && all.length > 1 ? `(${all.join(' and ')})` : all.join(' and ');
    return unique(terms.map(grouped)).join(' or ');
  };
  const selector = { v0: spell('v0'), v1: spell('v1') };
  return selector.v0 === '' ? undefined : selector;
}

const systemSelectors = {
  linux: 'linux',
  macos: 'osx',
  windows: 'win',
  'linux macos': 'unix',
  'linux windows': 'not osx',
  'macos windows': 'not linux',
};

function termsOf({ systems, machines, from, below }: Builds, format: Format): string[] {
  const python = (operator: string, minor: string): string =>
    format === 'v0' ? `py${operator}${minor.replace('.', '')}` : `match(python, "${operator}${minor}")`;
  const names = machines?.flatMap((machine) => machineSelectors[machine]);
  return [
    systems && lookUp(systemSelectors, systems.toSorted().join(' ')),
    names && (names.length > 1 ? `(${names.join(' or ')})` : names[0]),
    from && python('>=', from),
    below && python('<', below),
  ].filter((term) => term !== undefined);
}
