import { codeOf, InputError, messageOf } from '../../support/errors.js';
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
  const decode = await decoders[compression]();
  try {
    await decode(watchedInput(), watchedOutput, label);
  } catch (error) {
    if (outside) throw outside.error;
    if (error instanceof InputError) throw error;
    const isShort = codeOf(error) === 'Z_BUF_ERROR' || messageOf(error) === cutShort;
    const problem = isShort ? cutShort : `its ${compression} data is corrupt (${messageOf(error)})`;
    throw new DamagedError(label, problem);
  }
}

type Decoder = (input: AsyncIterable<Buffer>, output: Output, label: string) => Promise<void>;

const decoders: Record<Compression, () => Promise<Decoder>> = {
  gzip: async () => (await import('./gzip.js')).decodeGzip,
  deflate: async () => (await import('./gzip.js')).decodeDeflate,
  bzip2: async () => (await import('./bzip2.js')).decodeBzip2,
  xz: async () => (await import('./xz.js')).decodeXz,
  zstd: async () => (await import('./zstd.js')).decodeZstd,
};
