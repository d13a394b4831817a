import { crc32, createInflateRaw, type ZlibOptions } from 'node:zlib';
import { ByteQueue, chunkSize } from '../bytes.js';
import type { Output } from './decompress.js';
import { cutShort } from './entry.js';

// With room for several chunks, zlib's thread works on the next one while we scan the last.
const zlibOptions: ZlibOptions & { highWaterMark: number } = { chunkSize, highWaterMark: 4 * chunkSize };
const magic = Buffer.from([0x1f, 0x8b, 8]);
const flags = { checksum: 2, extra: 4, name: 8, comment: 16 };
const longestHeader = 128 * 1024;
const mostMembers = 50_000;

/** Like gzip itself, it ignores what follows the last member. Node's Gunzip fails there, and loses its last output. */
export async function decodeGzip(input: AsyncIterable<Buffer>, output: Output): Promise<void> {
  const queue = new ByteQueue(input);
  const atMember = async (): Promise<boolean> => (await queue.peek(3)).subarray(0, 3).equals(magic);
  if (!(await atMember())) throw new Error('it has no gzip header');
  for (let members = 1; await atMember(); members++) {
    if (members > mostMembers) throw new Error('it has far too many members');
    await skipHeader(queue);
    let [crc, size] = [0, 0];
    await inflate(queue, (chunk) => {
      crc = crc32(chunk, crc);
      size += chunk.length;
      return output(chunk);
    });
    const trailer = await queue.peek(8);
    if (trailer.length < 8) throw new Error(cutShort);
    if (trailer.readUInt32LE(0) !== crc || trailer.readUInt32LE(4) !== size % 2 ** 32)
      throw new Error('its checksum is wrong');
    queue.skip(8);
  }
}

export function decodeDeflate(input: AsyncIterable<Buffer>, output: Output): Promise<void> {
  return inflate(new ByteQueue(input), output);
}

async function skipHeader(queue: ByteQueue): Promise<void> {
  const head = await queue.peek(longestHeader);
  const has = (flag: number): boolean => ((head[3] ?? 0) & flag) !== 0;
  let length = 10;
  if (has(flags.extra)) length += 2 + (head[10] ?? 0) + 256 * (head[11] ?? 0);
  for (const text of [flags.name, flags.comment])
    if (has(text)) length = head.indexOf(0, length) + 1 || Number.POSITIVE_INFINITY;
  if (has(flags.checksum)) length += 2;
  if (length > head.length) throw new Error(cutShort);
  queue.skip(length);
}

/** Inflates one stream, and leaves what follows it in the queue. */
async function inflate(queue: ByteQueue, output: Output): Promise<void> {
  const decoder = createInflateRaw(zlibOptions);
  let skipped = 0;
  const skipUsed = (): number => {
    const used = decoder.bytesWritten - skipped;
    queue.skip(used);
    skipped += used;
    return used;
  };
  const feed = async (): Promise<void> => {
    for (let chunk = await queue.peek(1); chunk.length > 0; chunk = await queue.peek(1)) {
      await new Promise((resolve) => decoder.write(chunk, resolve));
      if (skipUsed() < chunk.length) return;
    }
    decoder.end();
  };
  feed().catch((error: Error) => decoder.destroy(error));
  try {
    // Left to destroy the stream, Node would make an error and spell out its trace, which takes milliseconds.
    for await (const chunk of decoder.iterator({ destroyOnReturn: false })) await output(chunk);
  } finally {
    decoder.destroy();
  }
  skipUsed();
}
