/** No cue is shorter. The longer this is, the more of a log the search can step over. */
export const shortestCue = 8;
const blockSize = 3;

export interface CueSearch {
  /** The offset of the first cue that lies within `from` and `to`; else `to`. */
  next(bytes: Buffer, from: number, to: number): number;
  /** The cues that start at an offset. */
  at(bytes: Buffer, offset: number): string[];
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
  const candidates = (bytes: Buffer, offset: number): string[] =>
    byLastBlock.get(hashAt(bytes, offset + lastBlock)) ?? [];
  return {
    next(bytes, from, to) {
      for (let offset = from; offset <= to - shortestCue; ) {
        const shift = shifts[hashAt(bytes, offset + lastBlock)] ?? 0;
        if (shift === 0)
          for (const cue of candidates(bytes, offset)) if (isAt(bytes, offset, cue)) return offset;
        offset += shift || 1;
      }
      return to;
    },
    at: (bytes, offset) => candidates(bytes, offset).filter((cue) => isAt(bytes, offset, cue)),
  };
}

function hashAt(bytes: Buffer, offset: number): number {
  return (((bytes[offset] ?? 0) << 10) ^ ((bytes[offset + 1] ?? 0) << 5) ^ (bytes[offset + 2] ?? 0)) & 0xffff;
}

function isAt(bytes: Buffer, offset: number, cue: string): boolean {
  for (let index = 0; index < cue.length; index++)
    if (bytes[offset + index] !== cue.charCodeAt(index)) return false;
  return true;
}
