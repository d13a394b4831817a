// With several releases in one recipe, each statement is scoped to the releases that have it.
import type { Plan } from '../../plan/types.js';
import { parseVersion } from '../../standards/version.js';
import { groupBy } from '../../support/collections.js';
import { spackVersion } from './ranges.js';

export interface Scoped<T> {
  item: T;
  /** Such as `@2.1:`; empty for every release. */
  versions: string;
}

/** Each distinct item of the plans, which are newest first. Items are plain data, and compare as JSON. */
export function acrossReleases<T>(plans: readonly Plan[], itemsOf: (plan: Plan) => T[]): Scoped<T>[] {
  const held = plans.flatMap((plan, index) => itemsOf(plan).map((item) => ({ item, index })));
  const versions = plans.map(({ project }) => project.version);
  return [...groupBy(held, ({ item }) => JSON.stringify(item)).values()].map((holders) => ({
    item: holders[0].item,
    versions: scopeOf(new Set(holders.map(({ index }) => index)), versions),
  }));
}

function scopeOf(held: ReadonlySet<number>, versions: readonly string[]): string {
  if (held.size === versions.length) return '';
  const parsed = versions.map(parseVersion);
  const names = parsed.map(spackVersion);
  const exactly = (indexes: number[]): string[] => indexes.map((index) => `=${names[index]}`);
  const oldestFirst = [...held].sort((a, b) => b - a);
  // Spack orders these otherwise than Python does, so only a list is right.
  if (
    parsed.some(
      ({ epoch, dev, local }) => epoch !== parsed[0]?.epoch || dev !== undefined || local !== undefined,
    )
  ) {
    return `@${exactly(oldestFirst).join(',')}`;
  }
  // Along consecutive releases the index falls as the position rises, so their sum marks a run.
  const runs = groupBy(oldestFirst.entries(), ([position, index]) => position + index);
  const ranges = [...runs.values()].flatMap((entries) => {
    const run = entries.map(([, index]) => index);
    const [oldest, newest] = [Math.max(...run), Math.min(...run)];
    const from = oldest === versions.length - 1 ? '' : names[oldest];
    const to = newest === 0 ? '' : upperEnd(names[newest] ?? '', names[newest - 1] ?? '');
    if (to === undefined) return exactly(run);
    return from === to ? [to] : [`${from}:${to}`];
  });
  return `@${ranges.join(',')}`;
}

/** An upper end is a prefix, so `2.0` must become `2.0.0` to stop short of 2.0.1. Nothing stops short of a post-release. */
function upperEnd(version: string, next: string): string | undefined {
  if (!next.startsWith(`${version}.`)) return version;
  return /^\d/.test(next.slice(version.length + 1)) ? upperEnd(`${version}.0`, next) : undefined;
}
