import { describe, expect, test } from 'vitest';
import { builtWith, librariesOf, nativeOf, needNamed, settledWith, withSetupPy } from '../helpers/native.js';

const setupPy = (...args) => nativeOf(withSetupPy(...args));
const extension = (more = '', source = 'm.c') => `ext_modules=[Extension("demo._m", ["${source}"], ${more})]`;
const module = '#include <Python.h>\nPyMODINIT_FUNC PyInit__m(void) { return 0; }\n';
const meson = (body, files = {}) =>
  nativeOf(builtWith('meson', { 'meson.build': `project('demo', 'c')\n${body}`, ...files }));
const cmake = (body, files = {}) =>
  nativeOf(builtWith('cmake', { 'CMakeLists.txt': `project(demo C)\n${body}`, ...files }));
const only = (code, words) => [{ code, message: expect.stringContaining(words) }];
const cythonize = 'from Cython.Build import cythonize';
const elf = Buffer.from('\x7fELF\x02\x01\x01\0');

describe('a file that the release lacks', () => {
  test.each([
    ['"requirements.txt" (setup.py:3)', () => setupPy('open("requirements.txt").read()')],
    ['"m.c"', () => setupPy('', extension())],
    ['"m.pyx"', () => setupPy('', extension('', 'm.pyx'))],
    ['"helpers.h" (m.c:1)', () => setupPy('', extension(), { 'm.c': '#include "helpers.h"' })],
    ['"version.h"', () => setupPy('', extension(), { 'm.c': '#include "version.h"' })],
    ['"m.h"', () => setupPy('', extension('libraries=["z"]'), { 'm.c': '#include "m.h"' })],
    ['"lib/meson.build"', () => meson("subdir('lib')")],
    ['"a.c"', () => meson("executable('a', 'a.c')")],
    ['"lib/CMakeLists.txt"', () => cmake('add_subdirectory(lib)')],
    ['"a.c" (CMakeLists.txt:2)', () => cmake('add_library(a STATIC a.c)')],
    [
      '"hatch_build.py"',
      () => nativeOf(builtWith('hatch', { 'pyproject.toml': '[tool.hatch.build.hooks.custom]' })),
    ],
    ['"ez_setup.py"', () => setupPy('import ez_setup')],
    ['".git" (setup.py:4)', () => setupPy('import subprocess\nsubprocess.check_output(["git", "describe"])')],
    ['"m.pyx" (setup.py:4)', () => setupPy(cythonize, 'ext_modules=cythonize("m.pyx")', { 'm.c': module })],
    ['"a.pxi" (m.pyx:1)', () => setupPy('', extension('', 'm.pyx'), { 'm.pyx': 'include "a.pxi"' })],
    [
      '"demo/a.pxd"',
      () => setupPy('', extension('', 'demo/m.pyx'), { 'demo/m.pyx': 'from demo.a cimport b' }),
    ],
    ['"README.md"', () => nativeOf(builtWith('hatch', { 'pyproject.toml': 'readme = "README.md"' }))],
    [
      '"core/Cargo.toml"',
      () =>
        nativeOf(
          builtWith('maturin', {
            'Cargo.toml': '[package]\nname = "demo"\n[dependencies]\ncore = { path = "core" }',
          }),
        ),
    ],
  ])('is named: %s', async (words, read) => {
    expect((await read()).notes).toEqual(only('build-file-missing', words));
  });

  test.each([
    ['the script does without it', () => setupPy('if os.path.exists("a.txt"): open("a.txt").read()')],
    [
      'git may fail',
      () =>
        setupPy(
          'import subprocess\ntry: subprocess.check_output(["git", "describe"])\nexcept Exception: pass',
        ),
    ],
    ['CMake makes it', () => cmake('add_library(a STATIC a.c)\nadd_custom_command(OUTPUT a.c COMMAND cat)')],
    [
      'the script needs it only if Cython is there',
      () =>
        setupPy(`try: ${cythonize}\nexcept ImportError: pass\nelse: cythonize("m.pyx")`, extension(), {
          'm.c': module,
        }),
    ],
    ['Cython makes it', () => setupPy('', extension(), { 'm.pyx': '' })],
    [
      'the script writes it',
      () => setupPy('open("made.h", "w").write("")', extension(), { 'm.c': '#include "made.h"' }),
    ],
    ['a command may write it', () => setupPy('os.system("./generate")', extension())],
    [
      'a helper module names it',
      () => setupPy('import make\nmake.run()', extension(), { 'make.py': 'def run(): render("m.c")' }),
    ],
    [
      'only Windows includes it',
      () => setupPy('', extension(), { 'm.c': '#ifdef _WIN32\n#include "w.h"\n#endif' }),
    ],
    ["it is a library's", () => setupPy('', extension(), { 'm.c': '#include "zlib.h"' })],
    [
      'the folder is entered only if it is there',
      () => cmake('if(EXISTS ${CMAKE_SOURCE_DIR}/lib)\nadd_subdirectory(lib)\nendif()'),
    ],
  ])('draws no note if %s', async (_, read) => {
    expect((await read()).notes).toEqual([]);
  });
});

