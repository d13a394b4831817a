import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { diskError } from '../support/errors.js';

/** Bytes that can be read at any place: a file, a buffer, or a remote file by ranges. */
export interface Seekable {
  size: number;
  /** Gives fewer bytes only at the end. */
  read(offset: number, length: number): Promise<Buffer>;
}

export const chunkSize = 1024 * 1024;

export async function* chunksOf(bytes: Seekable, start = 0, end = bytes.size): AsyncGenerator<Buffer> {
  for (let offset = start; offset < end; offset += chunkSize)
    yield await bytes.read(offset, Math.min(chunkSize, end - offset));
}

export function seekableBuffer(bytes: Buffer): Seekable {
  return { size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
}

/** Holds no descriptor between reads, so it needs no closing. */
export function seekableFile(path: string): Seekable {
  try {
    const { size } = statSync(path);
    return { size, read: async (offset, length) => readPart(path, offset, Math.min(length, size - offset)) };
  } catch (error) {
    throw diskError('read', path, error);
  }
}

/** It is read into `into` if that is given, which saves the time that fresh memory takes. */
export function readPart(path: string, offset: number, length: number, into?: Buffer): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const part = into?.subarray(0, length) ?? Buffer.allocUnsafe(Math.max(0, length));
    let filled = 0;
    while (filled < part.length) {
      const count = readSync(descriptor, part, filled, part.length - filled, offset + filled);
      if (count === 0) break;
      filled += count;
    }
    return part.subarray(0, filled);
  } catch (error) {
    throw diskError('read', path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A stream that can be looked into before it is read. */
export class ByteQueue implements AsyncIterable<Buffer> {
  readonly #source: AsyncIterator<Buffer>;
  #ahead: Buffer = Buffer.alloc(0);

  constructor(chunks: AsyncIterable<Buffer>) {
    this.#source = chunks[Symbol.asyncIterator]();
  }

  /** At least the next `length` bytes, if there are that many. */
  async peek(length: number): Promise<Buffer> {
    const pieces = this.#ahead.length > 0 ? [this.#ahead] : [];
    for (let seen = this.#ahead.length; seen < length; ) {
      const next = await this.#source.next();
      if (next.done) break;
      pieces.push(next.value);
      seen += next.value.length;
    }
    this.#ahead = joined(pieces);
    return this.#ahead;
  }

  /** Passes over bytes that `peek` gave. */
  skip(length: number): void {
    this.#ahead = this.#ahead.subarray(length);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    for (let chunk = await this.peek(1); chunk.length > 0; chunk = await this.peek(1)) {
      this.skip(chunk.length);
      yield chunk;
    }
  }
}

/** The pieces as one buffer, with no copy if there is only one. */
export function joined(pieces: readonly Buffer[]): Buffer {
  return pieces.length === 1 && pieces[0] ? pieces[0] : Buffer.concat(pieces);
}

export async function gathered(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const pieces: Buffer[] = [];
  for await (const piece of chunks) pieces.push(piece);
  return joined(pieces);
}
