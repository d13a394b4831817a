import { describe, expect, test } from 'vitest';
import { builtWith, librariesOf, nativeOf, needNamed } from '../helpers/native.js';

const head = 'import os, subprocess, sys\nfrom setuptools import setup, Extension\n';

/** `code` fills `libs`, `flags` and `more`, from line 4 on. */
function withSetup(code: string, files: Record<string, string> = {}) {
  const extension = 'Extension("demo", ["demo.c"], libraries=libs, extra_link_args=flags)';
  const call = `setup(name="demo", version="1.0", **{"ext_modules": [${extension}], **more})`;
  return nativeOf({
    'setup.py': `${head}libs, flags, more = [], [], {}\n${code}\n${call}`,
    'demo.c': '',
    ...files,
  });
}

describe('libraries', () => {
  test.each([
    ['libs += ["z", "m"]', ['zlib']],
    ['flags.append("-lyaml")', ['libyaml']],
    ['libs.append("png" if sys.platform == "darwin" else "z")', ['zlib']],
    [
      'flags += subprocess.check_output("pkg-config --libs libpng zlib", shell=True).split()',
      ['libpng', 'zlib'],
    ],
    ['flags += subprocess.check_output(["xml2-config", "--libs"]).split()', ['libxml2']],
    ['import pkgconfig\nlibs += pkgconfig.parse("libsodium")["libraries"]', ['libsodium']],
    ['if os.environ.get("WITH_PNG"): libs.append("png")', ['libpng off']],
    ['if "--without-png" not in sys.argv: libs.append("png")', ['libpng on']],
    ['if os.path.exists("/usr/include/png.h"): libs.append("png")', ['libpng on']],
    ['if not os.path.exists("/usr/include/png.h"): sys.exit("no png")\nlibs.append("png")', ['libpng']],
    ['if os.system("pkg-config --exists openssl"): os.system("pkg-config --exists gnutls")', ['openssl on']],
    ['if os.environ.get("NO_EXTENSIONS"): more["ext_modules"] = []\nlibs.append("z")', ['zlib']],
  ])('%s', async (code, libraries) => {
    expect(librariesOf(await withSetup(code))).toEqual(libraries);
  });

  test('the evidence is the line that names the library, in whichever module', async () => {
    const native = await withSetup('import helper\nlibs += helper.libs()', {
      'helper.py': '\ndef libs():\n    return [\n        "z",\n    ]\n',
    });
    expect(needNamed(native, 'zlib')?.evidence).toEqual([{ file: 'helper.py', line: 4 }]);
  });

  test("a feature knows upstream's switch", async () => {
    const native = await withSetup(
      'if os.getenv("DEMO_WITH_PNG", "no").lower() == "yes": libs.append("png")',
    );
    expect(needNamed(native, 'libpng')?.feature).toEqual({
      name: 'png',
      byDefault: false,
      enable: { environment: { DEMO_WITH_PNG: 'yes' } },
    });
  });

  test("pkg-config's bound is kept, and pkg-config is needed", async () => {
    const native = await withSetup('subprocess.check_call(["pkg-config", "--exists", "zlib >= 1.2"])');
    expect(needNamed(native, 'zlib')?.specifiers).toEqual([{ operator: '>=', version: '1.2' }]);
    expect(needNamed(native, 'pkg-config')?.role).toBe('build');
  });

  test('a build_ext subclass is followed', async () => {
    const code = `from setuptools.command.build_ext import build_ext
class Build(build_ext):
    def build_extensions(self):
        if not self.compiler.find_library_file([], "z"):
            raise RuntimeError("no zlib")
        if self.compiler.compiler_type == "msvc":
            self.compiler.add_library("png")
        self.extensions[0].libraries.append("yaml")
        super().build_extensions()
more["cmdclass"] = {"build_ext": Build}`;
    expect(librariesOf(await withSetup(code))).toEqual(['libyaml', 'zlib']);
  });

  test("a switch to the system's copy is taken, and tied to the bundle", async () => {
    const code = `if os.environ.get("DEMO_USE_SYSTEM_ZLIB") == "1": libs.append("z")
else: more["libraries"] = [("own", {"sources": ["vendor/zlib/adler32.c"]})]; libs.append("own")`;
    const native = await withSetup(code, { 'vendor/zlib/adler32.c': '', 'vendor/zlib/zlib.h': '' });
    expect(librariesOf(native)).toEqual(['zlib']);
    expect(native.bundles).toMatchObject([
      { path: 'vendor/zlib', useSystem: { environment: { DEMO_USE_SYSTEM_ZLIB: '1' } } },
    ]);
    expect(native.notes).toEqual([]);
  });

  test('so is one of any name that links a library in place of its folder', async () => {
    const code = `if os.getenv("DEMO_SO"): sources, libs = ["demo.c"], ["z"]
else: sources = ["demo.c", "deps/zlib/adler32.c"]
more["ext_modules"] = [Extension("demo", sources, libraries=libs)]`;
    const { bundles } = await withSetup(code, { 'deps/zlib/adler32.c': '' });
    expect(bundles).toMatchObject([{ path: 'deps/zlib', useSystem: { environment: { DEMO_SO: '1' } } }]);
  });

  test.each([
    ['fuse', 'fuse'],
    ['fuse3', 'fuse3'],
  ])('a header that two libraries have goes to the one that is linked: %s', async (link, library) => {
    const native = await withSetup(`libs.append("${link}")`, {
      'demo.c': '#include <fuse.h>\n#include <sys/acl.h>\n',
    });
    expect(librariesOf(native)).toEqual(['acl', library]);
  });

  test('a script may leave the call of setup() to a module that it imports', async () => {
    const helper = `${head}setup(name="demo", version="1", ext_modules=[Extension("demo", [], libraries=["z"])])`;
    expect(librariesOf(await nativeOf({ 'setup.py': 'import helper', 'helper.py': helper }))).toEqual([
      'zlib',
    ]);
  });

  test('a configure script that it runs is read for what it insists on', async () => {
    const native = await withSetup('subprocess.check_call(["./configure"], cwd="core")', {
      'core/configure.ac': 'PKG_CHECK_MODULES(Z, [zlib])\nPKG_CHECK_MODULES(P, [libpng], , [true])\n',
      'core/a.c': '',
    });
    expect(librariesOf(native)).toEqual(['zlib']);
  });
});