describe('what has been removed', () => {
  const versioneer =
    'import configparser\ndef get_version():\n    parser = configparser.SafeConfigParser()\n    return "1.0"\n';

  test.each([
    ['import imp', '', 'python 3.12', 'setup.py:3 uses imp'],
    [
      'import versioneer\nversioneer.get_version()',
      '',
      'python 3.12',
      'versioneer.py:3 uses configparser.SafeConfigParser',
    ],
    ['', 'use_2to3=True', 'setuptools 58', 'use_2to3'],
    ['if False: print "x"', '', 'python 3.0', 'setup.py:3 uses the syntax of Python 2'],
    ['os.chmod("x", 0755)', '', 'python 3.0', 'the syntax of Python 2'],
    ['execfile("demo/__init__.py")', '', 'python 3.0', 'execfile'],
    ['import ConfigParser', '', 'python 3.0', 'ConfigParser'],
    ['from setuptools.command.upload import upload', '', 'setuptools 75', 'setuptools.command.upload'],
    ['from pip.req import parse_requirements', '', 'pip 10', 'pip.req'],
  ])('%s%s', async (code, args, release, words) => {
    const { removals } = await setupPy(code, args, { 'versioneer.py': versioneer });
    expect(removals.map(({ from, version }) => `${from} ${version}`)).toEqual([release]);
    expect(removals.map(({ note }) => note)).toEqual(only('removed-api', words));
  });

  test.each([
    ['sys.version_info[0] != 2', ['3.0']],
    ['sys.version_info >= (3, 12)', ['3.12']],
    ['not (3, 9) <= sys.version_info < (3, 15)', ['3.15']],
    ['sys.version_info < (3, 9)', []],
    ['sys.platform == "win32"', []],
  ])('a script that stops if %s refuses Python from %j', async (condition, versions) => {
    const { removals } = await setupPy(`import sys\nif ${condition}: sys.exit("no")`);
    expect(removals.map(({ version, note }) => `${note.code} ${version}`)).toEqual(
      versions.map((version) => `python-unsupported ${version}`),
    );
  });

  test.each([
    'import sys\nif sys.version_info[0] == 2: import old',
    'try: text = unicode\nexcept NameError: text = str',
    'import commands',
  ])('does not stop %j', async (code) => {
    expect((await setupPy(code, '', { 'old.py': 'print "x"', 'commands.py': '' })).removals).toEqual([]);
  });

  test.each([
    ['0.29.21', ['3.11']],
    ['0.29.37', ['3.13']],
    ['3.0.11', []],
  ])('the output of Cython %s fails from Python %j', async (cython, versions) => {
    const { removals } = await setupPy('', extension(), {
      'm.c': `/* Generated by Cython ${cython} */\n${module}`,
    });
    expect(removals.map(({ version }) => version)).toEqual(versions);
  });
});

describe('a download', () => {
  test.each([
    ['npm', () => setupPy('os.system("cd js && npm install")')],
    [
      'pip',
      () =>
        setupPy(
          'import subprocess, sys\nsubprocess.check_call([sys.executable, "-m", "pip", "install", "x"])',
        ),
    ],
    ['go', () => setupPy('os.system("go build")', '', { 'go.sum': 'x' })],
    ['npm', () => meson("find_program('npm')")],
  ])('by %s draws a note', async (program, read) => {
    expect((await read()).notes).toEqual(only('build-downloads', `runs ${program}`));
  });

  test('is not seen in a question, or in a command for maintainers', async () => {
    const native = await setupPy(
      'import sys\nos.system("yarn --version")\nif "publish" in sys.argv: os.system("npm install")',
    );
    expect(native.notes).toEqual([]);
  });
});

