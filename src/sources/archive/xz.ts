import { spawn } from 'node:child_process';
import xz from 'xz-decompress';
import { codeOf, InputError } from '../../support/errors.js';
import { oneLine } from '../../support/text.js';
import { gathered } from '../bytes.js';
import type { Output } from './decompress.js';

const magic = Buffer.from('\xfd7zXZ\0', 'latin1');
const sha256Check = 10;

export async function decodeXz(input: AsyncIterable<Buffer>, output: Output, label: string): Promise<void> {
  const packed = await gathered(input);
  const feature = unusualFeature(packed);
  if (feature) return decodeWithProgram(packed, output, `${label} ${feature}`);
  const stream = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(packed);
      controller.close();
    },
  });
  for await (const chunk of new xz.XzReadableStream(stream))
    await output(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength));
}

/** What xz-decompress cannot read. */
function unusualFeature(packed: Buffer): string | undefined {
  const [check, blockHeaderSize, blockFlags = 0] = [packed[7], packed[12], packed[13]];
  if (check === sha256Check) return 'has a SHA-256 check';
  if (blockHeaderSize && (blockFlags & 3) > 0) return 'uses a filter such as BCJ';
  return packed.includes(magic, 1) ? 'has several xz streams' : undefined;
}

async function decodeWithProgram(packed: Buffer, output: Output, why: string): Promise<void> {
  const child = spawn('xz', ['--decompress', '--stdout', '--memlimit-decompress=1GiB'], {
    env: { PATH: process.env.PATH },
  });
  let complaint = '';
  child.stderr.on('data', (text) => {
    complaint ||= oneLine(String(text));
  });
  const ended = new Promise<unknown>((resolve) => child.on('error', resolve).on('close', resolve));
  // If it stops reading early, its status says why.
  child.stdin.on('error', () => {}).end(packed);
  try {
    for await (const chunk of child.stdout) await output(chunk);
    const status = await ended;
    if (codeOf(status) === 'ENOENT')
      throw new InputError(`${why}, which only the xz program reads`, 'Install xz, and try again.');
    if (status !== 0) throw new Error(complaint);
  } finally {
    child.kill();
  }
}
