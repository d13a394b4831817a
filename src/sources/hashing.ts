import { createHash } from 'node:crypto';
import { lookUp } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { listOf } from '../support/text.js';
import { DamagedError } from './archive/entry.js';
import { chunkSize, chunksOf, readPart, seekableBuffer, seekableFile } from './bytes.js';

/** Hexadecimal digests in lower case, by the name that Python's hashlib has for the algorithm. */
export type Hashes = Record<string, string>;

/** What is known of a file beforehand. The cache goes by sha256, so that is kept apart. */
export interface ExpectedHashes {
  sha256?: string;
  otherHashes?: Hashes;
}

/** Node's name for each of hashlib's. */
const algorithms: Record<string, string> = {
  md5: 'md5',
  sha1: 'sha1',
  sha224: 'sha224',
  sha256: 'sha256',
  sha384: 'sha384',
  sha512: 'sha512',
  sha3_224: 'sha3-224',
  sha3_256: 'sha3-256',
  sha3_384: 'sha3-384',
  sha3_512: 'sha3-512',
  blake2b: 'blake2b512',
  blake2s: 'blake2s256',
};

export function sha256Of(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

export function hashOfFile(path: string): string {
  const { size } = seekableFile(path);
  const [hash, chunk] = [createHash('sha256'), Buffer.allocUnsafe(Math.min(size, chunkSize))];
  for (let offset = 0; offset < size; offset += chunkSize)
    hash.update(readPart(path, offset, chunkSize, chunk));
  return hash.digest('hex');
}

/** Those of an index's hashes that we can compute. One that is malformed is kept, so that nothing matches it. */
export function expectedHashes(stated: Iterable<[string, unknown]>): ExpectedHashes {
  const expected: ExpectedHashes = {};
  for (const [written, value] of stated) {
    const [name, digest] = [
      written.toLowerCase(),
      typeof value === 'string' ? value.toLowerCase().slice(0, 200) : '',
    ];
    if (digest === '' || !lookUp(algorithms, name)) continue;
    if (name === 'sha256' && /^[\da-f]{64}$/.test(digest)) expected.sha256 = digest;
    else expected.otherHashes = { ...expected.otherHashes, [name]: digest };
  }
  return expected;
}

export function hashesInFragment(url: string): ExpectedHashes {
  return url.includes('#') ? expectedHashes(new URLSearchParams(url.slice(url.indexOf('#') + 1))) : {};
}

/** Like `hashesInFragment`, for what the user typed after `label`: a hash that cannot be checked is refused. */
export function hashesGivenIn(fragment: string, label: string): ExpectedHashes {
  for (const [name, digest] of new URLSearchParams(fragment.slice(1))) {
    const algorithm = lookUp(algorithms, name.toLowerCase());
    if (!algorithm && /^[\da-f]{32,}$/i.test(digest))
      throw new InputError(
        `the ${name} after ${label} is no hash that recipegen knows`,
        `Use ${listOf(Object.keys(algorithms), 'or')}.`,
      );
    const length = algorithm && createHash(algorithm).digest('hex').length;
    if (length && !(digest.length === length && /^[\da-f]+$/i.test(digest)))
      throw new InputError(
        `the ${name} after ${label} is not ${length} hexadecimal digits`,
        'Copy the whole hash.',
      );
  }
  return hashesInFragment(fragment);
}

export function checkHash(
  label: string,
  actual: string,
  expected: string | undefined,
  name = 'sha256',
): void {
  if (expected === undefined || actual === expected) return;
  throw new InputError(
    `${label} has the wrong hash: its ${name} is ${actual}, but ${expected} was expected`,
    'The file was damaged or replaced. Try again; if it stays so, tell whoever runs the server.',
  );
}

export async function checkContent(
  content: Buffer,
  expected: ExpectedHashes & { label: string },
): Promise<void> {
  await readHashing(chunksOf(seekableBuffer(content)), async () => {}, expected);
}

/**
 * Lets `use` read as much of a stream as it likes, then reads the rest, and checks every hash that is expected.
 * A wrong hash explains a damaged archive, so it is looked for before the damage is reported.
 */
export async function readHashing<T>(
  chunks: AsyncIterable<Buffer>,
  use: (chunks: AsyncIterable<Buffer>) => Promise<T>,
  expected: ExpectedHashes & { label: string } = { label: '' },
): Promise<{ result: T; sha256: string }> {
  const hash = createHash('sha256');
  const others = Object.entries(expected.otherHashes ?? {}).map(([name, digest]) => ({
    name,
    digest,
    hash: createHash(algorithms[name] ?? name),
  }));
  const iterator = chunks[Symbol.asyncIterator]();
  // A decoder that has all it needs may drop the error of a read that it began; it must still count.
  let failure: { error: unknown } | undefined;
  const next = async (): Promise<IteratorResult<Buffer>> => {
    const step = await iterator.next().catch((error: unknown) => {
      failure = { error };
      throw error;
    });
    if (failure) throw failure.error;
    if (step.done) return step;
    hash.update(step.value);
    for (const other of others) other.hash.update(step.value);
    return step;
  };
  const finish = async (): Promise<string> => {
    while (!(await next()).done);
    const sha256 = hash.digest('hex');
    checkHash(expected.label, sha256, expected.sha256);
    for (const other of others) checkHash(expected.label, other.hash.digest('hex'), other.digest, other.name);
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
