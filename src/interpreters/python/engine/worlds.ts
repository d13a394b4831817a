import type { Variation } from '../types.js';

// The evaluator follows many builds in one walk: the default one, and one "world" for each single variation that
// the script can tell from it (another platform, a variable that is set, a program that is missing).

/**
 * A set of worlds, one bit each. The sign stands for the default build, and so for every world that has no bit
 * yet: a world that is first named halfway through has done just what the default build did until then.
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

  /** The world of a variation; none once the table is full. `place` tells one doubt from another. */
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

/** The extensions fail to compile. A script that comes through this has a pure fallback. */
export const failedCompilation: Variation = { kind: 'missing', subject: 'a compiler' };
