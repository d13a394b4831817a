import { joined } from '../bytes.js';
import type { Sieve } from '../types.js';
import type { Sink } from './entry.js';

/** A larger file goes through its sieve in parts of this size, each cut at the end of a line. */
const sievePartSize = 16 * 1024 * 1024;

export function wholeSink(size: number, keep: (bytes: Buffer) => void): Sink {
  const bytes = Buffer.allocUnsafe(size);
  let filled = 0;
  return {
    write: (piece) => {
      filled += piece.copy(bytes, filled);
    },
    end: () => keep(bytes),
  };
}

/** Calls `keep` once, unless `fits` refuses the size that the excerpt has grown to. */
export function sieveSink(
  sieve: Sieve,
  fits: (size: number) => boolean,
  keep: (bytes: Buffer) => void,
): Sink {
  const excerpts: Buffer[] = [];
  let excerptSize = 0;
  let pieces: Buffer[] = [];
  let waiting = 0;
  const sift = (part: Buffer): void => {
    const excerpt = sieve(part);
    excerpts.push(excerpt);
    excerptSize += excerpt.length;
  };
  return {
    write: (piece) => {
      if (!fits(excerptSize)) return;
      pieces.push(piece);
      waiting += piece.length;
      while (waiting > sievePartSize) {
        const bytes = joined(pieces);
        const cut = bytes.lastIndexOf(0x0a, sievePartSize - 1) + 1 || sievePartSize;
        sift(bytes.subarray(0, cut));
        pieces = [bytes.subarray(cut)];
        waiting -= cut;
      }
    },
    end: () => {
      if (fits(excerptSize)) sift(joined(pieces));
      if (fits(excerptSize)) keep(joined(excerpts));
    },
  };
}
