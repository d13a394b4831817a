import { expect, test } from 'vitest';
import { builtWith, librariesOf, nativeOf, needNamed, settledWith } from '../helpers/native.js';

const meson = (body, files = {}) =>
  nativeOf(
    builtWith('meson', {
      'meson.build': `project('demo', 'c')\ncc = meson.get_compiler('c')\n${body}`,
      ...files,
    }),
  );
const codesOf = ({ notes }) => notes.map(({ code }) => code);

test('a required pkg-config module is a need for every target', async () => {
  const native = await meson("dependency('frob')\ncc.find_library('frob2')");
  for (const settled of [native, settledWith(native), settledWith(native, 'frob')]) {
    expect([librariesOf(settled), codesOf(settled)]).toEqual([['frob?pkgconfig=frob'], []]);
  }
});

test('an optional one is on only for a target that has it', async () => {
  const native = await meson("dependency('frob', required: false)");
  expect(librariesOf(settledWith(native))).toEqual(['frob?pkgconfig=frob off']);
  expect(librariesOf(settledWith(native, 'frob'))).toEqual(['frob?pkgconfig=frob on']);
  expect(needNamed(settledWith(native, 'frob'), 'pkg-config')?.feature?.byDefault).toBe(true);
});

test('a linked library is a need where the target has it, and a note elsewhere', async () => {
  const native = await meson("cc.find_library('frob')\nexecutable('a', 'a.c')", {
    'a.c': '#include <widget/w.h>',
  });
  const [having, lacking] = [settledWith(native, 'frob'), settledWith(native)];
  expect([librariesOf(having), codesOf(having)]).toEqual([['frob?link=frob'], []]);
  expect([librariesOf(lacking), codesOf(lacking)]).toEqual([[], ['need-unresolved']]);
  expect(lacking.unresolved.map(({ name }) => name)).toEqual(['frob', 'widget/w.h']);
});

test('clues that lead to one package are one need', async () => {
  const native = await meson("cc.find_library('xfrob')\ncc.find_library('yfrob')");
  expect(librariesOf(settledWith(native, 'frob'))).toEqual(['xfrob?link=xfrob']);
});

test('a loaded library that may be another system’s counts only where the target has it, and draws no note', async () => {
  const code = 'import ctypes\nctypes.CDLL("libfrob.so")\nctypes.CDLL("libz.so.1")';
  const native = await nativeOf(builtWith('hatch', { 'demo/__init__.py': code }));
  const idsOf = ({ needs }) => needs.map(({ id }) => id.replace('dep:generic/', ''));
  expect([idsOf(settledWith(native)), codesOf(settledWith(native))]).toEqual([['zlib'], []]);
  expect(idsOf(settledWith(native, 'frob'))).toEqual(['frob?soname=libfrob.so', 'zlib']);
});
