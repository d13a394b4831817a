import type { Machine, RecordedEffect } from '../engine/machine.js';
import type { Effect } from '../types.js';
import { guardOf, isPossible, succeedingVariations } from './guards.js';

export function effectsOf(m: Machine): Effect[] {
  // The same thing may be done at the same place once for each variation, or again and again in a loop.
  const merged = new Map<string, RecordedEffect>();
  for (const effect of m.effects) {
    const key = JSON.stringify([effect.action, effect.at]);
    const { when = 0n, failure = 0n } = merged.get(key) ?? {};
    merged.set(key, { ...effect, when: when | effect.when, failure: failure | effect.failure });
  }
  return [...merged.values()]
    .map(({ action, when, failure, at }) => ({
      ...action,
      guard: guardOf(m, when),
      tolerated: succeedingVariations(m, failure)[0],
      evidence: at,
    }))
    .filter(({ guard }) => isPossible(guard));
}
