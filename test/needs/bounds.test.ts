import { describe, expect, test } from 'vitest';
import { formatSpecifiers } from '../../src/standards/specifiers.js';
import { builtWith, librariesOf, nativeOf, needNamed, settledWith, withSetupPy } from '../helpers/native.js';

const boundOf = (native, name) => formatSpecifiers(needNamed(native, name).specifiers);
const extension = 'ext_modules=[Extension("demo._m", ["m.c"])]';

describe('a guard in C', () => {
  const guarded = (code, files = {}) => nativeOf(withSetupPy('', extension, { 'm.c': code, ...files }));

  test.each([
    ['git2.h', 'libgit2', '!(LIBGIT2_VER_MAJOR == 1 && LIBGIT2_VER_MINOR == 7)', '>=1.7,<1.8'],
    [
      'git2.h',
      'libgit2',
      'LIBGIT2_VER_MAJOR < 1 || (LIBGIT2_VER_MAJOR == 1 && LIBGIT2_VER_MINOR < 4)',
      '>=1.4',
    ],
    ['git2.h', 'libgit2', 'LIBGIT2_VER_MAJOR * 100 + LIBGIT2_VER_MINOR < 104', '>=1.4'],
    [
      'git2.h',
      'libgit2',
      '(LIBGIT2_VER_MAJOR << 16) + (LIBGIT2_VER_MINOR << 8) + LIBGIT2_VER_REVISION < 0x010402',
      '>=1.4.2',
    ],
    ['git2.h', 'libgit2', '100 * LIBGIT2_VER_MAJOR + LIBGIT2_VER_MINOR < 104', ''],
    ['git2.h', 'libgit2', 'LIBGIT2_VER_MAJOR > 1', '<2.0'],
    ['git2.h', 'libgit2', 'LIBGIT2_VER_MINOR > 9', ''],
    ['zlib.h', 'zlib', 'ZLIB_VERNUM < 0x12b0', '>=1.2.11'],
    ['curl/curl.h', 'curl', '!defined(LIBCURL_VERSION_NUM) || (LIBCURL_VERSION_NUM < 0x071300)', '>=7.19'],
    [
      'openssl/ssl.h',
      'openssl',
      '!defined(LIBRESSL_VERSION_NUMBER) && OPENSSL_VERSION_NUMBER < 0x1010100fL',
      '>=1.1.1',
    ],
    ['sqlite3.h', 'sqlite', 'SQLITE_VERSION_NUMBER <= 3035000', '>=3.35.1'],
    ['hdf5.h', 'hdf5', '!H5_VERSION_GE(1, 10, 2)', '>=1.10.2'],
    ['zmq.h', 'zeromq', 'ZMQ_VERSION < ZMQ_MAKE_VERSION(4, 1, 0)', '>=4.1'],
    ['zlib.h', 'zlib', 'ZLIB_VERNUM < 0x1230 || PNG_LIBPNG_VER < 10600', '>=1.2.3'],
    ['zlib.h', 'zlib', 'defined(_WIN32) && ZLIB_VERNUM < 0x1230', ''],
    ['zlib.h', 'zlib', 'PY_VERSION_HEX < 0x03080000', ''],
    ['gmp.h', 'gmp', 'GMP_VERSION_CODE < 61', ''],
  ])('%s, %s: #if %s', async (header, name, condition, bound) => {
    expect(boundOf(await guarded(`#include <${header}>\n#if ${condition}\n#error no\n#endif`), name)).toBe(
      bound,
    );
  });

  test.each([
    ['#else', '#if ZLIB_VERNUM >= 0x1230\n#define A\n#else\n#error no\n#endif', '>=1.2.3'],
    [
      'a constant',
      '#define DEMO_MIN_ZLIB_VERSION 0x1230\n#if ZLIB_VERNUM < DEMO_MIN_ZLIB_VERSION\n#error\n#endif',
      '>=1.2.3',
    ],
    [
      'an include guard',
      '#ifndef M_H\n#define M_H\n#if ZLIB_VERNUM < 0x1230\n#error\n#endif\n#endif',
      '>=1.2.3',
    ],
    [
      'two guards',
      '#if ZLIB_VER_MAJOR < 1\n#error\n#endif\n#if ZLIB_VER_MAJOR > 1\n#error\n#endif',
      '>=1.0,<2.0',
    ],
    ['its message', '#if ZLIB_VERSION_CODE < 5\n#error "zlib 1.2.5 or later is needed"\n#endif', '>=1.2.5'],
    ['another system', '#ifdef __APPLE__\n#if ZLIB_VERNUM < 0x1230\n#error\n#endif\n#endif', ''],
    ['no error', '#if ZLIB_VERNUM < 0x1230\n#define OLD\n#endif', ''],
  ])('with %s', async (_, code, bound) => {
    expect(boundOf(await guarded(`#include <zlib.h>\n${code}`), 'zlib')).toBe(bound);
  });

  test('bounds a library that the catalogue lacks, and is its evidence', async () => {
    const native = await guarded('#include <frob.h>\n#if FROB_VERSION_MAJOR < 3\n#error\n#endif');
    expect(needNamed(settledWith(native, 'frob'), 'frob?header=frob.h')).toMatchObject({
      specifiers: [{ operator: '>=', version: '3.0' }],
      evidence: [{ line: 1 }, { line: 3 }],
    });
  });
});

