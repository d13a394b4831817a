import type { Transform } from 'node:stream';
import { createGunzip, createInflateRaw, type ZlibOptions } from 'node:zlib';
import { codeOf, messageOf } from '../../support/errors.js';
import { chunkSize } from '../bytes.js';
import { cutShort, DamagedError } from './entry.js';

export type Compression = 'gzip' | 'deflate' | 'bzip2' | 'xz' | 'zstd';

/** Takes decompressed bytes. It may throw, which stops the work at once, or give a promise, which is waited for. */
export type Output = (chunk: Buffer) => unknown;

/** Errors of the input and of `output` pass through as they are; the decoder's own become a DamagedError. */
export async function decompress(
  compression: Compression,
  label: string,
  input: AsyncIterable<Buffer>,
  output: Output,
): Promise<void> {
  let outside: { error: unknown } | undefined;
  const passOn = (error: unknown): never => {
    outside ??= { error };
    throw error;
  };
  async function* watchedInput(): AsyncGenerator<Buffer> {
    try {
      yield* input;
    } catch (error) {
      passOn(error);
    }
  }
  const watchedOutput: Output = async (chunk) => {
    try {
      await output(chunk);
    } catch (error) {
      passOn(error);
    }
  };
  try {
    await decoders[compression](watchedInput(), watchedOutput);
  } catch (error) {
    if (outside) throw outside.error;
    const problem =
      codeOf(error) === 'Z_BUF_ERROR' ? cutShort : `its ${compression} data is corrupt (${messageOf(error)})`;
    throw new DamagedError(label, problem);
  }
}

// With room for several chunks, zlib's thread works on the next one while we scan the last.
const zlibOptions: ZlibOptions & { highWaterMark: number } = { chunkSize, highWaterMark: 4 * chunkSize };

const decoders: Record<Compression, (input: AsyncIterable<Buffer>, output: Output) => Promise<void>> = {
  gzip: (input, output) => through(createGunzip(zlibOptions), input, output),
  deflate: (input, output) => through(createInflateRaw(zlibOptions), input, output),
  bzip2: async (input, output) => (await import('./bzip2.js')).decodeBzip2(input, output),
  xz: async (input, output) => (await import('./xz.js')).decodeXz(input, output),
  zstd: async (input, output) => (await import('./zstd.js')).decodeZstd(input, output),
};

async function through(decoder: Transform, input: AsyncIterable<Buffer>, output: Output): Promise<void> {
  feed(decoder, input).catch((error: Error) => decoder.destroy(error));
  for await (const chunk of decoder) await output(chunk);
}

async function feed(decoder: Transform, input: AsyncIterable<Buffer>): Promise<void> {
  let wake = (): void => {};
  decoder.on('drain', () => wake()).on('close', () => wake());
  for await (const chunk of input) {
    if (decoder.destroyed) return;
    if (!decoder.write(chunk))
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
  }
  decoder.end();
}
