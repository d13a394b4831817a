import { describe, expect, test } from 'vitest';
import { installedByCMake } from '../../src/interpreters/cmake/index.js';
import { memoryTree } from '../helpers/memory-tree.js';
import { builtWith, librariesOf, nativeOf, needNamed } from '../helpers/native.js';

const head = 'project(${SKBUILD_PROJECT_NAME} LANGUAGES CXX)\n';
const cmake = (body, files = {}, limits = {}) =>
  nativeOf(builtWith('cmake', { 'CMakeLists.txt': head + body, ...files }), limits);

describe('searches', () => {
  test.each([
    ['a required package', 'find_package(ZLIB REQUIRED)', ['zlib']],
    ['an optional one, in any case', 'FIND_PACKAGE (ZLIB)', ['zlib on']],
    ['what Python supplies', 'find_package(Python REQUIRED)\nfind_package(pybind11 CONFIG REQUIRED)', []],
    [
      'pkg-config modules',
      'pkg_check_modules(X REQUIRED IMPORTED_TARGET cairo >= 1.2 zlib)',
      ['cairo', 'zlib'],
    ],
    [
      'a library',
      'find_library(G NAMES gmp HINTS /opt)\nif(NOT G)\nmessage(FATAL_ERROR "no")\nendif()',
      ['gmp'],
    ],
    [
      'a link name',
      'add_library(a a.c)\ntarget_link_libraries(a PRIVATE gmp m b)\nadd_library(b b.c)',
      ['gmp'],
    ],
    [
      'other platforms',
      'if(WIN32 OR APPLE)\nfind_package(ZLIB)\nelseif(CMAKE_SYSTEM_NAME MATCHES "Lin.*")\nfind_package(PNG)\nendif()',
      ['libpng on'],
    ],
    ['comments', '#[[\nfind_package(ZLIB)\n]]\n# find_package(PNG)', []],
    [
      'a function in a loop',
      'function(want)\ncmake_parse_arguments(A "" "NAME" "" ${ARGN})\nfind_package(${A_NAME} REQUIRED)\nendfunction()\nset(all ZLIB)\nlist(APPEND all PNG)\nforeach(n IN LISTS all)\nwant(NAME ${n})\nendforeach()',
      ['libpng', 'zlib'],
    ],
    ['OpenMP', 'find_package(OpenMP)', ['openmp on']],
  ])('%s', async (_, body, libraries) => {
    expect(librariesOf(await cmake(body))).toEqual(libraries);
  });

  test("looks through the project's own find module", async () => {
    const native = await cmake(
      'list(APPEND CMAKE_MODULE_PATH ${CMAKE_SOURCE_DIR}/cmake)\nfind_package(BigNum REQUIRED)',
      {
        'cmake/FindBigNum.cmake': 'find_library(BIGNUM_LIBRARY NAMES gmp)',
      },
    );
    expect(librariesOf(native)).toEqual(['gmp']);
  });

  test('scans globbed sources with the folders and macros of linked targets', async () => {
    const native = await cmake(
      'add_subdirectory(core)\nfile(GLOB all src/*.cpp)\npybind11_add_module(m ${all})\ntarget_link_libraries(m core)',
      {
        'core/CMakeLists.txt':
          'add_library(core INTERFACE)\ntarget_compile_definitions(core INTERFACE FAST=2)',
        'src/a.cpp': '#include <pybind11/stl.h>\n#if FAST > 1\n#include <gmp.h>\n#endif',
        'src/unused/b.cpp': '#include <zlib.h>',
      },
    );
    expect(librariesOf(native)).toEqual(['gmp']);
    expect(native.compilers).toEqual(['cxx']);
    expect(native.buildImports.map(({ requirement }) => requirement.name)).toEqual(['pybind11']);
  });
});

