import type { Machine } from '../engine/machine.js';
import { hasDefault, type Worlds } from '../engine/worlds.js';
import type { Guard, Variation } from '../types.js';

/** The variations of those worlds in `among` that did not fail. */
export function succeedingVariations(m: Machine, among: Worlds): Variation[] {
  const { all } = m.worlds;
  const bits = BigInt.asUintN(all.length, among & ~m.failed).toString(2);
  const found: Variation[] = [];
  for (let at = bits.indexOf('1'); at >= 0; at = bits.indexOf('1', at + 1)) {
    const entry = all[bits.length - 1 - at];
    if (entry) found.push(entry.variation);
  }
  return found.reverse();
}

export function guardOf(m: Machine, when: Worlds): Guard {
  const byDefault = hasDefault(when);
  return { byDefault, reversedBy: succeedingVariations(m, byDefault ? ~when : when) };
}

export function isDoubtful({ reversedBy }: Guard): boolean {
  return reversedBy.some(({ kind }) => kind === 'doubt');
}

/** The guard holds in at least one build that does not fail. */
export function isPossible({ byDefault, reversedBy }: Guard): boolean {
  return byDefault || reversedBy.length > 0;
}
