/** No cue is shorter. The longer this is, the more of a log the search can step over. */
export const shortestCue = 8;
const wordSize = 4;
/** Words this far apart cannot all miss a cue's first bytes. */
const step = shortestCue - wordSize + 1;
const hashBits = 16;

interface CueSearch {
  /** The offset of the first cue that lies within `from` and `to`; else `to`. */
  next(from: number, to: number): number;
  /** The cues that lie within `from` and `to`, each once. */
  within(from: number, to: number): string[];
}

/**
 * Looks for many ASCII strings at once. It samples a four-byte word at every fifth byte, and looks closer only where
 * that word is part of a cue. One regular expression of all the cues is several times slower.
 */
export function cueSearch(cues: readonly string[]): (bytes: Buffer) => CueSearch {
  const isPartOfCue = new Uint8Array(2 ** hashBits);
  const byStart = new Array<string[] | undefined>(2 ** hashBits).fill(undefined);
  for (const cue of new Set(cues)) {
    const view = viewOf(Buffer.from(cue));
    for (let offset = 0; offset < step; offset++) isPartOfCue[hashOfWord(view, offset)] = 1;
    byStart[hashOfStart(view, 0)] = [...(byStart[hashOfStart(view, 0)] ?? []), cue];
  }

  return (bytes) => {
    const view = viewOf(bytes);
    const isAt = (cue: string, offset: number, to: number): boolean => {
      for (let index = 0; index < cue.length; index++)
        if (bytes[offset + index] !== cue.charCodeAt(index)) return false;
      return offset + cue.length <= to;
    };
    const next = (from: number, to: number): number => {
      for (let sample = from + step - 1; sample <= to - wordSize; sample += step) {
        sample = firstHit(isPartOfCue, view, sample, to - wordSize);
        for (let offset = sample - step + 1; offset <= sample && offset <= to - shortestCue; offset++) {
          const candidates = byStart[hashOfStart(view, offset)];
          if (candidates) for (const cue of candidates) if (isAt(cue, offset, to)) return offset;
        }
      }
      return to;
    };
    const within = (from: number, to: number): string[] => {
      const found: string[] = [];
      for (let offset = next(from, to); offset < to; offset = next(offset + 1, to)) {
        for (const cue of byStart[hashOfStart(view, offset)] ?? [])
          if (!found.includes(cue) && isAt(cue, offset, to)) found.push(cue);
        // A ruler of = or _ holds the same cue at every offset.
        while (bytes[offset + 1] === bytes[offset] && bytes[offset + shortestCue] === bytes[offset]) offset++;
      }
      return found;
    };
    return { next, within };
  };
}

/** The first sample that may be part of a cue, or one past `last`. Most of a search's time is spent here. */
function firstHit(isPartOfCue: Uint8Array, view: DataView, first: number, last: number): number {
  let sample = first;
  while (sample <= last && isPartOfCue[hashOfWord(view, sample)] === 0) sample += step;
  return sample;
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function hashOfWord(view: DataView, offset: number): number {
  return hash(view.getInt32(offset, true));
}

/** Of a cue's first two words. */
function hashOfStart(view: DataView, offset: number): number {
  return hash(view.getInt32(offset, true) ^ hashOfWord(view, offset + wordSize));
}

/** Fibonacci hashing. */
function hash(value: number): number {
  return Math.imul(value, 0x9e3779b1) >>> (32 - hashBits);
}