describe('kinds of extension', () => {
  test('cffi', async () => {
    const native = await withSetup('more = {"ext_modules": [], "cffi_modules": ["build.py:ffi"]}', {
      'build.py':
        'import cffi\nffi = cffi.FFI()\nffi.set_source("_demo", "#include <png.h>", libraries=["z"])',
    });
    expect([native.compilers, librariesOf(native)]).toEqual([['c'], ['libpng', 'zlib']]);
  });

  test('Cython, by a pattern', async () => {
    const native = await withSetup(
      'from Cython.Build import cythonize\nmore["ext_modules"] = cythonize("demo/*.pyx")',
      {
        'demo/a.pyx': '# distutils: language = c++\ncdef extern from "zlib.h":\n    pass\n',
      },
    );
    expect([native.compilers, librariesOf(native)]).toEqual([['cxx'], ['zlib']]);
    expect(native.buildImports.map(({ requirement }) => requirement.name)).toEqual(['Cython']);
  });

  test('CMake, run by the script', async () => {
    const native = await withSetup('subprocess.check_call(["cmake", os.path.abspath("core")], cwd="build")', {
      'core/CMakeLists.txt': 'project(demo CXX)\nfind_package(ZLIB REQUIRED)\n',
    });
    expect(librariesOf(native)).toEqual(['zlib']);
    expect(needNamed(native, 'cmake')?.role).toBe('build');
  });

  test("CMake, told by a switch to take the system's copy", async () => {
    const code = `mode = os.environ.get("DEMO_MODE", "BUILTIN")
args = ["cmake", "."]

def later():
    return mode == "EXTERNAL"
subprocess.check_call(args + ["-DOWN_Z=" + ("OFF" if later() else "ON")])`;
    const native = await withSetup(code, {
      'CMakeLists.txt': 'project(demo C)\nif(NOT OWN_Z)\nfind_package(ZLIB REQUIRED)\nendif()\n',
    });
    expect(librariesOf(native)).toEqual(['zlib']);
    expect(native.switches).toMatchObject([{ environment: { DEMO_MODE: 'EXTERNAL' } }]);
  });

  test('Rust', async () => {
    const code =
      'from setuptools_rust import RustExtension\nmore["rust_extensions"] = [RustExtension("demo.r", "r/Cargo.toml")]';
    const native = await withSetup(code, { 'r/Cargo.toml': '[package]\nname = "r"\nversion = "1.0.0"\n' });
    expect(native.compilers).toEqual(['c', 'rust']);
  });

  test('one that only a switch turns on takes no compiler', async () => {
    const native = await withSetup('if not os.getenv("DEMO_USE_SPEEDUPS"): more["ext_modules"] = []');
    expect(native.compilers).toEqual([]);
  });

  test("Poetry's build script", async () => {
    const native = await nativeOf({
      'pyproject.toml':
        '[build-system]\nrequires = ["poetry-core"]\nbuild-backend = "poetry.core.masonry.api"\n[tool.poetry]\nname = "demo"\nversion = "1"\nbuild = "make.py"\n',
      'make.py': `${head}def build(options):\n    options.update(ext_modules=[Extension("demo", ["demo.c"], libraries=["z"])])`,
      'demo.c': '',
    });
    expect(librariesOf(native)).toEqual(['zlib']);
  });

  test("hatch's build hook", async () => {
    const native = await nativeOf(
      builtWith('hatch', {
        'pyproject.toml': '[tool.hatch.build.hooks.custom]\n',
        'hatch_build.py': `${head}from hatchling.builders.hooks.plugin.interface import BuildHookInterface
class Hook(BuildHookInterface):
    def initialize(self, version, data):
        Extension("demo", ["demo.c"], libraries=["z"])`,
        'demo.c': '',
      }),
    );
    expect(librariesOf(native)).toEqual(['zlib']);
  });

  test('the tables of pyproject.toml and setup.cfg', async () => {
    const native = await nativeOf({
      'pyproject.toml':
        '[project]\nname = "demo"\nversion = "1"\n[[tool.setuptools.ext-modules]]\nname = "demo"\nsources = ["demo.cpp"]\nlibraries = ["z"]\n',
      'setup.cfg': '[build_ext]\nlibraries = png\n',
      'demo.cpp': '',
    });
    expect([native.compilers, librariesOf(native)]).toEqual([['cxx'], ['libpng', 'zlib']]);
  });
});

