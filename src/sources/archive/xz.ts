import xz from 'xz-decompress';
import type { Output } from './decompress.js';

export async function decodeXz(input: AsyncIterable<Buffer>, output: Output): Promise<void> {
  const iterator = input[Symbol.asyncIterator]();
  const packed = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  for await (const chunk of new xz.XzReadableStream(packed))
    await output(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength));
}
