import { describe, expect, test } from 'vitest';
import { keepSonames, sonamesOf } from '../../src/needs/detectors/elf/sonames.js';
import { verdict } from '../../src/needs/index.js';
import { builtWith, librariesOf, nativeOf, needNamed } from '../helpers/native.js';

const meson = (body, tables = '') =>
  nativeOf(builtWith('meson', { 'meson.build': `project('demo', 'c')\n${body}`, 'pyproject.toml': tables }));

describe('the verdict', () => {
  test('a pure release needs nothing, whatever C it ships', async () => {
    const native = await nativeOf(
      builtWith('hatch', { 'demo/sample.c': '#include <zlib.h>', 'meson.build': "project('a', 'c')" }),
    );
    expect(native).toMatchObject({ compilers: [], needs: [], notes: [] });
    expect(verdict(native)).toEqual({
      kind: 'pure',
      text: 'Building this release takes nothing but Python.',
    });
  });

  test.each([
    ['', 'compiler', 'a C compiler and build tools (ninja).'],
    ["dependency('zlib')", 'libraries', 'system libraries (zlib).'],
    ["find_program('frobnitz')", 'unknown', 'things still unknown'],
  ])('%j takes %s', async (body, kind, words) => {
    expect(verdict(await meson(body))).toEqual({ kind, text: expect.stringContaining(words) });
  });
});

test('sightings of one library merge, and the firmest decides', async () => {
  const native = await meson(
    "dependency('zlib', required: false)\nmeson.get_compiler('c').find_library('z')",
  );
  expect(librariesOf(native)).toEqual(['zlib']);
  expect(needNamed(native, 'zlib')?.evidence.map(({ line }) => line)).toEqual([3, 2]);
});

test('the Cython sources of an in-tree backend are taken as compiled', async () => {
  const native = await nativeOf({
    'pyproject.toml':
      '[build-system]\nrequires = []\nbuild-backend = "own"\nbackend-path = ["."]\n[project]\nname = "demo"\nversion = "1"',
    'demo/fast.pyx': '',
  });
  expect([native.compilers, native.buildImports[0]?.requirement.name]).toEqual([['c'], 'Cython']);
});

describe('an [external] table', () => {
  const table = (host) =>
    `[external]\nbuild-requires = ["dep:virtual/compiler/c"]\nhost-requires = ["${host}"]`;

  test('wins, and what it lacks is a note', async () => {
    const native = await meson(
      "dependency('zlib')\ndependency('libpng', required: false)",
      table('dep:generic/gmp'),
    );
    expect(librariesOf(native)).toEqual(['gmp']);
    expect(needNamed(native, 'python')?.basis).toBe('implied');
    expect(native.notes).toEqual([
      {
        code: 'external-incomplete',
        message: expect.stringContaining('lack dep:generic/zlib (meson.build:2).'),
      },
    ]);
  });

  test('takes the clue of a library that the catalogue lacks', async () => {
    const native = await meson("dependency('libfrob')", table('dep:generic/frob'));
    expect([librariesOf(native), native.notes]).toEqual([['libfrob?pkgconfig=libfrob'], []]);
  });
});

/** A 64-bit little-endian file with one loaded and one dynamic segment. */
function elf(...sonames) {
  const strings = `\0${sonames.join('\0')}\0`;
  const bytes = Buffer.alloc(512 + strings.length);
  const put = (at, ...words) => {
    for (const [index, word] of words.entries()) bytes.writeBigUInt64LE(BigInt(word), at + 8 * index);
  };
  bytes.write('\x7fELF\x02\x01', 'latin1');
  put(32, 64);
  bytes.writeUInt16LE(56, 54);
  bytes.writeUInt16LE(2, 56);
  put(64, 1, 0, 4096, 0, bytes.length);
  put(120, 2, 256, 0, 0, 16 * (sonames.length + 1));
  put(256, 5, 4096 + 512, ...sonames.flatMap((name) => [1, strings.indexOf(name)]));
  bytes.write(strings, 512, 'latin1');
  return bytes;
}

describe('a wheel', () => {
  const module = elf('libstdc++.so.6', 'libz-0123abcd.so.1.3', 'libc.so.6');

  test('with a compiled module is compiled, but its sonames make no need', async () => {
    const metadata = 'Metadata-Version: 2.1\nName: demo\nVersion: 1.0\n';
    const native = await nativeOf(
      { 'demo-1.0.dist-info/METADATA': metadata, 'demo/_m.abi3.so': module },
      {},
      'wheel',
    );
    expect(native).toMatchObject({ compilers: ['c', 'cxx'], abi3: true });
    expect(librariesOf(native)).toEqual([]);
    expect(native.notes[0]?.message).toContain('linked to libz.so.1.');
  });

  test('gives the same sonames through the sieve, and none if it is cut short', () => {
    expect(sonamesOf(keepSonames(module))).toEqual(['libstdc++.so.6', 'libz-0123abcd.so.1.3', 'libc.so.6']);
    expect(sonamesOf(module.subarray(0, 130))).toEqual([]);
  });
});