describe('setup.py', () => {
  const run = 'import subprocess, sys\n';
  const asks = `${run}found = subprocess.check_output(["pkg-config", "--modversion", "zlib"]).decode()\nfound = tuple(map(int, found.split(".")))\n`;

  test.each([
    [
      'a constant',
      'MIN_ZLIB_VERSION = (1, 2, 8)\nif found() < MIN_ZLIB_VERSION: raise SystemExit',
      '>=1.2.8',
    ],
    ['a constant as text', 'ZLIB_MINIMUM_VERSION = "1.2"\ncheck(ZLIB_MINIMUM_VERSION)', '>=1.2'],
    ['a constant that is never used', 'MIN_ZLIB_VERSION = "1.2"', ''],
    ["Python's minimum", 'MIN_PYTHON_VERSION = (3, 8)\ncheck(MIN_PYTHON_VERSION)', ''],
    ['a comparison', `${asks}if found < (1, 2, 3): sys.exit("old")`, '>=1.2.3'],
    [
      "a comparison of setuptools' version",
      `${asks}import setuptools\nif parse(setuptools.__version__) < (61, 0): sys.exit("old")`,
      '',
    ],
    [
      'pkg-config',
      `${run}subprocess.check_call(["pkg-config", "--atleast-version=1.2.3", "zlib"])`,
      '>=1.2.3',
    ],
    [
      'pkg-config in a shell',
      `${run}subprocess.check_call("pkg-config --exists 'zlib >= 1.2 zlib < 2'", shell=True)`,
      '>=1.2,<2',
    ],
    [
      'a second try',
      `${run}try: subprocess.check_call(["pkg-config", "zlib >= 1.3"])\nexcept Exception: subprocess.check_call(["pkg-config", "zlib >= 1.1"])`,
      '>=1.1',
    ],
    [
      'pkg-config where it is installed',
      `${run}import shutil\nif shutil.which("pkg-config"): subprocess.check_call(["pkg-config", "zlib >= 1.2"])`,
      '>=1.2',
    ],
    ['a try that may fail', `${run}subprocess.call(["pkg-config", "zlib >= 1.2"])`, ''],
  ])('with %s', async (_, code, bound) => {
    const native = await nativeOf(
      withSetupPy(code, 'ext_modules=[Extension("demo._m", ["m.c"], libraries=["z"])]', { 'm.c': '' }),
    );
    expect(boundOf(native, 'zlib')).toBe(bound);
  });
});

test.each([
  ["dependency('zlib', version: ['>=1.2', '<2'])", '>=1.2,<2'],
  [
    "z = dependency('zlib', version: '>=1.3', required: false)\nif not z.found()\nz = dependency('zlib', version: '>=1.1')\nendif",
    '>=1.1',
  ],
  [
    "z = dependency('zlib', version: '>=1.3', required: false)\nif not z.found()\nz = meson.get_compiler('c').find_library('z')\nendif",
    '',
  ],
  ["z = dependency('zlib')\nif z.version().version_compare('<1.2.5')\nerror('old')\nendif", '>=1.2.5'],
  ["assert(dependency('zlib').version().version_compare('>=1.2.5'))", '>=1.2.5'],
  ["if dependency('zlib').version().version_compare('<1.2.5')\nmessage('old')\nendif", ''],
])('Meson: %s', async (body, bound) => {
  const native = await nativeOf(builtWith('meson', { 'meson.build': `project('demo', 'c')\n${body}` }));
  expect([librariesOf(native), boundOf(native, 'zlib')]).toEqual([['zlib'], bound]);
});

const retry = (rest) => `if(NOT ZLIB_FOUND)\n${rest}\nendif()`;

test.each([
  ['find_package(ZLIB 1.2...<2 REQUIRED)', '>=1.2,<2'],
  ['find_package(ZLIB 1.2 EXACT REQUIRED)', '>=1.2,<1.3'],
  ['pkg_search_module(Z REQUIRED zlib>=1.2)', '>=1.2'],
  [
    `find_package(ZLIB 4)\n${retry(`find_package(ZLIB 3)\n${retry(`find_package(ZLIB 2)\n${retry('find_package(ZLIB 1.1 REQUIRED)')}`)}`)}`,
    '>=1.1',
  ],
  [
    `find_package(ZLIB 3)\n${retry('find_package(ZLIB 2)')}\n${retry('find_package(ZLIB 1.1 REQUIRED)')}`,
    '>=1.1',
  ],
  [`find_package(ZLIB 3)\n${retry('find_package(ZLIB 1.1)')}\n${retry('message(FATAL_ERROR no)')}`, '>=1.1'],
  [`find_package(ZLIB 3)\n${retry('pkg_check_modules(ZLIB REQUIRED zlib>=1.1)')}`, '>=1.1'],
  [
    'find_package(ZLIB)\nif(NOT ZLIB_FOUND OR ZLIB_VERSION VERSION_LESS 1.2.5)\nmessage(FATAL_ERROR old)\nendif()',
    '>=1.2.5',
  ],
])('CMake: %s', async (body, bound) => {
  const native = await nativeOf(builtWith('cmake', { 'CMakeLists.txt': `project(demo C)\n${body}` }));
  expect([librariesOf(native), boundOf(native, 'zlib')]).toEqual([['zlib'], bound]);
});