describe("the builder's own processor", () => {
  const files = { 'm.c': module };

  test.each([
    ['Extension', () => setupPy('', extension('extra_compile_args=["-O3", "-march=native"]'), files)],
    ['CFLAGS', () => setupPy('os.environ["CFLAGS"] = "-O2 -march=native"', extension(), files)],
    [
      'Meson',
      () => meson("add_project_arguments('-march=native', language: 'c')\nexecutable('a', 'm.c')", files),
    ],
    ['CMake', () => cmake('set(CMAKE_C_FLAGS "-O2 -march=native")\nadd_executable(a m.c)', files)],
    [
      'Cargo',
      () =>
        nativeOf(
          builtWith('maturin', {
            'Cargo.toml': '[package]\nname = "demo"',
            '.cargo/config.toml': 'build.rustflags = ["-Ctarget-cpu=native"]',
          }),
        ),
    ],
  ])('draws a note in %s', async (_, read) => {
    expect((await read()).notes).toEqual(only('native-cpu', '=native'));
  });

  test("gives way to upstream's own switch", async () => {
    const script = await setupPy(
      'flags = [] if os.environ.get("DEMO_NO_NATIVE") else ["-march=native"]',
      extension('extra_compile_args=flags'),
      files,
    );
    expect([script.switches[0].environment, script.notes]).toEqual([{ DEMO_NO_NATIVE: '1' }, []]);
    const built = await cmake(
      'option(DEMO_NATIVE "" ON)\nif(DEMO_NATIVE)\nadd_compile_options(-march=native)\nendif()\nadd_executable(a m.c)',
      files,
    );
    expect([built.switches[0].configSettings, built.notes]).toEqual([['cmake.define.DEMO_NATIVE=false'], []]);
  });
});

describe('a package for one architecture', () => {
  test.each(['demo/bin/weigh', 'demo/bin/libweigh.so.1'])('installs the prebuilt %s', async (path) => {
    const native = await setupPy('', 'package_data={"demo": ["bin/*"]}', {
      [path]: elf,
      'demo/bin/script': '#!/bin/sh',
    });
    expect([native.architectureSpecific?.evidence, native.compilers]).toEqual([{ file: path }, []]);
    expect(native.notes).toEqual(only('prebuilt-binary', `"${path}",`));
  });

  test('is not one with a binary for another system, though that draws a note', async () => {
    const native = await setupPy('', 'package_data={"demo": ["*.dll"]}', { 'demo/weigh.dll': 'MZ' });
    expect(native.architectureSpecific).toBeUndefined();
    expect(native.notes).toEqual(only('prebuilt-binary', '"demo/weigh.dll".'));
  });

  test('links in a prebuilt library', async () => {
    const native = await setupPy('', extension('extra_objects=["lib/libw.a"]'), {
      'm.c': module,
      'lib/libw.a': '',
    });
    expect(native.notes).toEqual(only('prebuilt-binary', 'links in the prebuilt binary "lib/libw.a"'));
  });

  test.each([
    ['poetry.core.masonry.api', '[tool.poetry.build]\nscript = "make.py"', true],
    ['poetry.core.masonry.api', '', false],
    ['scikit_build_core.build', '', true],
    ['scikit_build_core.build', '[tool.scikit-build]\nwheel.platlib = false', false],
  ])('has a platform wheel from %s %j, though nothing is compiled', async (backend, settings, isSpecific) => {
    const native = await nativeOf({
      'pyproject.toml': `[build-system]\nbuild-backend = "${backend}"\n[project]\nname = "demo"\nversion = "1"\n${settings}`,
      'CMakeLists.txt': 'project(demo NONE)',
      'make.py': '',
    });
    expect([native.architectureSpecific !== undefined, native.compilers]).toEqual([isSpecific, []]);
  });

  test('is not one whose binary stays behind', async () => {
    expect((await setupPy('', '', { 'tools/weigh': elf })).architectureSpecific).toBeUndefined();
  });

  test.each([
    [
      'class Binary(Distribution):\n  def has_ext_modules(self): return True',
      'distclass=Binary',
      'single platform',
    ],
    ['os.system("go build -o demo/tool")', '', 'compiled with go'],
    ['', extension('', 'm.go'), 'compiled with go'],
  ])('%s %s', async (code, args, reason) => {
    expect((await setupPy(code, args, { 'm.go': '' })).architectureSpecific?.reason).toContain(reason);
  });

  test.each([
    ['', ['c']],
    ['enable-by-default = false', []],
  ])("has hatch's mypyc hook: %s", async (setting, compilers) => {
    const native = await nativeOf(
      builtWith('hatch', { 'pyproject.toml': `[tool.hatch.build.targets.wheel.hooks.mypyc]\n${setting}` }),
    );
    expect(native.compilers).toEqual(compilers);
  });

  test.each([
    ['builder.set_source("_m", None)', []],
    ['builder.set_source("_m", "#include <zlib.h>")', ['c']],
    [
      'import pkgconfig\nif not pkgconfig.exists("zlib"): raise Exception\nbuilder.set_source("_m", "", **pkgconfig.parse("zlib"))',
      ['c'],
    ],
    [
      'import pkgconfig\nif pkgconfig.installed("zlib", "< 1.2"): raise Exception\nbuilder.set_source("_m", "")',
      ['c'],
    ],
    [
      'import subprocess\nbuilder.set_source("_m", "" if subprocess.call(["pkg-config", "zlib"]) == 0 else None)',
      ['c'],
    ],
  ])('has cffi: %s', async (code, compilers) => {
    const files = { 'make.py': `from cffi import FFI\nbuilder = FFI()\n${code}` };
    expect((await setupPy('', 'cffi_modules=["make.py:builder"]', files)).compilers).toEqual(compilers);
  });
});

