import { InputError } from '../../support/errors.js';
import type { Seekable } from '../bytes.js';
import { getCachedBytes, putCachedBytes } from '../cache.js';
import type { RemoteArchive } from '../download.js';
import { readBody } from '../network/body.js';
import { PassingFault } from '../network/faults.js';
import type { SimpleIndex } from './simple-index.js';

const blockSize = 256 * 1024;
/** Past this many blocks, one download of the whole is quicker. */
const mostBlocks = 12;
/** A cached block starts with the size of the whole file. */
const sizeLength = 6;

interface Block {
  total: number;
  bytes: Buffer;
}

/**
 * A remote file, read in cached blocks by Range requests. It becomes a download if the server ignores ranges
 * or too much is read. `knownSize` saves the request that finds the end.
 */
export async function seekableRemote(
  archive: RemoteArchive,
  knownSize: number | undefined,
  index: SimpleIndex,
): Promise<Seekable> {
  const blocks = new Map<number, Block>();
  const blockAt = async (number: number): Promise<Block | undefined> => {
    const block =
      blocks.get(number) ?? (blocks.size < mostBlocks ? await fetchBlock(archive, number, index) : undefined);
    if (block) blocks.set(number, block);
    return block;
  };
  const worthRanges = !archive.isAtHand() && (knownSize ?? Number.POSITIVE_INFINITY) > 2 * blockSize;
  const first = worthRanges && (await blockAt(Math.floor(((knownSize ?? 1) - 1) / blockSize)));
  if (!first) return archive.whole();

  const size = first.total;
  const read = async (offset: number, length: number): Promise<Buffer> => {
    const end = Math.min(size, offset + length);
    const pieces: Buffer[] = [];
    for (let start = offset - (offset % blockSize); start < end; start += blockSize) {
      const block = await blockAt(start / blockSize);
      if (block?.total !== size) return (await archive.whole()).read(offset, length);
      pieces.push(block.bytes.subarray(Math.max(0, offset - start), end - start));
    }
    return Buffer.concat(pieces);
  };
  return { size, read };
}

async function fetchBlock(
  { file }: RemoteArchive,
  number: number,
  { client, options }: SimpleIndex,
): Promise<Block | undefined> {
  // A part cannot be checked against the hash, so it is never shared with another server's copy.
  const key = `block ${file.key} ${file.sha256} ${number}`;
  const cached = file.sha256 || options.offline ? getCachedBytes(key, options) : undefined;
  if (cached) return { total: cached.readUIntLE(0, sizeLength), bytes: cached.subarray(sizeLength) };
  const start = number * blockSize;
  try {
    return await client.get(
      file.url,
      { range: `bytes=${start}-${start + blockSize - 1}` },
      async (response) => {
        const [, from, whole] =
          /^bytes (\d+)-\d+\/(\d{1,14})$/.exec(response.headers['content-range'] ?? '') ?? [];
        if (response.status !== 206 || Number(from) !== start) return undefined;
        const total = Number(whole);
        const bytes = await readBody(response, blockSize, options.limits);
        if (bytes.length !== Math.min(blockSize, total - start)) return undefined;
        const stored = Buffer.concat([Buffer.alloc(sizeLength), bytes]);
        stored.writeUIntLE(total, 0, sizeLength);
        putCachedBytes(key, stored, options);
        return { total, bytes };
      },
    );
  } catch (error) {
    // Some servers refuse ranges outright. A real fault shows again in the download.
    if (error instanceof InputError && !(error instanceof PassingFault)) return undefined;
    throw error;
  }
}
