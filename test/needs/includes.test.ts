import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { directivesOf, keepDirectives } from '../../src/needs/detectors/includes/directives.js';
import { builtWith, librariesOf, nativeOf, needNamed } from '../helpers/native.js';

/** Compiles the first of the files. */
function compiled(files, more = '') {
  const target = `import('python').find_installation().extension_module('m', '${Object.keys(files)[0]}'${more})`;
  return nativeOf(builtWith('meson', { 'meson.build': `project('demo')\n${target}`, ...files }));
}

const lines = (text) => text.replaceAll('; ', '\n');

describe('C', () => {
  test.each([
    [
      'the system',
      '#include <Python.h>; #include <sys/stat.h>; #include <vector>; #include <immintrin.h>',
      [],
    ],
    ['a library', '  #  include <libxml/tree.h> // trees', ['libxml2']],
    ['comments', '/* old:; #include <zlib.h>; */; // #include <png.h>', []],
    ['a comment opener in a string', 'char *s = "/*";; #include <zlib.h>', ['zlib']],
    ['a raw string', 'auto s = R"(; #include <zlib.h>; )";', []],
    [
      'platforms',
      '#ifdef _WIN32; #include <png.h>; #elif defined(__linux__); #include <zlib.h>; #else; #include <gmp.h>; #endif',
      ['zlib'],
    ],
    ['dead code', '#if 0; #if 1; #include <zlib.h>; #endif; #endif', []],
    [
      'arithmetic',
      '#define N 2; #if (N << 1) * 2 == 8 && \\;  PY_VERSION_HEX >= 0x03000000; #include <zlib.h>; #endif',
      ['zlib'],
    ],
    [
      'a feature that is off',
      '#ifdef HAVE_ZLIB; #include <zlib.h>; #else; #include <gmp.h>; #endif',
      ['gmp on', 'zlib off'],
    ],
    ['a feature that is on', '#ifndef NO_ZLIB; #include <zlib.h>; #endif', ['zlib on']],
    ["another platform's feature", '#if defined(__APPLE__) && USE_ZLIB; #include <zlib.h>; #endif', []],
    ['__has_include', '#if __has_include(<zlib.h>); #include <zlib.h>; #endif', ['zlib off']],
    ['a further header of a known library', '#include <ldap.h>; #include <ldap_features.h>', ['openldap']],
    ['OpenMP', '#include <omp.h>', ['openmp']],
    ['a macro that expands itself', '#define A A+A; #if A; #include <zlib.h>; #endif', []],
  ])('%s', async (_, text, libraries) => {
    const native = await compiled({ 'm.c': lines(text) });
    expect([librariesOf(native), native.notes]).toEqual([libraries, []]);
  });

  test("follows the release's own headers and their definitions", async () => {
    const native = await compiled({
      'src/m.cpp': lines('#include "a.h"; #if FAST; #include <b.h>; #endif'),
      'src/a.h': lines('#ifndef A_H; #define A_H; #include "a.h"; #define FAST 1; #endif'),
      'include/b.h.in': '\n#include <gmp.h>',
      'src/unused.h': '#include <zlib.h>',
    });
    expect(librariesOf(native)).toEqual(['gmp']);
    expect(needNamed(native, 'gmp')?.evidence).toEqual([{ file: 'include/b.h.in', line: 2 }]);
    expect(native.compilers).toEqual(['cxx']);
  });

  test("takes the build's macros", async () => {
    const native = await compiled(
      { 'm.c': lines('#if WITH_GMP; #include <gmp.h>; #endif') },
      ", c_args: ['-DWITH_GMP', '-DPy_LIMITED_API=3']",
    );
    expect([librariesOf(native), native.abi3]).toEqual([['gmp on'], true]);
  });

  test('a copy on the search path is a bundle, and one off it is not', async () => {
    const files = { 'm.c': '#include <zlib.h>', 'deps/zlib-1.3.1/zlib.h': '' };
    const bundled = await compiled(files, ", include_directories: 'deps/zlib-1.3.1'");
    expect(librariesOf(bundled)).toEqual([]);
    expect(bundled.bundles).toMatchObject([{ name: 'zlib', version: '1.3.1', id: 'dep:generic/zlib' }]);
    const system = await compiled(files);
    expect([librariesOf(system), system.bundles]).toEqual([['zlib'], []]);
  });

  test('an unknown header draws one note with its place, and a generated one none', async () => {
    const { notes } = await compiled({
      'm.c': lines('#include "config.h"; #include <frobnitz.h>; #include <frobnitz.h>'),
    });
    expect(notes).toEqual([
      { code: 'need-unresolved', message: expect.stringContaining('header "frobnitz.h" (m.c:2).') },
    ]);
  });

  test.each([
    ['x = PyEval_CallObject(f, a);', ['removed-c-api']],
    ['Py_SIZE(text) = length;', ['removed-c-api']],
    ['Py_TYPE((PyObject *)&Thing) = &PyType_Type;', ['removed-c-api']],
    ['if (Py_TYPE(a) == b) n = Py_SIZE(a);', []],
    ['#if PY_VERSION_HEX < 0x030900A4; Py_SIZE(text) = length;; #endif', []],
    ['/* PyEval_CallObject(f, a) */', []],
    ['#if PY_MAJOR_VERSION < 3; x = PyEval_CallObject(f, a);; #endif', []],
    ['#define PyEval_CallObject(f, a) PyObject_CallObject(f, a); x = PyEval_CallObject(f, a);', []],
  ])('a removed function in %j', async (text, codes) => {
    expect((await compiled({ 'm.c': lines(text) })).notes.map(({ code }) => code)).toEqual(codes);
  });

  test('the sieve never changes what is read', () => {
    const pieces = [
      '#include <a.h>',
      '#if A \\',
      '#define B',
      '#endif',
      '/*',
      '*/',
      '//',
      '"',
      '\n',
      '\n',
      ' ',
      'x',
      'R"(',
      ')"',
      '_PyList_Extend(',
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(texts, (text) => {
        expect(directivesOf(keepDirectives(Buffer.from(text)).toString())).toEqual(directivesOf(text));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('Cython and SWIG', () => {
  test('externs, cimports, includes and settings', async () => {
    const native = await compiled({
      'pkg/m.pyx': lines(
        '# distutils: language = c++; # distutils: libraries = png; cimport numpy as np; from pkg cimport zip; include "big.pxi"',
      ),
      'pkg/zip.pxd': lines('cdef extern from "<zlib.h>" nogil:;     pass'),
      'pkg/big.pxi': lines('cdef extern from *:;     """;     #include <gmp.h>;     """'),
    });
    expect(librariesOf(native)).toEqual(['gmp', 'libpng', 'zlib']);
    expect(needNamed(native, 'gmp')?.evidence).toEqual([{ file: 'pkg/big.pxi', line: 3 }]);
    expect(native).toMatchObject({ compilers: ['cxx'], usesNumpyApi: true });
    expect(native.buildImports.map(({ requirement }) => requirement.name)).toEqual(['Cython', 'numpy']);
  });

  test('a cimport from any module of another package brings its headers', async () => {
    const native = await compiled({
      'm.pyx': lines('from gmpy2 cimport mpz; from numpy.__init__ cimport ndarray'),
    });
    expect(librariesOf(native)).toEqual(['gmp', 'mpc', 'mpfr']);
    expect(native.usesNumpyApi).toBe(true);
  });

  test('conditions at compile time', async () => {
    const text =
      'IF UNAME_SYSNAME == "Windows":;   cdef extern from "png.h":;     pass; ELSE:;   cdef extern from "zlib.h":;     pass; IF GMP:;   cdef extern from "gmp.h":;     pass';
    expect(librariesOf(await compiled({ 'm.pyx': lines(text) }))).toEqual(['gmp off', 'zlib']);
  });

  test('a cimport under a constant is optional', async () => {
    const text = lines('if MPI:;   from mpi4py.libmpi cimport MPI_Comm');
    expect(librariesOf(await compiled({ 'm.pyx': text }))).toEqual(['mpi off']);
  });

  test("an import of Cython's own declarations draws a note", async () => {
    const { notes } = await compiled({ 'm.pyx': 'from cpython.bool import PyBool_FromLong' });
    expect(notes.map(({ code }) => code)).toEqual(['cython-import']);
  });

  test('a SWIG interface needs swig and its headers', async () => {
    const native = await compiled({ 'm.i': lines('%module m; %{; #include <gmp.h>; %}') });
    expect([librariesOf(native), needNamed(native, 'swig')?.role]).toEqual([['gmp'], 'build']);
  });
});
