// A sparse file is stored without its runs of zeros, beside a map of where the stored pieces belong.
import { chunkSize, joined } from '../bytes.js';
import { DamagedError, type Sink } from './entry.js';
import { numberAt, paddedSize } from './tar-blocks.js';

export interface SparseFile {
  /** With its holes. */
  size: number;
  /** Each piece's offset and then its length. Absent if the map comes first in the content. */
  map?: number[];
}

const longestMap = 200_000;

/** GNU's own format: the map starts in the header, and may go on in blocks that the member's size does not count. */
export class GnuSparseHeader implements SparseFile {
  readonly block: Buffer;
  readonly size: number;
  readonly map: number[] = [];
  readonly #label: string;
  isComplete = false;

  constructor(block: Buffer, label: string) {
    this.block = block;
    this.size = numberAt(block, 483);
    this.#label = label;
    this.#readMap(block, 386, 482);
  }

  extend(block: Buffer): void {
    this.#readMap(block, 0, 504);
  }

  /** The byte after the numbers says whether another block follows. */
  #readMap(block: Buffer, start: number, end: number): void {
    for (let at = start; at < end && block[at] !== 0; at += 12) this.map.push(numberAt(block, at));
    if (this.map.length > longestMap) throw wrongMap(this.#label);
    this.isComplete = block[end] === 0;
  }
}

/** The pax formats 0.1 and 1.0. */
export function paxSparseFile(pax: Record<string, string>): SparseFile | undefined {
  const map = pax['GNU.sparse.map'];
  if (map !== undefined) return { size: Number(pax['GNU.sparse.size']), map: map.split(',').map(Number) };
  return pax['GNU.sparse.major'] === '1' ? { size: Number(pax['GNU.sparse.realsize']) } : undefined;
}

/** Takes what is stored of a sparse file, and gives `sink` the whole of it. */
export function expandingSink({ size, map: known }: SparseFile, sink: Sink, label: string): Sink {
  const pieces: Buffer[] = [];
  const zeros = Buffer.alloc(Math.min(size, chunkSize));
  let written = 0;
  const fillTo = (offset: number): void => {
    for (; written < offset; written = Math.min(offset, written + zeros.length))
      sink.write(zeros.subarray(0, offset - written));
  };
  return {
    write: (piece) => pieces.push(piece),
    end: () => {
      let { map, data } = known ? { map: known, data: joined(pieces) } : splitOffMap(joined(pieces), label);
      for (let index = 0; index + 1 < map.length; index += 2) {
        const [offset = 0, length = 0] = map.slice(index, index + 2);
        const fits = offset >= written && length >= 0 && length <= data.length && offset + length <= size;
        if (!fits) throw wrongMap(label);
        fillTo(offset);
        sink.write(data.subarray(0, length));
        data = data.subarray(length);
        written += length;
      }
      fillTo(size);
      sink.end();
    },
  };
}

/** A line with the number of pieces, two lines for each, and padding to a whole block. */
function splitOffMap(stored: Buffer, label: string): { map: number[]; data: Buffer } {
  let at = 0;
  const nextNumber = (): number => {
    const end = stored.indexOf('\n', at);
    if (end < 0) throw wrongMap(label);
    const line = stored.toString('latin1', at, end);
    at = end + 1;
    return Number(line);
  };
  const length = 2 * nextNumber();
  if (!(length <= longestMap)) throw wrongMap(label);
  const map = Array.from({ length }, nextNumber);
  return { map, data: stored.subarray(paddedSize(at)) };
}

function wrongMap(label: string): DamagedError {
  return new DamagedError(label, "a sparse file's map does not fit its content");
}
