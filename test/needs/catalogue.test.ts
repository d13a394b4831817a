import { expect, test } from 'vitest';
import { canonicalId, clueOf, idNamed, idOfClue, ownerOf } from '../../src/needs/catalogue.js';

test.each([
  ['header', 'zlib.h', 'dep:generic/zlib'],
  ['header', 'libxml/tree.h', 'dep:generic/libxml2'],
  ['header', 'boost/any.hpp', 'dep:generic/boost'],
  ['header', 'boost/python/module.hpp', 'dep:generic/boost-python'],
  ['header', 'SDL_image.h', 'dep:generic/sdl2-image'],
  ['header', 'SDL_video.h', 'dep:generic/sdl2'],
  ['link', 'xml2', 'dep:generic/libxml2'],
  ['link', 'libmagic', 'dep:generic/file'],
  ['link', 'boost_python313', 'dep:generic/boost-python'],
  ['link', 'yaml-0', 'dep:generic/libyaml'],
  ['soname', 'libyaml-0.so.2.0.9', 'dep:generic/libyaml'],
  ['soname', 'libusb-1.0.so.0', 'dep:generic/libusb'],
  ['pkgconfig', 'gtk+-3.0', 'dep:generic/gtk3'],
  ['cmake', 'OPENSSL', 'dep:generic/openssl'],
  ['cmake', 'BLAS', 'dep:virtual/interface/blas'],
  ['program', 'pg_config', 'dep:generic/libpq'],
  ['crate', 'openssl_sys', 'dep:generic/openssl'],
  ['header', 'config.h', undefined],
  ['header', 'xml2', undefined],
  ['link', 'constructor', undefined],
  ['link', '', undefined],
] as const)('the %s clue "%s" belongs to %s', (kind, name, id) => {
  expect(ownerOf(kind, name)).toBe(id);
});

test.each([
  ['dep:generic/ZLIB', 'dep:generic/zlib'],
  ['dep:github/kitware/cmake', 'dep:generic/cmake'],
  ['dep:github/reference-lapack/lapack', 'dep:github/Reference-LAPACK/lapack'],
  ['dep:generic/libcurl', 'dep:generic/curl'],
  ['dep:generic/zlib?vcs_url=x', 'dep:generic/zlib'],
  ['dep:generic/zlib?link=zlib', undefined],
  ['dep:github/someone/zlib', undefined],
])('%s is known as %s', (id, canonical) => {
  expect(canonicalId(id)).toBe(canonical);
});

test('a word names an entry with or without lib, but a link name does not', () => {
  expect(['JPEG', 'libzstd', 'blas', 'crypto'].map(idNamed)).toEqual([
    'dep:generic/libjpeg',
    'dep:generic/zstd',
    'dep:virtual/interface/blas',
    undefined,
  ]);
});

test.each([
  ['pkgconfig', 'gtkmm+-3.0'],
  ['header', 'foo/a b&c.h'],
  ['soname', 'libfoo.so.1'],
] as const)('an id carries the %s clue "%s"', (kind, name) => {
  expect(clueOf(idOfClue({ kind, name }))).toEqual({ kind, name });
});
