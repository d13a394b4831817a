import { joined } from '../bytes.js';
import { cutShort, DamagedError, decodeName, type Entry, type Sink, type Visitor } from './entry.js';

const blockSize = 512;
const largestExtension = 1024 * 1024;
/** Real archives put at most a global header, a pax header and two long names before an entry. */
const mostExtensionsInARow = 8;
const kinds = new Map<string, Entry['kind']>([
  ['0', 'file'],
  ['\0', 'file'],
  ['7', 'file'],
  ['1', 'hardlink'],
  ['2', 'symlink'],
]);

/**
 * Walks the headers of a tar stream (v7, ustar, GNU and pax) without a pause between entries.
 * tar-stream makes a stream for each entry, which takes longer than decompressing a large sdist does.
 */
export class TarScanner {
  readonly #label: string;
  readonly #visit: Visitor;
  /** A header that straddles two chunks. */
  readonly #header = Buffer.alloc(blockSize);
  #headerLength = 0;
  #content = 0;
  #padding = 0;
  #sink: Sink | undefined;
  /** What pax and GNU extension entries say about the next entry. */
  #overrides: { path?: string; linkpath?: string; size?: number; mtime?: number } = {};
  #extensions = 0;
  #ended = false;

  constructor(label: string, visit: Visitor) {
    this.#label = label;
    this.#visit = visit;
  }

