import { type Bound, compareRanges, lowerBound, toRange, upperBound } from '../standards/ranges.js';
import { makeSpecifier } from '../standards/specifiers.js';
import type { Specifier, VersionOperator } from '../standards/types.js';
import { compareVersions } from '../standards/version.js';

type Side = 'lower' | 'upper';

/** A clause of a recipe; undefined if its version is none of Python's. `<2.0a0` is how recipes say `<2`. */
export function clauseOf(operator: VersionOperator, version: string): Specifier | undefined {
  const clause = makeSpecifier(operator, version);
  if (typeof clause === 'string') return undefined;
  const release = clause.version.replace(/(?:a0|\.dev0)$/, '');
  return operator.startsWith('<') && release !== clause.version
    ? { operator: '<', version: release }
    : clause;
}

export function isSameRange(a: readonly Specifier[], b: readonly Specifier[]): boolean {
  return compareRanges(a, b) === 'same';
}

/** Positive if `a` shuts out more than `b` on that side. An absent bound shuts out nothing. */
export function strictness(side: Side, a: Bound | undefined, b: Bound | undefined): number {
  if (!a || !b) return Number(!!a) - Number(!!b);
  const order = compareVersions(a.version, b.version) * (side === 'lower' ? 1 : -1);
  return order || Number(b.inclusive) - Number(a.inclusive);
}

export function boundOf(side: Side, specifiers: readonly Specifier[]): Bound | undefined {
  const bound = side === 'lower' ? lowerBound(specifiers) : upperBound(specifiers);
  return side === 'lower' && bound?.inclusive && compareVersions(bound.version, '0') === 0
    ? undefined
    : bound;
}

interface MergedBounds {
  /** In the order of the recipe's own clauses. Undefined if its bounds and upstream's admit nothing together. */
  specifiers: Specifier[] | undefined;
  /** A bound of the packager's own is stricter than the one that upstream moved to. */
  keptStricter: boolean;
  /** The recipe's upper bound excluded every version that upstream accepts, so it was replaced. */
  lostCap?: true;
}

/** Carries upstream's change from `old` to `fresh` into the recipe's range. Each end moves by itself. */
export function mergeBounds(
  mine: readonly Specifier[],
  old: readonly Specifier[],
  fresh: readonly Specifier[],
): MergedBounds {
  const isPlain = ({ operator }: Specifier): boolean => /^[<>!]/.test(operator);
  if (isSameRange(mine, old) && !fresh.every(isPlain)) return { specifiers: [...fresh], keptStricter: false };

  const [lower, upper] = [mergeEnd('lower', mine, old, fresh), mergeEnd('upper', mine, old, fresh)];
  const among = (list: readonly Specifier[], clause: Specifier): boolean =>
    list.some((other) => other.operator === '!=' && isSameRange([other], [clause]));
  const exclusions = [
    ...mine.filter((clause) => clause.operator === '!=' && (!among(old, clause) || among(fresh, clause))),
    ...fresh.filter((clause) => clause.operator === '!=' && !among(old, clause) && !among(mine, clause)),
  ];
  const place = ({ operator }: Specifier): number => {
    const own = mine.findIndex((clause) => clause.operator[0] === operator[0]);
    return own >= 0 ? own : operator[0] === '>' ? -1 : mine.length;
  };
  const specifiers = [...lower.clauses, ...upper.clauses, ...exclusions].sort((a, b) => place(a) - place(b));
  if (toRange(specifiers).length > 0)
    return { specifiers, keptStricter: lower.keptStricter || upper.keptStricter };
  const isCapInTheWay = toRange([...fresh, ...upper.clauses]).length === 0 && toRange(fresh).length > 0;
  return isCapInTheWay
    ? { specifiers: [...fresh], keptStricter: false, lostCap: true }
    : { specifiers: undefined, keptStricter: false };
}

function mergeEnd(
  side: Side,
  ...ranges: [mine: readonly Specifier[], old: readonly Specifier[], fresh: readonly Specifier[]]
): { clauses: Specifier[]; keptStricter: boolean } {
  const [mine, old, fresh] = ranges.map((range) => boundOf(side, range));
  const [overOld, overFresh] = [strictness(side, mine, old), strictness(side, mine, fresh)];
  const movement = strictness(side, fresh, old);
  const keptStricter = movement !== 0 && overOld > 0 && overFresh > 0;
  // A packager who removed upstream's upper bound does not want the next one either.
  const wasLifted = side === 'upper' && overOld < 0 && overFresh < 0;
  const bound = movement === 0 || overFresh === 0 || keptStricter || wasLifted ? mine : fresh;
  if (!bound) return { clauses: [], keptStricter };
  const [strict, inclusive] = side === 'lower' ? (['>', '>='] as const) : (['<', '<='] as const);
  return {
    clauses: [{ operator: bound.inclusive ? inclusive : strict, version: bound.version }],
    keptStricter,
  };
}
