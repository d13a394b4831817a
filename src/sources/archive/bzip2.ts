import Bunzip from 'seek-bzip';
import { chunkSize, gathered } from '../bytes.js';
import type { Output } from './decompress.js';
import { cutShort } from './entry.js';

/**
 * seek-bzip cannot wait for input, so the compressed bytes are gathered first. Its own `decode` cannot wait for
 * output either, and fails on the padding that bsdtar leaves, so we ask it for one block at a time.
 */
export async function decodeBzip2(input: AsyncIterable<Buffer>, output: Output): Promise<void> {
  const packed = await gathered(input);
  let position = 0;
  const reader = {
    readByte: (): number => {
      const byte = packed[position++];
      if (byte === undefined) throw new Error(cutShort);
      return byte;
    },
    read: (buffer: Buffer, offset: number, length: number): number => {
      const count = packed.copy(buffer, offset, position, position + length);
      position += count;
      return count;
    },
  };
  const full: Buffer[] = [];
  let chunk = Buffer.allocUnsafe(chunkSize);
  let filled = 0;
  const writeByte = (byte: number): void => {
    chunk[filled++] = byte;
    if (filled < chunkSize) return;
    full.push(chunk);
    chunk = Buffer.allocUnsafe(chunkSize);
    filled = 0;
  };
  do {
    const stream = new Bunzip(reader, { writeByte });
    while (stream._init_block()) {
      stream._read_bunzip();
      for (const each of full.splice(0)) await output(each);
    }
    if (stream.reader.read(32) >>> 0 !== stream.streamCRC) throw new Error('its checksum is wrong');
  } while (packed.toString('latin1', position, position + 3) === 'BZh');
  await output(chunk.subarray(0, filled));
}
