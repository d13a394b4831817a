import { lookUp } from '../../support/collections.js';
import type { BuildVariation, Search, Truth } from './types.js';

/** A condition keeps at most this many of the variations that would reverse it. */
const mostVariations = 8;

export function truth(value: boolean | undefined, ...reversedBy: BuildVariation[]): Truth {
  return { value, reversedBy };
}

export function not({ value, reversedBy, bounds }: Truth): Truth {
  const swapped = bounds && { bounds: { ifTrue: bounds.ifFalse, ifFalse: bounds.ifTrue } };
  return { value: value === undefined ? undefined : !value, reversedBy, ...swapped };
}

export function both(a: Truth, b: Truth): Truth {
  if (a.value === false && b.value === false) return truth(false);
  if (a.value === false || b.value === false) return truth(false, ...(a.value === false ? a : b).reversedBy);
  if (a.value === undefined || b.value === undefined) {
    const found = [...a.reversedBy, ...b.reversedBy].filter((variation) => 'search' in variation);
    const ifTrue = [...found, ...[a, b].flatMap(({ bounds }) => bounds?.ifTrue ?? [])].slice(
      0,
      mostVariations,
    );
    // If `a and b` is false, we learn that one side is false only if the other is known to be true.
    const open = [a, b].filter(({ value }) => value === undefined);
    const ifFalse = open.length === 1 ? (open[0]?.bounds?.ifFalse ?? []) : [];
    return { ...truth(undefined), bounds: { ifTrue, ifFalse } };
  }
  return truth(true, ...[...a.reversedBy, ...b.reversedBy].slice(0, mostVariations));
}

export function either(a: Truth, b: Truth): Truth {
  return not(both(not(a), not(b)));
}

export const oppositeOperators = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
} as const;

/** A comparison of the version that a search finds. Its value is unknown, but each outcome bounds that version. */
export function versionTest(search: Search, operator: string, version: string): Truth {
  const [ifTrue = [], ifFalse = []] = [operator, lookUp(oppositeOperators, operator)].map((each) => [
    { search, range: each + version },
  ]);
  return { ...truth(undefined), bounds: { ifTrue, ifFalse } };
}
