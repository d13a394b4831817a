import { createReadStream } from 'node:fs';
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
    const file = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: chunkSize });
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

async function decompressed(chunks: AsyncIterator<Buffer>): Promise<AsyncIterable<Buffer>> {
  const first = await chunks.next();
  async function* all(): AsyncGenerator<Buffer> {
    for (let next = first; !next.done; next = await chunks.next()) yield next.value;
  }
  const isGzip = !first.done && first.value[0] === 0x1f && first.value[1] === 0x8b;
  // A failure reaches whoever reads the last stream.
  return isGzip ? pipeline(Readable.from(all()), createGunzip({ chunkSize }), () => {}) : all();
}