describe('options and downloads', () => {
  const optional = 'option(DEMO_WITH_PNG "" OFF)\nif(DEMO_WITH_PNG)\nfind_package(PNG REQUIRED)\nendif()';
  const fetch = (name) =>
    `FetchContent_Declare(${name} URL https://files.example/a.tgz)\nFetchContent_MakeAvailable(${name})`;
  const settingsOf = ({ switches }) => switches.flatMap(({ configSettings }) => configSettings);

  test('an option makes a feature', async () => {
    expect(needNamed(await cmake(optional), 'libpng')?.feature).toMatchObject({
      name: 'png',
      byDefault: false,
      enable: { configSettings: ['cmake.define.DEMO_WITH_PNG=ON'] },
    });
  });

  test('pyproject.toml turns it on', async () => {
    const native = await cmake(optional, {
      'pyproject.toml': '[tool.scikit-build.cmake.define]\nDEMO_WITH_PNG = true',
    });
    expect(librariesOf(native)).toEqual(['libpng on']);
  });

  test("a vendored copy gives way to the system's", async () => {
    const native = await cmake(
      'option(USE_SYSTEM_ZLIB "" OFF)\nif(USE_SYSTEM_ZLIB)\nfind_package(ZLIB REQUIRED)\nelse()\nadd_subdirectory(vendor/zlib)\nendif()',
      { 'vendor/zlib/CMakeLists.txt': 'add_library(z z.c)', 'vendor/zlib/z.c': '' },
    );
    expect(librariesOf(native)).toEqual(['zlib']);
    expect(native.bundles).toMatchObject([
      { path: 'vendor/zlib', useSystem: { configSettings: ['cmake.define.USE_SYSTEM_ZLIB=ON'] } },
    ]);
  });

  test('a fetched library that the system has is searched for first', async () => {
    const native = await cmake(fetch('fmt'));
    expect(librariesOf(native)).toEqual(['fmt']);
    expect(settingsOf(native)).toEqual(['cmake.define.FETCHCONTENT_TRY_FIND_PACKAGE_MODE=ALWAYS']);
  });

  test('tests that download are turned off', async () => {
    const native = await cmake(`include(CTest)\nif(BUILD_TESTING)\n${fetch('googletest')}\nendif()`);
    expect([settingsOf(native), native.notes]).toEqual([['cmake.define.BUILD_TESTING=OFF'], []]);
  });

  test('any other download draws a note', async () => {
    expect((await cmake(fetch('frobnitz'))).notes).toEqual([
      { code: 'build-downloads', message: expect.stringContaining('"frobnitz" (CMakeLists.txt:3)') },
    ]);
  });
});

test('install() gives files with their kinds and sources', () => {
  const tree = memoryTree({
    'CMakeLists.txt': `nanobind_add_module(ext a.cpp)
set_target_properties(ext PROPERTIES OUTPUT_NAME _core)
install(TARGETS ext LIBRARY DESTINATION demo)
install(DIRECTORY python/ DESTINATION .)`,
    'python/helper.py': '',
  });
  expect(installedByCMake(tree, '')).toMatchObject({
    files: [
      { path: 'demo/_core.so', kind: 'extension' },
      { path: 'helper.py', kind: 'file', source: 'python/helper.py' },
    ],
  });
});

describe('bad files', () => {
  test('an open block is a note with its line', async () => {
    expect((await cmake('if(A)\n')).notes[0]?.message).toContain('CMakeLists.txt:2');
  });

  test.each([
    ['a file that includes itself', 'include(CMakeLists.txt)\nadd_subdirectory(.)'],
    ['endless recursion', 'function(f)\nf()\nf()\nendfunction()\nf()'],
    ['an endless loop', 'while(1)\nendwhile()'],
    ['a pattern that would explode', `if("${'a'.repeat(60)}!" MATCHES "^(a+)+$")\nendif()`],
  ])('%s is contained', async (_, body) => {
    expect(librariesOf(await cmake(`${body}\nfind_package(ZLIB REQUIRED)`))).toEqual(['zlib']);
  });

  test.each([
    ['a doubling string', `set(x ab)\n${'set(x "${x}${x}")\n'.repeat(60)}`, 'evaluator-steps'],
    [
      'a replacement that squares',
      `string(REPLACE a ${'b'.repeat(50_000)} x ${'a'.repeat(50_000)})`,
      'evaluator-steps',
    ],
    ['nested loops', `${'foreach(i RANGE 99)\n'.repeat(9)}${'endforeach()\n'.repeat(9)}`, 'evaluator-steps'],
    [
      'a call with no end of empty brackets',
      `pkg_check_modules(${'()'.repeat(90_000)}P a)`,
      'evaluator-steps',
    ],
    [
      'a list that a macro feeds with itself',
      `macro(m a)\nlist(APPEND l "\${\${a}}" b)\nendmacro()\n${'m(l)\n'.repeat(60)}`,
      'evaluator-steps',
    ],
    ['deep brackets', `if(${'('.repeat(5000)}${')'.repeat(5000)})\nendif()`, 'nesting'],
  ])('%s meets a limit', async (_, body, limit) => {
    await expect(cmake(body, {}, { 'evaluator-steps': 200_000 })).rejects.toMatchObject({ limit });
  });
});

test("a user's settings are not in the build folder", async () => {
  const native = await nativeOf(
    builtWith('cmake', {
      'CMakeLists.txt': `project(demo C)
if(EXISTS \${CMAKE_BINARY_DIR}/config.cmake)
  find_package(ZLIB REQUIRED)
endif()`,
    }),
  );
  expect(librariesOf(native)).toEqual([]);
});