describe('switches and notes', () => {
  test('a switch that makes a failed compilation fatal is set', async () => {
    const code =
      'more["ext_modules"] = [Extension("demo", ["demo.c"], optional=not os.getenv("REQUIRE_EXT"))]';
    expect((await withSetup(code)).switches).toMatchObject([{ environment: { REQUIRE_EXT: '1' } }]);
  });

  test('a download draws a note, unless it can be switched off', async () => {
    const download = 'urllib.request.urlretrieve("https://index.example/a")';
    const always = await withSetup(`import urllib.request\n${download}`);
    const switched = await withSetup(`import urllib.request\nif not os.getenv("OFFLINE"): ${download}`);
    expect(always.notes.map(({ code }) => code)).toEqual(['build-downloads']);
    expect([switched.notes, switched.switches[0]?.environment]).toEqual([[], { OFFLINE: '1' }]);
  });

  test('a script that cannot be followed draws a note, and its sources are still read', async () => {
    const native = await withSetup(
      'import other\nmore["ext_modules"] = other.modules()\nExtension = other.Extension',
      {
        'demo.c': '#include <zlib.h>\n',
      },
    );
    expect([librariesOf(native), native.notes.map(({ code }) => code)]).toEqual([['zlib'], ['build-unread']]);
  });

  test('a pure script gains nothing from the tools that it tries', async () => {
    const code =
      'more["ext_modules"] = []\nos.system("git describe")\ntry: import pypandoc\nexcept ImportError: os.system("doxygen")';
    const { needs, notes, buildImports } = await withSetup(code);
    expect([needs, notes, buildImports]).toEqual([[], [], []]);
  });
});
