/** No cue is shorter. The longer this is, the more of a log the search can step over. */
export const shortestCue = 8;
const blockSize = 3;

interface CueSearch {
  /** The offset of the first cue that lies within `from` and `to`; else `to`. */
  next(bytes: Buffer, from: number, to: number): number;
  /** The cues that lie within `from` and `to`, each once. */
  within(bytes: Buffer, from: number, to: number): string[];
}

/**
 * Looks for many ASCII strings at once, by Wu and Manber's method: the last three bytes of a window say how far
 * it can move without passing a cue. One regular expression of all the cues is several times slower.
 */
export function cueSearch(cues: readonly string[]): CueSearch {
  const lastBlock = shortestCue - blockSize;
  const shifts = new Uint8Array(2 ** 16).fill(lastBlock + 1);
  const byLastBlock = new Map<number, string[]>();
  for (const cue of new Set(cues)) {
    const bytes = Buffer.from(cue);
    for (let offset = 0; offset <= lastBlock; offset++) {
      const hash = hashAt(bytes, offset);
      shifts[hash] = Math.min(shifts[hash] ?? 0, lastBlock - offset);
    }
    const hash = hashAt(bytes, lastBlock);
    byLastBlock.set(hash, [...(byLastBlock.get(hash) ?? []), cue]);
  }

  const next = (bytes: Buffer, from: number, to: number): number => {
    for (let offset = from; offset <= to - shortestCue; offset++) {
      offset = skip(shifts, bytes, offset + lastBlock, to - blockSize) - lastBlock;
      for (const cue of byLastBlock.get(hashAt(bytes, offset + lastBlock)) ?? [])
        if (offset + cue.length <= to && isAt(bytes, offset, cue)) return offset;
    }
    return to;
  };
  const within = (bytes: Buffer, from: number, to: number): string[] => {
    const found: string[] = [];
    for (let offset = from; offset < to; offset = next(bytes, offset + 1, to)) {
      for (const cue of byLastBlock.get(hashAt(bytes, offset + lastBlock)) ?? [])
        if (!found.includes(cue) && isAt(bytes, offset, cue)) found.push(cue);
      // A ruler of = or _ holds the same cue at every offset.
      while (bytes[offset + 1] === bytes[offset] && bytes[offset + shortestCue] === bytes[offset]) offset++;
    }
    return found;
  };
  return { next, within };
}

/** Moves on to a block that may end a cue's first bytes. Nearly all the time of a search is spent here. */
function skip(shifts: Uint8Array, bytes: Buffer, from: number, last: number): number {
  let offset = from;
  while (offset <= last) {
    const shift = shifts[hashAt(bytes, offset)] ?? 0;
    if (shift === 0) break;
    offset += shift;
  }
  return offset;
}

function hashAt(bytes: Buffer, offset: number): number {
  return (((bytes[offset] ?? 0) << 10) ^ ((bytes[offset + 1] ?? 0) << 5) ^ (bytes[offset + 2] ?? 0)) & 0xffff;
}

function isAt(bytes: Buffer, offset: number, cue: string): boolean {
  for (let index = 0; index < cue.length; index++)
    if (bytes[offset + index] !== cue.charCodeAt(index)) return false;
  return true;
}
