import type { BuildVariation, Truth } from './types.js';

/** More variations than this on one condition tell a packager nothing. */
const mostVariations = 8;

export function truth(value: boolean | undefined, ...reversedBy: BuildVariation[]): Truth {
  return { value, reversedBy };
}

export function not({ value, reversedBy }: Truth): Truth {
  return { value: value === undefined ? undefined : !value, reversedBy };
}

export function both(a: Truth, b: Truth): Truth {
  if (a.value === false && b.value === false) return truth(false);
  if (a.value === false || b.value === false) return truth(false, ...(a.value === false ? a : b).reversedBy);
  if (a.value === undefined || b.value === undefined) return truth(undefined);
  return truth(true, ...[...a.reversedBy, ...b.reversedBy].slice(0, mostVariations));
}

export function either(a: Truth, b: Truth): Truth {
  return not(both(not(a), not(b)));
}

/** Compares dotted numbers as Meson and CMake do: by their parts, with missing ones as zero. */
export function compareDotted(a: string, b: string): number {
  const [left = [], right = []] = [a, b].map((text) => (text.match(/\d+/g) ?? []).map(Number));
  for (let part = 0; part < Math.max(left.length, right.length); part++) {
    const difference = (left[part] ?? 0) - (right[part] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Whether `operator` holds for two things whose comparison gave `order`. */
export function holds(order: number, operator: string): boolean {
  if (operator === '!=') return order !== 0;
  if (order === 0) return operator.includes('=');
  return operator.includes(order < 0 ? '<' : '>');
}
