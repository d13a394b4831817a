import type { Variation } from '../types.js';

// The interpreter evaluates many builds in one pass. Each build is called a world. There is the default build,
// and one world for each variation that the script tests for: another platform, an environment variable that is
// set, a program that is missing. Each of those differs from the default build in that one variation only. A
// value, or an item of a list, records in `when` which worlds have it, and `Machine.live` holds the worlds that
// are running the current statement.

/**
 * A set of worlds, as a bit mask. A negative bigint has all of its unassigned high bits set, and those stand for
 * the default build. So a world that gets its bit halfway through a script starts with the default build's
 * history.
 */
export type Worlds = bigint;

export const everyWorld: Worlds = -1n;

const mostWorlds = 512;

export function hasDefault(worlds: Worlds): boolean {
  return worlds < 0n;
}

export class WorldTable {
  readonly all: { world: Worlds; variation: Variation }[] = [];
  private readonly byKey = new Map<string, Worlds>();

  /** The world of a variation, or the empty set if the table is full. `place` keeps two unknown conditions apart. */
  of(variation: Variation, place = ''): Worlds {
    const key = `${Object.values(variation).join('\0')}\0${place}`;
    const named = this.byKey.get(key);
    if (named !== undefined || this.all.length >= mostWorlds) return named ?? 0n;
    const world = 1n << BigInt(this.all.length);
    this.all.push({ world, variation });
    this.byKey.set(key, world);
    return world;
  }
}

/** The variation in which the extensions fail to compile. A script that survives it has a pure Python fallback. */
export const failedCompilation: Variation = { kind: 'missing', subject: 'a compiler' };

/** The worlds that any of these holds in. */
export function worldsOf(cases: readonly { when: Worlds }[]): Worlds {
  return cases.reduce((worlds, { when }) => worlds | when, 0n);
}