  write(chunk: Buffer): void {
    let at = 0;
    while (at < chunk.length && !this.#ended) {
      const left = chunk.length - at;
      if (this.#content > 0) {
        const length = Math.min(this.#content, left);
        this.#sink?.write(chunk.subarray(at, at + length));
        at += length;
        this.#content -= length;
        if (this.#content === 0) this.#sink?.end();
      } else if (this.#padding > 0) {
        const length = Math.min(this.#padding, left);
        at += length;
        this.#padding -= length;
      } else if (this.#headerLength === 0 && left >= blockSize) {
        this.#readHeader(chunk, at);
        at += blockSize;
      } else {
        const length = chunk.copy(this.#header, this.#headerLength, at);
        at += length;
        this.#headerLength = (this.#headerLength + length) % blockSize;
        if (this.#headerLength === 0) this.#readHeader(this.#header, 0);
      }
    }
  }

  /** Without a compressor's checksum, only the closing block shows that nothing is missing. */
  end(needsClosingBlock: boolean): void {
    const midEntry = this.#content > 0 || this.#headerLength > 0;
    if (midEntry || (needsClosingBlock && !this.#ended)) throw new DamagedError(this.#label, cutShort);
  }

  #readHeader(bytes: Buffer, at: number): void {
    const state = headerState(bytes, at);
    if (state === 'invalid') throw new DamagedError(this.#label, 'a tar header has a wrong checksum');
    if (state === 'closing') {
      this.#ended = true;
      return;
    }
    const type = String.fromCharCode(bytes[at + 156] ?? 0);
    const size = numberAt(bytes, at + 124, 12);
    if ('xXgLK'.includes(type)) {
      this.#expect(size, this.#extensionSink(type, size));
      return;
    }
    const entry = this.#entryAt(bytes, at, type, size);
    this.#overrides = {};
    this.#extensions = 0;
    this.#expect(entry.size, this.#visit(entry));
  }

  #entryAt(bytes: Buffer, at: number, type: string, headerSize: number): Entry {
    const { path, linkpath, size = headerSize, mtime } = this.#overrides;
    if (!Number.isSafeInteger(size) || size < 0)
      throw new DamagedError(this.#label, 'an entry has no valid size');
    const name = path ?? nameAt(bytes, at);
    const kind = (name.endsWith('/') ? undefined : kinds.get(type)) ?? 'other';
    return {
      name,
      kind,
      // Links, devices and folders have no content, whatever their size field says.
      size: type >= '1' && type <= '6' ? 0 : size,
      time: mtime ?? numberAt(bytes, at + 136, 12),
      target: kind === 'file' ? '' : (linkpath ?? textAt(bytes, at + 157, 100)),
    };
  }

  #expect(size: number, sink: Sink | undefined): void {
    this.#content = size;
    this.#padding = (blockSize - (size % blockSize)) % blockSize;
    this.#sink = sink;
    if (size === 0) sink?.end();
  }

  #extensionSink(type: string, size: number): Sink {
    if (size > largestExtension || ++this.#extensions > mostExtensionsInARow)
      throw new DamagedError(this.#label, "an entry's extended header is far too long");
    const pieces: Buffer[] = [];
    return {
      write: (piece) => pieces.push(piece),
      end: () => {
        const bytes = joined(pieces);
        if (type === 'L') this.#overrides.path = textAt(bytes, 0, bytes.length);
        else if (type === 'K') this.#overrides.linkpath = textAt(bytes, 0, bytes.length);
        else if (type !== 'g') this.#readPaxRecords(bytes);
      },
    };
  }

  /** Each record is `LENGTH KEY=VALUE\n`, where LENGTH counts the whole record. */
  #readPaxRecords(bytes: Buffer): void {
    const text = bytes.toString('latin1');
    for (let at = 0; at < text.length && text[at] !== '\0'; ) {
      const space = text.indexOf(' ', at);
      const equals = text.indexOf('=', at);
      const end = at + Number(text.slice(at, space));
      if (!(space > at && equals > space && end > equals && end <= text.length && Number.isInteger(end)))
        throw new DamagedError(this.#label, 'a pax header cannot be read');
      const key = text.slice(space + 1, equals);
      if (key === 'path' || key === 'linkpath') this.#overrides[key] = decodeName(bytes, equals + 1, end - 1);
      else if (key === 'size' || key === 'mtime')
        this.#overrides[key] = Math.floor(Number(text.slice(equals + 1, end - 1)));
      at = end;
    }
  }
}

export function startsAsTar(head: Buffer): boolean {
  return head.length >= blockSize && headerState(head, 0) !== 'invalid';
}

function headerState(bytes: Buffer, at: number): 'valid' | 'closing' | 'invalid' {
  let sum = sumOfBlock(bytes, at);
  if (sum === 0) return 'closing';
  // The checksum counts its own field as spaces.
  for (let index = at + 148; index < at + 156; index++) sum += 0x20 - (bytes[index] ?? 0);
  return sum === numberAt(bytes, at + 148, 8) ? 'valid' : 'invalid';
}

/** Four bytes at a time, in two 16-bit sums side by side, as this is the scan's hottest loop. */
function sumOfBlock(bytes: Buffer, at: number): number {
  const block = new DataView(bytes.buffer, bytes.byteOffset + at, blockSize);
  let sums = 0;
  for (let index = 0; index < blockSize; index += 4) {
    const word = block.getInt32(index);
    sums = (sums + (word & 0x00ff00ff) + ((word >>> 8) & 0x00ff00ff)) | 0;
  }
  return (sums >>> 16) + (sums & 0xffff);
}

function nameAt(bytes: Buffer, at: number): string {
  const name = textAt(bytes, at, 100);
  // Only POSIX's magic, `ustar\0`, has a prefix there; GNU's keeps other fields in that place.
  const hasPrefix = bytes[at + 345] !== 0 && bytes[at + 257] === 0x75 && bytes[at + 262] === 0;
  return hasPrefix ? `${textAt(bytes, at + 345, 155)}/${name}` : name;
}

function textAt(bytes: Buffer, start: number, width: number): string {
  let end = start;
  while (end < start + width && bytes[end] !== 0) end++;
  return decodeName(bytes, start, end);
}

/** Octal digits or, after a first byte of 0x80, GNU's base 256. */
function numberAt(bytes: Buffer, start: number, width: number): number {
  const binary = bytes[start] === 0x80;
  let value = 0;
  for (let index = binary ? start + 1 : start; index < start + width; index++) {
    const byte = bytes[index] ?? 0;
    if (binary) value = value * 256 + byte;
    else if (byte >= 0x30 && byte <= 0x37) value = value * 8 + byte - 0x30;
    else if (byte !== 0x20 || value > 0) break;
  }
  return value;
}
