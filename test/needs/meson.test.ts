import { describe, expect, test } from 'vitest';
import { installedByMeson, mesonVersion } from '../../src/interpreters/meson/index.js';
import { memoryTree } from '../helpers/memory-tree.js';
import { builtWith, librariesOf, nativeOf, needNamed } from '../helpers/native.js';

const head = "project('demo', 'c', version: '1.2')\npy = import('python').find_installation()\n";
const meson = (body, files = {}, limits = {}) =>
  nativeOf(builtWith('meson', { 'meson.build': head + body, ...files }), limits);

describe('searches', () => {
  test.each([
    ['a plain dependency', "dependency('zlib')", ['zlib']],
    ['an optional one', "dependency('zlib', required: false)", ['zlib on']],
    ['a library', "meson.get_compiler('c').find_library('gmp')", ['gmp']],
    ["libc's and Python's own", "dependency('threads')\nmeson.get_compiler('c').find_library('m')", []],
    [
      'another platform',
      "if host_machine.system() == 'darwin'\ndependency('zlib')\nelse\ndependency('gmp')\nendif",
      ['gmp'],
    ],
    ['a loop and a format string', "foreach n : ['png']\ndependency(f'lib@n@')\nendforeach", ['libpng']],
    ['the first known of several names', "dependency('zlib-of-ours', 'zlib')", ['zlib']],
    ['an unknown condition', "if run_command('x').returncode() == 0\ndependency('zlib')\nendif", ['zlib on']],
    [
      'an optional search whose failure is an error',
      "z = dependency('zlib', required: false)\nif not z.found()\nerror('no')\nendif",
      ['zlib'],
    ],
    [
      'a second try that the first makes needless',
      "z = dependency('zlib', required: false)\nif not z.found()\nz = dependency('gmp')\nendif",
      ['zlib on'],
    ],
    ['a module that the catalogue lacks', "dependency('frobnitz-2')", ['frobnitz-2?pkgconfig=frobnitz-2']],
  ])('%s', async (_, body, libraries) => {
    expect(librariesOf(await meson(body))).toEqual(libraries);
  });

  test('brings the compiler, ninja, pkg-config and Python, each with evidence', async () => {
    const native = await meson("subdir('src')", {
      'src/meson.build': "\ndependency('cairo', version: '>= 1.15')",
    });
    expect(native.compilers).toEqual(['c']);
    expect(needNamed(native, 'cairo')).toMatchObject({
      specifiers: [{ operator: '>=', version: '1.15' }],
      pkgconfig: ['cairo'],
      evidence: [{ file: 'src/meson.build', line: 2 }],
    });
    const implied = native.needs.filter(({ basis }) => basis === 'implied').map(({ id }) => id);
    expect(implied).toEqual(['dep:generic/ninja', 'dep:generic/pkg-config', 'dep:generic/python']);
  });

  test("drops a version that is the module's own and not the library's", async () => {
    expect(
      needNamed(await meson("dependency('freetype2', version: '>=9.11')"), 'freetype')?.specifiers,
    ).toEqual([]);
  });
});

describe('options', () => {
  const body =
    "if get_option('with-gmp')\ndependency('gmp')\nendif\ndependency('zlib', required: get_option('zip'))";
  const options = "option('with-gmp', type: 'boolean', value: false)\noption('zip', type: 'feature')";

  test('make features with their switches', async () => {
    const native = await meson(body, { 'meson.options': options });
    expect(librariesOf(native)).toEqual(['gmp off', 'zlib on']);
    expect(needNamed(native, 'gmp')?.feature).toMatchObject({
      name: 'gmp',
      enable: { configSettings: ['setup-args=-Dwith-gmp=true'] },
    });
    expect(needNamed(native, 'zlib')?.feature?.disable).toEqual({
      configSettings: ['setup-args=-Dzip=disabled'],
    });
  });

  test('take their values from pyproject.toml', async () => {
    const args = '[tool.meson-python.args]\nsetup = ["-Dwith-gmp=true", "-Dzip=disabled"]';
    const native = await meson(body, { 'meson_options.txt': options, 'pyproject.toml': args });
    expect(librariesOf(native)).toEqual(['gmp on', 'zlib off']);
  });

  test('name BLAS and LAPACK, whichever implementation is the default', async () => {
    const native = await meson("dependency(get_option('blas'), required: false)\nget_option('lapack')", {
      'meson.options': "option('blas', value: 'openblas')\noption('lapack', value: 'openblas')",
    });
    expect(librariesOf(native)).toEqual(['blas', 'lapack']);
    expect(native.libraryOptions).toEqual({ blas: 'setup-args=-Dblas', lapack: 'setup-args=-Dlapack' });
  });
});