describe('what the build runs and imports', () => {
  test.each([
    ['for po in os.listdir("po"): os.system("msgfmt -o {}.mo po/{}".format(po[:-3], po))', true],
    ['import subprocess\nsubprocess.call(["msgfmt", "po/de.po"])', true],
    ['os.system("msgfmt --version")', false],
  ])('%s', async (code, isNeeded) => {
    const need = needNamed(await setupPy(code, '', { 'po/de.po': '' }), 'gettext');
    expect(need && [need.role, need.feature]).toEqual(isNeeded ? ['build', undefined] : undefined);
  });

  test('each program of a shell line counts, and one that the catalogue lacks draws a note', async () => {
    const native = await setupPy('os.system("cd po && weigh-it a > b; msgfmt b")');
    expect(needNamed(native, 'gettext')?.role).toBe('build');
    expect(native.notes).toEqual(only('need-unresolved', 'the program "weigh-it"'));
  });

  test.each(['egg_info', 'install', 'install_data'])("the script's own %s is run", async (name) => {
    const code =
      'from setuptools import Command\nclass Mine(Command):\n  def run(self): os.system("msgfmt a.po")';
    expect(needNamed(await setupPy(code, `cmdclass={"${name}": Mine}`), 'gettext')?.role).toBe('build');
  });

  test('git clone downloads', async () => {
    expect((await setupPy('os.system("git clone https://code.example/a")')).notes).toEqual(
      only('build-downloads', 'runs git'),
    );
  });

  test("a Cython source may ask for the builder's own processor", async () => {
    const native = await setupPy('', extension('', 'm.pyx'), {
      'm.pyx': '# distutils: extra_compile_args = -march=native',
    });
    expect(native.notes).toEqual(only('native-cpu', 'm.pyx:1'));
  });

  test('a converter for the README that may fail is no need', async () => {
    expect((await setupPy('os.system("pandoc README.md -o README.rst")')).needs).toEqual([]);
  });

  test('importing its own package brings what that imports', async () => {
    const { buildImports } = await setupPy('from demo.version import number', '', {
      'demo/__init__.py': 'from . import graph',
      'demo/graph.py': 'import networkx',
      'demo/version.py': 'number = "1.0"',
    });
    expect(buildImports.map(({ requirement }) => requirement.name)).toEqual(['networkx']);
  });
});

describe('an odd name', () => {
  test.each([
    '',
    ' ',
    'lib',
    '.so',
    '-',
    '?a=b#c',
    '%',
    '\\u0000',
    '\\ud800',
    'é',
    '../..',
    'a'.repeat(5000),
  ])('ends no run: %j', async (name) => {
    const code = `import ctypes, subprocess\nctypes.CDLL("${name}")\nsubprocess.call(["pkg-config", "${name}"])`;
    const native = await setupPy(code, extension(`libraries=["${name}", "z"]`), {
      'm.c': `#include <${name}>`,
      'demo/__init__.py': code,
    });
    expect(librariesOf(settledWith(native, 'dep:'))).toContain('zlib');
  });

  test('keeps a single lib', async () => {
    const code = 'import ctypes, ctypes.util\nctypes.CDLL(ctypes.util.find_library("libDemo"))';
    const native = settledWith(await setupPy('', '', { 'demo/__init__.py': code }), 'demo');
    expect(native.needs.map(({ id }) => id)).toEqual(['dep:generic/demo?soname=libDemo.so']);
  });
});

test.each([
  ['int add(int a, int b) { return a + b; }', ['demo._m']],
  [module, []],
  ['#include <pybind11/pybind11.h>\nPYBIND11_MODULE(_m, m) {}', []],
])('a shared object made of %j is no module: %j', async (source, names) => {
  expect((await setupPy('', extension(), { 'm.c': source })).notModules).toEqual(names);
});

test.each([
  ['import sys\nif sys.platform == "win32": sys.exit("no")', '', ['windows']],
  ['import sys\ndef fail():\n  sys.exit("give --curl-dir")\n\n\nif sys.platform == "win32": fail()', '', []],
  ['', '#include <unistd.h>', ['windows']],
  ['', '#include <linux/input.h>', ['windows', 'macos']],
  ['', '#ifndef _WIN32\n#include <unistd.h>\n#endif', []],
])('%s%s rules out %j', async (code, source, systems) => {
  const { unsupportedSystems } = await setupPy(code, extension(), { 'm.c': source });
  expect(unsupportedSystems.map(({ system }) => system)).toEqual(systems);
});
