import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import tarStream from 'tar-stream';
import { describe, expect, test } from 'vitest';
import { TarReader } from '../../src/sources/archive/tar.js';
import type { Sieve } from '../../src/sources/types.js';
import {
  archiveTime,
  type Files,
  inFolder,
  makeSdist,
  makeTar,
  makeTarGz,
  makeWheel,
  makeZip,
  paxRecord,
  sha256,
  tarEntry,
  tarHeader,
} from '../helpers/archives.js';
import { compressedFiles, tarBz2, tarXz } from './compressed.js';
import { locateBytes, nothing, readAll } from './helpers.js';

const clean = { 'PKG-INFO': 'Name: demo\n', 'demo/__init__.py': 'x = 1\n', 'demo/empty.py': '' };
const nested = inFolder('demo-1.0', clean);
const MiB = 1024 * 1024;

describe('formats, by content', () => {
  test.each([
    ['tar', makeTar(nested), clean],
    ['tar.gz', makeTarGz(nested), clean],
    ['zip', makeZip(nested), clean],
    ['zip', makeZip(nested, { stored: true, comment: 'c'.repeat(300) }), clean],
    ['tar.bz2', tarBz2, compressedFiles],
    ['tar.xz', tarXz, compressedFiles],
  ])('%s under the name of a tar.gz', async (format, bytes, expected) => {
    const { origin, files } = await readAll(locateBytes(bytes));
    expect(files).toEqual(expected);
    expect(origin).toMatchObject({ kind: 'sdist', format, topFolder: 'demo-1.0', sha256: sha256(bytes) });
  });

  test('both tar and zip give the time of the newest entry', async () => {
    for (const bytes of [makeTarGz(nested), makeZip(nested)])
      expect((await readAll(locateBytes(bytes))).origin.timestamp).toBe(archiveTime);
  });

  test('a wheel keeps its top folder, even if it has only one', async () => {
    const { origin, files } = await readAll(locateBytes(makeWheel('demo', '1.0')));
    expect(origin).toMatchObject({ kind: 'wheel' });
    expect(files).toHaveProperty(['demo-1.0.dist-info/METADATA']);
  });

  test('a zip stored at the end of a zip is not taken for its directory', async () => {
    const bytes = makeZip({ ...clean, 'data.zip': makeZip({ inner: 'x' }) }, { stored: true });
    expect(Object.keys((await readAll(locateBytes(bytes))).files)).toContain('data.zip');
  });

  test('gzip in several members, or with bytes after it', async () => {
    const tar = makeTar(nested);
    const split = Buffer.concat([gzipSync(tar.subarray(0, 700)), gzipSync(tar.subarray(700))]);
    const padded = Buffer.concat([gzipSync(tar), Buffer.alloc(3 * MiB)]);
    expect((await readAll(locateBytes(split))).files).toEqual(clean);
    expect(await readAll(locateBytes(padded))).toMatchObject({
      files: clean,
      origin: { sha256: sha256(padded) },
    });
  });

  test('a tar is read the same, however it is cut into chunks', async () => {
    const name = fc.array(fc.stringMatching(/^[a-zé漢 =]{1,60}$/), { minLength: 1, maxLength: 5 });
    const entries = fc.array(
      fc.tuple(
        name.map((parts) => parts.join('/')),
        fc.string({ maxLength: 1500, size: 'max' }),
      ),
    );
    const property = fc.asyncProperty(entries, fc.integer({ min: 1, max: 2000 }), async (written, step) => {
      const pack = tarStream.pack();
      for (const [name, text] of written) pack.entry({ name }, text);
      pack.finalize();
      const bytes = await buffer(pack);
      const read: string[][] = [];
      const reader = new TarReader('test', ({ name }) => {
        const pieces: Buffer[] = [];
        return {
          write: (piece) => pieces.push(piece),
          end: () => read.push([name, `${Buffer.concat(pieces)}`]),
        };
      });
      for (let at = 0; at < bytes.length; at += step) await reader.write(bytes.subarray(at, at + step));
      await reader.end(true);
      expect(read).toEqual(written);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe.each([
  ['tar', makeTarGz],
  ['zip', makeZip],
])('a sloppy %s reads as the clean one', (_, make) => {
  test.each<[string, Files, string | undefined]>([
    ['no top folder', clean, undefined],
    ['./ before names', { './': '', ...inFolder('.', nested) }, 'demo-1.0'],
    ['./ and no top folder', inFolder('.', clean), undefined],
    ['absolute names and doubled slashes', inFolder('/demo-1.0/', clean), 'demo-1.0'],
    ['folder entries', { 'demo-1.0/': '', 'demo-1.0/demo/': '', ...nested }, 'demo-1.0'],
    [
      'litter',
      { '._demo-1.0': 'x', '__MACOSX/demo-1.0/._a': 'x', 'demo-1.0/.DS_Store': 'x', ...nested },
      'demo-1.0',
    ],
    ['a stray file and folder', { 'notes.txt': 'x', 'other/a.py': '', ...nested }, 'demo-1.0'],
    ['another project beside it', { 'vendor/setup.py': '', ...nested }, 'demo-1.0'],
    ['names that lead out', { '../evil': 'x', 'demo-1.0/../../evil': 'x', ...nested }, 'demo-1.0'],
    ['a repeated name', { './demo-1.0/PKG-INFO': 'the earlier one', ...nested }, 'demo-1.0'],
  ])('%s', async (_, members, topFolder) => {
    const { origin, files } = await readAll(locateBytes(make(members)));
    expect(files).toEqual(clean);
    expect(origin.topFolder).toBe(topFolder);
  });

  test('links are followed inside the archive, and nowhere else', async () => {
    const links = {
      LICENSE: { symlink: 'legal/../demo/__init__.py' },
      chain: { symlink: 'LICENSE' },
      alias: { symlink: 'demo' },
      through: { symlink: 'alias/empty.py' },
      'demo/up': { symlink: '..' },
      out: { symlink: '../../PKG-INFO' },
      absolute: { symlink: '/PKG-INFO' },
      loop: { symlink: 'loop' },
      gone: { symlink: 'demo/gone' },
    };
    const release = await locateBytes(make(inFolder('demo-1.0', { ...links, ...clean })));
    const { withFiles } = await release.open(nothing);
    expect(await withFiles((tree) => tree.danglingLinks)).toEqual(['absolute', 'gone', 'loop', 'out']);
    const { files } = await readAll(release);
    const text = 'x = 1\n';
    expect(files).toEqual({
      ...clean,
      LICENSE: text,
      chain: text,
      through: '',
      'alias/__init__.py': text,
      'alias/empty.py': '',
    });
  });

  test('two projects, neither named like the archive, are ambiguous', async () => {
    await expect(readAll(locateBytes(make({ 'a/setup.py': '', 'b/setup.py': '' })))).rejects.toThrow(
      'holds several projects, in a and b',
    );
  });
});

test('a hard link names its target from the root', async () => {
  const { files } = await readAll(
    locateBytes(makeSdist('d', { ...clean, copy: { hardlink: 'd/PKG-INFO' } })),
  );
  expect(files.copy).toBe('Name: demo\n');
});

test("a zip's backslashes are folders", async () => {
  expect((await readAll(locateBytes(makeZip({ 'd\\setup.py': 'x' })))).files).toEqual({ 'setup.py': 'x' });
});

describe('what is kept', () => {
  const large = (letter: string) => `${letter}\n`.repeat(100_000);
  const firstLine: Sieve = (bytes) => Buffer.from(bytes.subarray(0, bytes.indexOf('\n')));

  test.each([makeTarGz, makeZip])('a reader runs again for each file that it missed', async (make) => {
    const members = inFolder('d', { 'a.txt': large('b'), 'b.txt': large('c'), 'c.txt': large('e') });
    const opened = await (await locateBytes(make(members))).open((path) =>
      path === 'a.txt' ? 'whole' : undefined,
    );
    let runs = 0;
    const last = await opened.withFiles((tree) => {
      runs++;
      const next = (letter: string) => {
        const text = tree.text(`${letter}.txt`);
        if (text === undefined) throw new Error('a reader may fail for want of a file');
        return text.charAt(0);
      };
      return next(next(next('a')));
    });
    expect([last, runs]).toEqual(['e', 3]);
  });

  test('a chain of misses has an end', async () => {
    const members = Object.fromEntries(Array.from({ length: 5 }, (_, index) => [`d/${index}`, large('a')]));
    const opened = await (await locateBytes(makeTarGz(members), { nesting: 30 })).open(nothing);
    await expect(opened.withFiles((tree) => tree.paths.every(tree.text))).rejects.toThrow(
      'limit nesting (30)',
    );
  });

  test('a wrong guess of the top folder changes no result', async () => {
    const located = await locateBytes(makeTarGz({ 'src/a.c': large('a'), 'setup.py': '' }));
    const opened = await located.open((path) => (path === 'a.c' ? () => Buffer.from('wrong') : firstLine));
    expect(`${await opened.withFiles((tree) => tree.excerpt('src/a.c'))}`).toBe('a');
  });

  test('what does not fit at first is fetched later, up to the limit', async () => {
    const bytes = makeSdist('d', { 'x/a': large('a'), 'x/b': large('b'), 'x/c': large('c') });
    const opened = await (await locateBytes(bytes, { 'kept-size': 450_000 })).open(() => 'whole');
    expect(await opened.withFiles((tree) => [tree.text('x/a'), tree.text('x/b')])).toEqual([
      large('a'),
      large('b'),
    ]);
    await expect(opened.withFiles((tree) => tree.text('x/c'))).rejects.toThrow('limit kept-size');
  });

  test('files that nobody used make way for those near a miss', async () => {
    const bytes = makeSdist('d', {
      'junk/a': large('a'),
      'junk/b': large('b'),
      'x/c': large('c'),
      'x/y/d': large('d'),
    });
    const opened = await (await locateBytes(bytes, { 'kept-size': 900_000 })).open(() => 'whole');
    const seen: unknown[] = [];
    await opened.withFiles((tree) => seen.push(tree.text('x/c') && tree.text('x/y/d')));
    expect(seen).toEqual([undefined, large('d')]);
  });

  test('a file too large to parse still goes through its sieve, in whole lines', async () => {
    const located = await locateBytes(makeTar({ 'd/huge.c': 'a line\n'.repeat(3_000_000) }));
    const opened = await located.open(() => firstLine);
    expect(`${await opened.withFiles((tree) => tree.excerpt('huge.c'))}`).toBe('a linea line');
    await expect(opened.withFiles((tree) => tree.text('huge.c'))).rejects.toThrow('limit file-size');
  });
});

describe('faults', () => {
  const noisy = inFolder('d', { 'setup.py': 'x', noise: randomBytes(100_000) });
  const half = (bytes: Buffer) => bytes.subarray(0, bytes.length / 2);
  const flip = (bytes: Buffer, at: number) =>
    Buffer.from(bytes.map((byte, index) => (index === at ? ~byte : byte)));
  const gz = makeTarGz(noisy);
  const pax = (text: string) => Buffer.concat([tarEntry('x', Buffer.from(text), 'x'), makeTar(nested)]);

  test.each<[string, Buffer | string, string]>([
    ['empty', '', 'is empty'],
    ['a sign-in page', '\n<!DOCTYPE html><title>Sign in</title>', 'is a web page'],
    ['something else', 'just words', 'is not a tar or zip archive'],
    ['gzip of something else', gzipSync('words '.repeat(200)), 'is not a tar or zip archive'],
    ['no entries', makeTarGz({}), 'holds no files'],
    ['a zip with no entries', makeZip({}), 'holds no files'],
    ['a short tar.gz', half(gz), 'is damaged: it ends too soon'],
    ['a short tar inside a whole gzip', gzipSync(half(makeTar(noisy))), 'is damaged: it ends too soon'],
    ['a tar cut between entries', makeTar(noisy).subarray(0, 1024), 'is damaged: it ends too soon'],
    ['a short zip', half(makeZip(noisy)), 'is damaged: it ends too soon'],
    ['a short bz2', half(tarBz2), 'is damaged'],
    ['a short xz', half(tarXz), 'is damaged'],
    ["gzip's CRC", flip(gz, gz.length - 6), 'its gzip data is corrupt'],
    [
      'the CRC of a zip member that nobody reads',
      flip(makeZip(noisy, { stored: true }), 5000),
      '"d/noise" does not match its recorded CRC',
    ],
    ['a tar header', flip(makeTar(noisy), 1030), 'wrong checksum'],
    ['a pax path with a zero byte', pax(paxRecord('path', 'a\0b')), 'tar header cannot be read'],
    ['a negative pax size', pax(paxRecord('size', '-512')), 'no valid size'],
  ])('%s', async (_, bytes, message) => {
    const opening = locateBytes(bytes).then((located) => located.open(nothing));
    await expect(opening).rejects.toThrow(message);
    await expect(opening).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining('demo-1.0.tar.gz'),
    });
  });

  test('a zip member that is larger than it says', async () => {
    const bytes = makeZip({ 'setup.py': 'x'.repeat(5000) });
    bytes.writeUInt32LE(10, bytes.indexOf('PK\x01\x02') + 24);
    await expect(readAll(locateBytes(bytes))).rejects.toThrow('recorded size');
  });
});

describe('limits', () => {
  const many = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`d/lib/${index}`, 'text']));

  test.each([makeTarGz, makeZip])('entries, nesting and unpacked size', async (make) => {
    await expect(readAll(locateBytes(make(many), { entries: 19 }))).rejects.toThrow('limit entries (19)');
    await expect(readAll(locateBytes(make(many), { nesting: 2 }))).rejects.toThrow('limit nesting (2)');
    await expect(readAll(locateBytes(make(many), { 'unpacked-size': 79 }))).rejects.toThrow(
      'limit unpacked-size (79)',
    );
  });

  test('a header alone gives a bomb away', async () => {
    await expect(readAll(locateBytes(gzipSync(tarHeader('d/huge', 5000 * MiB))))).rejects.toThrow(
      'limit unpacked-size',
    );
  });

  test('so does its compression ratio', async () => {
    const zeros = Array(100).fill(gzipSync(Buffer.alloc(MiB)));
    const bomb = Buffer.concat([gzipSync(tarHeader('d/huge', 100 * MiB)), ...zeros]);
    await expect(readAll(locateBytes(bomb))).rejects.toThrow('limit compression-ratio');
  });

  test('links to folders cannot multiply the entries', async () => {
    const links = Object.fromEntries(
      Array.from({ length: 20 }, (_, index) => [`d/link${index}`, { symlink: 'lib' }]),
    );
    await expect(readAll(locateBytes(makeTarGz({ ...many, ...links }), { entries: 200 }))).rejects.toThrow(
      'limit entries',
    );
  });
});
