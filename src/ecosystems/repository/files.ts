import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Compression, decompress, type Output } from '../../sources/archive/decompress.js';
import { DamagedError } from '../../sources/archive/entry.js';
import { formatOf } from '../../sources/archive/format.js';
import { chunksOf, readPart, seekableFile } from '../../sources/bytes.js';
import { compareText, lookUp } from '../../support/collections.js';
import { decodeText } from '../../support/decode.js';
import { diskError, InputError, UsageError } from '../../support/errors.js';
import type { IndexFormat } from './types.js';

const compressions: Record<string, Compression> = { 'tar.gz': 'gzip', 'tar.xz': 'xz', 'tar.bz2': 'bzip2' };

/** Node cannot unpack these, so the machine's own program does. By their first four bytes. */
const unpackers: Record<string, string> = { '04224d18': 'lz4', '28b52ffd': 'zstd' };
const aptHelper = '/usr/lib/apt/apt-helper';

/** No line, tag or key of a real index comes near this. */
const longestPiece = 16 * 1024 * 1024;

export function indexFiles(paths: readonly string[], format: IndexFormat): string[] {
  if (paths.length > 0) return paths.flatMap((path) => filesAt(path, format));
  if (format.usualFolder && existsSync(format.usualFolder)) return filesAt(format.usualFolder, format);
  throw new UsageError('--check-available needs a file here', `Give ${format.description}.`);
}

function filesAt(path: string, format: IndexFormat): string[] {
  let found: string[];
  try {
    if (!statSync(path).isDirectory()) return [path];
    const folders = [path, ...['repodata', 'noarch', 'linux-64'].map((name) => join(path, name))];
    found = folders.filter(existsSync).flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => format.fileName.test(name.replace(/\.(gz|xz|bz2|lz4|zst)$/, '')))
        .map((name) => join(folder, name)),
    );
  } catch (error) {
    throw diskError('read', path, error);
  }
  if (found.length > 0) return found.sort(compareText);
  const hint = path === format.usualFolder ? 'Run apt-get update, or give' : 'Give';
  throw new InputError(`${path} holds no package index`, `${hint} ${format.description}.`);
}

/** Hands over a plain or compressed file in pieces that end after `cutAfter`. Returns the end of its text. */
export async function readIndexText(
  path: string,
  cutAfter: string,
  take: (text: string) => void,
): Promise<string> {
  let rest: Buffer = Buffer.alloc(0);
  let ending = '';
  const pass = (bytes: Buffer): void => {
    const { text } = decodeText(bytes);
    ending = (ending + text.slice(-100)).slice(-100);
    take(text);
  };
  await readBytes(path, (chunk) => {
    const bytes = Buffer.concat([rest, chunk]);
    const cut = bytes.lastIndexOf(cutAfter) + 1;
    pass(bytes.subarray(0, cut));
    rest = bytes.subarray(cut);
    if (rest.length > longestPiece) throw new InputError(`${path} is not a package index`, 'Check the path.');
  });
  pass(rest);
  return ending;
}

async function readBytes(path: string, output: Output): Promise<void> {
  const head = readPart(path, 0, 6);
  const program = lookUp(unpackers, head.toString('hex', 0, 4));
  if (program) return unpackWith(program, path, output);
  const chunks = chunksOf(seekableFile(path));
  const compression = lookUp(compressions, formatOf(head) ?? '');
  if (compression) return decompress(compression, path, chunks, output);
  for await (const chunk of chunks) output(chunk);
}

async function unpackWith(program: string, path: string, output: Output): Promise<void> {
  // apt keeps its lists in lz4 on machines that have no lz4 command. Its helper goes by the file's ending.
  const viaApt = /\.(lz4|zst)$/.test(path) && existsSync(aptHelper);
  const child = spawn(viaApt ? aptHelper : program, [viaApt ? 'cat-file' : '-dc', resolve(path)], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const status = once(child, 'close').then(
    ([code]) => code,
    () => 'not started',
  );
  for await (const chunk of child.stdout) output(chunk);
  if ((await status) === 'not started')
    throw new InputError(
      `${path} is compressed with ${program}, which is not installed`,
      `Install ${program}, or unpack the file.`,
    );
  if ((await status) !== 0) throw new DamagedError(path, `its ${program} data is corrupt`);
}
