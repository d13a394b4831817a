import { compareText } from '../support/collections.js';
import type { Position, RecipeDependency, Section, UpstreamDependency } from './types.js';

/** People put a few entries out of order in a list that they mean to keep sorted. */
const sortedShare = 0.85;

/**
 * Where a new entry goes: by the alphabet if the list is kept so, else after the last of its `peers`, which are
 * the entries that have its purpose.
 */
export function positionOf(
  wanted: UpstreamDependency,
  section: Section,
  all: readonly RecipeDependency[],
  peers: readonly RecipeDependency[],
): Position {
  const open = (entries: readonly RecipeDependency[]): RecipeDependency[] =>
    entries.filter(({ isEnclosed }) => !isEnclosed);
  // Test requirements often have a block to themselves.
  const [entries, usablePeers] =
    wanted.purpose === 'test' && open(peers).length === 0 ? [peers, peers] : [open(all), open(peers)];
  const model = usablePeers.findLast(({ condition }) => condition === undefined) ?? usablePeers.at(-1);
  const sorted = [entries, usablePeers].find(isSorted);
  if (!sorted) return { section, model, neighbour: usablePeers.at(-1) ?? entries.at(-1), side: 'after' };
  const previous = sorted.findLast((entry) => compareText(keyOf(entry), keyOf(wanted)) <= 0);
  return { section, model, neighbour: previous ?? sorted[0], side: previous ? 'after' : 'before' };
}

function isSorted(entries: readonly RecipeDependency[]): boolean {
  const keys = entries.map(keyOf);
  const inOrder = keys.slice(1).filter((key, index) => compareText(keys[index] ?? '', key) <= 0);
  return keys.length >= 3 && inOrder.length >= sortedShare * (keys.length - 1);
}

function keyOf(entry: { package: string }): string {
  return entry.package.toLowerCase().replaceAll('_', '-');
}
