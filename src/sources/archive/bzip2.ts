import Bunzip from 'seek-bzip';
import { chunkSize } from '../bytes.js';
import { cutShort } from './entry.js';

/** seek-bzip cannot wait for input, so the compressed bytes are gathered first. Its output is streamed. */
export async function decodeBzip2(
  input: AsyncIterable<Buffer>,
  output: (chunk: Buffer) => void,
): Promise<void> {
  const pieces: Buffer[] = [];
  for await (const piece of input) pieces.push(piece);
  const packed = Buffer.concat(pieces.splice(0));
  let position = 0;
  let chunk = Buffer.allocUnsafe(chunkSize);
  let filled = 0;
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
    eof: (): boolean => position >= packed.length,
  };
  const writeByte = (byte: number): void => {
    chunk[filled++] = byte;
    if (filled < chunkSize) return;
    output(chunk);
    chunk = Buffer.allocUnsafe(chunkSize);
    filled = 0;
  };
  withoutDeprecations(() => Bunzip.decode(reader, { writeByte }, true));
  output(chunk.subarray(0, filled));
}

/** seek-bzip calls `new Buffer()`, of which Node would warn the user. */
function withoutDeprecations(work: () => void): void {
  const before = Reflect.get(process, 'noDeprecation');
  Reflect.set(process, 'noDeprecation', true);
  try {
    work();
  } finally {
    Reflect.set(process, 'noDeprecation', before);
  }
}
