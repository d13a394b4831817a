import { createHash } from 'node:crypto';
import { InputError } from '../support/errors.js';
import { DamagedError } from './archive/entry.js';
import { chunksOf, seekableFile } from './bytes.js';

export function sha256Of(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

export async function hashOfFile(path: string): Promise<string> {
  return (await readHashing(chunksOf(seekableFile(path)), async () => {})).sha256;
}

export function checkHash(label: string, actual: string, expected: string | undefined): void {
  if (expected === undefined || actual === expected) return;
  throw new InputError(
    `${label} has the wrong hash: its sha256 is ${actual}, but ${expected} was expected`,
    'The file was damaged or replaced. Try again; if it stays so, tell whoever runs the server.',
  );
}

/**
 * Lets `use` read as much of a stream as it likes, then reads the rest, and has `check` judge the hash.
 * A wrong hash explains a damaged archive, so it is looked for before the damage is reported.
 */
export async function readHashing<T>(
  chunks: AsyncIterable<Buffer>,
  use: (chunks: AsyncIterable<Buffer>) => Promise<T>,
  check: (sha256: string) => void = () => {},
): Promise<{ result: T; sha256: string }> {
  const hash = createHash('sha256');
  const iterator = chunks[Symbol.asyncIterator]();
  // A decoder that has all it needs may drop the error of a read that it began; it must still count.
  let failure: { error: unknown } | undefined;
  const next = async (): Promise<IteratorResult<Buffer>> => {
    const step = await iterator.next().catch((error: unknown) => {
      failure = { error };
      throw error;
    });
    if (failure) throw failure.error;
    if (!step.done) hash.update(step.value);
    return step;
  };
  const finish = async (): Promise<string> => {
    while (!(await next()).done);
    const sha256 = hash.digest('hex');
    check(sha256);
    return sha256;
  };
  let result: T;
  try {
    // With no `return` method, a reader that stops early leaves the stream open.
    result = await use({ [Symbol.asyncIterator]: () => ({ next }) });
  } catch (error) {
    if (error instanceof DamagedError) await finish();
    throw error;
  }
  return { result, sha256: await finish() };
}