describe('subprojects', () => {
  const body = "if get_option('system-zlib')\ndependency('zlib')\nelse\nsubproject('zlib')\nendif";
  const options = { 'meson.options': "option('system-zlib', type: 'boolean', value: false)" };
  const wrap = { 'subprojects/zlib.wrap': '[wrap-file]\ndirectory = zlib-1.3\n' };

  test('a download gives way to the system library', async () => {
    const native = await meson(body, { ...options, ...wrap });
    expect(librariesOf(native)).toEqual(['zlib']);
    expect(native.switches.flatMap(({ configSettings }) => configSettings)).toEqual([
      'setup-args=-Dsystem-zlib=true',
      'setup-args=--wrap-mode=nodownload',
    ]);
    expect(native.notes).toEqual([]);
  });

  test('a shipped copy is a bundle with its switch', async () => {
    const copy = {
      'subprojects/zlib-1.3/meson.build': "project('zlib', 'c')",
      'subprojects/zlib-1.3/zlib.h': '',
    };
    const { bundles } = await meson(body, { ...options, ...wrap, ...copy });
    expect(bundles).toMatchObject([
      { name: 'zlib', version: '1.3', useSystem: { configSettings: ['setup-args=-Dsystem-zlib=true'] } },
    ]);
  });

  test('a download without a switch draws a note', async () => {
    const { notes } = await meson("subproject('zlib')", wrap);
    expect(notes).toEqual([{ code: 'build-downloads', message: expect.stringContaining('meson.build:3') }]);
  });
});

describe('installed files', () => {
  test('have their kinds and sources', () => {
    const tree = memoryTree({
      'meson.build': `${head}install_subdir('ns', install_dir: py.get_install_dir())
py.install_sources('single.py')
foreach name, source : {'_a': 'a.c'}
  py.extension_module(name, source, subdir: 'ns' / 'pkg', install: true)
endforeach
py.extension_module('_scratch', 'b.c')`,
      'ns/pkg/__init__.py': '',
    });
    expect(installedByMeson(tree)).toMatchObject({
      files: [
        { path: 'ns/pkg/__init__.py', kind: 'file', source: 'ns/pkg/__init__.py' },
        { path: 'ns/pkg/_a.so', kind: 'extension', evidence: { file: 'meson.build', line: 6 } },
        { path: 'single.py', kind: 'file' },
      ],
    });
    expect(mesonVersion(tree)).toBe('1.2');
  });

  test('are incomplete if a command lists them', () => {
    const tree = memoryTree({
      'meson.build': `${head}py.install_sources(run_command('ls').stdout().split())`,
    });
    expect(installedByMeson(tree).gap).toEqual({ file: 'meson.build', line: 3 });
  });
});

describe('bad files', () => {
  test('a syntax error is a note with its line', async () => {
    const { notes } = await meson('if true\nx = (\n');
    expect(notes).toEqual([{ code: 'build-unread', message: expect.stringContaining('meson.build:5') }]);
  });

  test.each([
    ['a folder that enters itself', "subdir('.')", 'nesting'],
    ['deep brackets', `x = ${'['.repeat(5000)}`, 'nesting'],
    ['a long chain', `x = 1${' + 1'.repeat(20_000)}`, 'nesting'],
    ['a huge file that is never run', `if false\n${'x = [1]\n'.repeat(20_000)}endif`, 'evaluator-steps'],
    ['a doubling string', `x = 'ab'\n${'x += x\n'.repeat(60)}`, 'evaluator-steps'],
    ['a doubling list', `x = ['a']\n${'x += x\n'.repeat(60)}`, 'evaluator-steps'],
    [
      'a list that unfolds',
      `x = ['a']\n${`x = [${'x,'.repeat(50)}]\n`.repeat(7)}files(x)`,
      'evaluator-steps',
    ],
  ])('%s meets a limit', async (_, body, limit) => {
    await expect(meson(body, {}, { 'evaluator-steps': 200_000 })).rejects.toMatchObject({ limit });
  });

  test('a folder that is entered again and again meets a limit', async () => {
    const files = { 'sub/meson.build': 'x = [1]\n'.repeat(200) };
    const run = meson("subdir('sub')\n".repeat(2000), files, { 'evaluator-steps': 200_000 });
    await expect(run).rejects.toMatchObject({ limit: 'evaluator-steps' });
  });
});
