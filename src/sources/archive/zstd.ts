import { Decompress } from 'fzstd';
import type { Output } from './decompress.js';

/** Four bytes can stand for 128 kB, so input goes in small pieces, each of which unpacks to 32 MB at most. */
const pieceSize = 1024;

export async function decodeZstd(input: AsyncIterable<Buffer>, output: Output): Promise<void> {
  const unpacked: Buffer[] = [];
  const decoder = new Decompress((chunk) => unpacked.push(Buffer.from(chunk)));
  for await (const chunk of input) {
    for (let at = 0; at < chunk.length; at += pieceSize) {
      decoder.push(chunk.subarray(at, at + pieceSize));
      for (const piece of unpacked.splice(0)) await output(piece);
    }
  }
  decoder.push(new Uint8Array(), true);
  for (const piece of unpacked) await output(piece);
}
