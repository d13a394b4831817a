import type { Lever, Truth } from './types.js';

/** More levers than this on one condition tell a packager nothing. */
const mostLevers = 8;

export function truth(value: boolean | undefined, ...levers: Lever[]): Truth {
  return { value, levers };
}

export function not({ value, levers }: Truth): Truth {
  return { value: value === undefined ? undefined : !value, levers };
}

export function both(a: Truth, b: Truth): Truth {
  if (a.value === false && b.value === false) return truth(false);
  if (a.value === false || b.value === false) return truth(false, ...(a.value === false ? a : b).levers);
  if (a.value === undefined || b.value === undefined) return truth(undefined);
  return truth(true, ...[...a.levers, ...b.levers].slice(0, mostLevers));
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
