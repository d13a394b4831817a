// An index runs to hundreds of megabytes, so it is scanned piece by piece for names and versions alone.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Compression, decompress, type Output } from '../../sources/archive/decompress.js';
import { chunksOf, readPart, seekableFile } from '../../sources/bytes.js';
import { decodeText } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';
import type { IndexPlace } from './types.js';

interface Scan {
  /** A piece may end after this character without splitting anything that `take` looks for. */
  cutAfter: string;
  /** How a whole file ends. */
  ending?: string;
  take(text: string): void;
}

/** By their first bytes. */
const compressions: [magic: string, compression: Compression][] = [
  ['1f8b', 'gzip'],
  ['fd377a585a00', 'xz'],
  ['425a68', 'bzip2'],
  ['28b52ffd', 'zstd'],
];
const lz4Magic = '04224d18';
const aptHelper = '/usr/lib/apt/apt-helper';

/** No line, tag or key of a real index comes near this. */
const longestPiece = 16 * 1024 * 1024;

/** Hands a plain or compressed file to a scan. */
export async function scanFile(
  path: string,
  place: IndexPlace,
  { cutAfter, ending, take }: Scan,
): Promise<void> {
  // A downloaded file goes by its address in messages.
  const label = place.path ? path : place.label;
  let rest: Buffer = Buffer.alloc(0);
  let [head, tail] = ['', ''];
  const pass = (bytes: Buffer): void => {
    const { text } = decodeText(bytes);
    head ||= text.trimStart().slice(0, 1);
    tail = (tail + text.slice(-100)).slice(-100);
    take(text);
  };
  await readBytes(path, label, (chunk) => {
    const bytes = Buffer.concat([rest, chunk]);
    const cut = bytes.lastIndexOf(cutAfter) + 1;
    pass(bytes.subarray(0, cut));
    rest = bytes.subarray(cut);
    if (rest.length > longestPiece)
      throw new InputError(`${label} is not a package index`, 'Check the path.');
  });
  pass(rest);
  // A file that does not even start as XML or JSON is of another format, and is reported as listing nothing.
  if (ending && /[<{]/.test(head) && !tail.trimEnd().endsWith(ending))
    throw new InputError(`${label} ends too soon`, 'Download it again.');
}

async function readBytes(path: string, label: string, output: Output): Promise<void> {
  const head = readPart(path, 0, 6).toString('hex');
  if (head.startsWith(lz4Magic)) return unpackLz4(path, output);
  const chunks = chunksOf(seekableFile(path));
  const [, compression] = compressions.find(([magic]) => head.startsWith(magic)) ?? [];
  if (compression) return decompress(compression, label, chunks, output);
  for await (const chunk of chunks) output(chunk);
}

/** apt keeps its lists in lz4, even on machines that have no lz4 command. Its helper goes by the file's ending. */
async function unpackLz4(path: string, output: Output): Promise<void> {
  const viaApt = path.endsWith('.lz4') && existsSync(aptHelper);
  const child = spawn(viaApt ? aptHelper : 'lz4', [viaApt ? 'cat-file' : '-dc', resolve(path)], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const status = once(child, 'close').then(
    ([code]) => code,
    () => 'not started',
  );
  for await (const chunk of child.stdout) output(chunk);
  if ((await status) === 'not started')
    throw new InputError(
      `${path} is compressed with lz4, which is not installed`,
      'Install lz4, or unpack the file.',
    );
  if ((await status) !== 0)
    throw new InputError(`${path} is damaged: its lz4 data is corrupt`, 'Download it again.');
}
