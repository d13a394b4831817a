import { closeSync, openSync, readSync } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, diskError, InputError } from '../support/errors.js';
import { scanLines } from './lines.js';
import { LogReader } from './reader.js';
import type { LogReport } from './types.js';

const chunkSize = 2 ** 20;

/** Reads a builder's log of any size, plain or gzipped. `-` is the standard input. */
export async function readLog(path: string): Promise<LogReport> {
  try {
    const file = path === '-' ? process.stdin : chunksOf(path);
    return await parseLog(await decompressed(file[Symbol.asyncIterator]()));
  } catch (error) {
    if (codeOf(error)?.startsWith('Z_'))
      throw new InputError(`${path} is a damaged gzip file`, 'Download it again.', { cause: error });
    throw codeOf(error) ? diskError('read', path, error) : error;
  }
}

export async function parseLog(chunks: AsyncIterable<Buffer>): Promise<LogReport> {
  const reader = new LogReader();
  return reader.report(await scanLines(chunks, reader));
}

/** Each chunk overwrites the one before. Fresh buffers would cost more in garbage collection than the search does. */
async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  const file = openSync(path, 'r');
  const buffer = Buffer.allocUnsafe(chunkSize);
  try {
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer))
      yield buffer.subarray(0, size);
  } finally {
    closeSync(file);
  }
}

async function decompressed(chunks: AsyncIterator<Buffer>): Promise<AsyncIterable<Buffer>> {
  const first = await chunks.next();
  const isGzip = !first.done && first.value[0] === 0x1f && first.value[1] === 0x8b;
  async function* all(): AsyncGenerator<Buffer> {
    for (let next = first; !next.done; next = await chunks.next())
      yield isGzip ? Buffer.from(next.value) : next.value;
  }
  // A failure reaches whoever reads the last stream.
  return isGzip ? pipeline(Readable.from(all()), createGunzip({ chunkSize }), () => {}) : all();
}
