// Archives that are unusual but sound. Those that Node cannot write are made by tar and xz, where they are installed.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, ftruncateSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { decompress } from '../../src/sources/archive/decompress.js';
import { chunksOf, seekableBuffer } from '../../src/sources/bytes.js';
import { inFolder, makeTar, paxRecord, tarEntry } from '../helpers/archives.js';
import { compressedFiles, tarBz2, tarXz } from './compressed.js';
import { folderWith, locateBytes, readAll } from './helpers.js';

const clean = { 'PKG-INFO': 'Name: demo\n', 'demo.py': 'x = 1\n' };
const tar = makeTar(inFolder('d', clean));
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const filesOf = async (bytes) => (await readAll(locateBytes(bytes))).files;
const has = (program, word) => `${spawnSync(program, ['--version']).stdout}`.includes(word);

test.each([
  [
    'a hard link to itself',
    joined(tar.subarray(0, -1024), makeTar({ 'd/demo.py': { hardlink: './d/demo.py' } })),
  ],
  ['a newline after gzip', joined(gzipSync(tar), '\n')],
  ['a signature after gzip', joined(gzipSync(tar), '-----BEGIN PGP SIGNATURE-----\n'.repeat(50))],
  ['text after the closing block', joined(tar, 'x'.repeat(700))],
  ["git's global header", joined(tarEntry('g', Buffer.from(paxRecord('comment', 'abc')), 'g'), tar)],
  ['no closing block, in gzip', gzipSync(tar.subarray(0, -1024))],
])('%s', async (_, bytes) => {
  expect(await filesOf(bytes)).toEqual(clean);
});

test("bsdtar's padding after bzip2 and xz", async () => {
  for (const bytes of [tarBz2, tarXz])
    expect(await filesOf(joined(bytes, Buffer.alloc(10240 - bytes.length)))).toEqual(compressedFiles);
});

test('a tar inside a tar is content, whatever its blocks look like', async () => {
  const inner = joined(tarEntry('g', Buffer.from('x'), 'g'), tarEntry('s', Buffer.alloc(0), 'S'), tar);
  const { withFiles } = await (await locateBytes(makeTar({ 'd/inner.tar': inner, 'd/setup.py': '' }))).open(
    () => 'whole',
  );
  expect(await withFiles((tree) => [tree.paths, tree.bytes('inner.tar')])).toEqual([
    ['inner.tar', 'setup.py'],
    inner,
  ]);
});

const xz = (bytes, ...flags) => execFileSync('xz', ['-0', ...flags], { input: bytes });

test.skipIf(!has('xz', 'XZ'))('xz with a SHA-256 check, a BCJ filter or several streams', async () => {
  const streams = joined(xz(tar.subarray(0, 1024)), xz(tar.subarray(1024)));
  const checked = xz(tar, '--check=sha256');
  for (const bytes of [checked, xz(tar, '--x86', '--lzma2=preset=0'), streams])
    expect(await filesOf(bytes)).toEqual(clean);
  await expect(filesOf(checked.subarray(0, -40))).rejects.toThrow('is damaged');
  vi.stubEnv('PATH', folderWith());
  await expect(filesOf(checked).finally(vi.unstubAllEnvs)).rejects.toThrow('which only the xz program reads');
});

test
  .skipIf(!has('tar', 'GNU'))
  .each([['--format=gnu'], ['--format=pax --sparse-version=0.1'], ['--format=pax --sparse-version=1.0']])(
  'a sparse file from tar %s',
  async (flags) => {
    const folder = folderWith(inFolder('d', clean));
    const path = join(folder, 'd/holes');
    const file = openSync(path, 'w');
    for (let piece = 0; piece < 40; piece++) writeSync(file, `piece ${piece}`, 8192 + piece * 16384);
    ftruncateSync(file, 700_000);
    closeSync(file);
    const bytes = execFileSync(
      'tar',
      ['-cS', '--hole-detection=raw', ...flags.split(' '), 'd/PKG-INFO', 'd/holes', 'd/demo.py'],
      { cwd: folder },
    );
    const { withFiles } = await (await locateBytes(bytes)).open(() => 'whole');
    expect(
      await withFiles((tree) => [
        tree.paths,
        tree.text('demo.py'),
        tree.bytes('holes').equals(readFileSync(path)),
      ]),
    ).toEqual([['PKG-INFO', 'demo.py', 'holes'], 'x = 1\n', true]);
  },
);

test('zstd', async () => {
  // One frame: a stored block of "ab", then a block that repeats "c" five times.
  const frame = Buffer.from('28b52ffd200710000061622b000063', 'hex');
  const unpack = async (bytes) => {
    const pieces = [];
    await decompress('zstd', 'index.zst', chunksOf(seekableBuffer(bytes)), (piece) => pieces.push(piece));
    return `${Buffer.concat(pieces)}`;
  };
  expect(await unpack(joined(frame, frame))).toBe('abccccc'.repeat(2));
  await expect(unpack(joined(frame, frame).subarray(0, -2))).rejects.toThrow('index.zst is damaged');
});
