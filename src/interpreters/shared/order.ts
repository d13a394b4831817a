/** Compares dotted numbers by their parts, with missing ones as zero. */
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
