import { describe, expect, it } from 'vitest';
import { readProject } from '../../src/project/index.js';
import { bestOf } from '../../src/support/facts.js';
import { defaultLimits } from '../../src/support/limits.js';
import { memoryTree } from '../helpers/memory-tree.js';
import { empty, type Files, pkgInfo, pyproject, read, setupPy, sure } from './helpers.js';

/** Paths in site-packages as they are, and the others after their place. */
async function installed(files: Files) {
  const project = await read(files);
  return sure(project.installed).map(({ place, path }) =>
    place === 'site-packages' ? path : `${place}:${path}`,
  );
}

const hatch = (settings: string) => ({
  'pyproject.toml': pyproject('hatchling.build', `[tool.hatch.build.targets.wheel]\n${settings}`),
});
const poetry = (settings: string) => ({
  'pyproject.toml': pyproject('poetry.core.masonry.api', `[tool.poetry]\n${settings}`),
});
const pdm = (settings: string) => ({
  'pyproject.toml': pyproject('pdm.backend', `[tool.pdm.build]\n${settings}`),
});
const maturin = (settings: string) => ({
  'pyproject.toml': pyproject('maturin', `[tool.maturin]\n${settings}`),
});
const command = (code: string) => ({
  'setup.py': setupPy(
    'packages=["demo"], package_data={"demo": ["data/*"]}, cmdclass={"build_py": Mine}',
    `import glob, mystery, os, shutil
from setuptools.command.build_py import build_py
class Mine(build_py):
  def run(self):
    super().run()
    ${code}`,
  ),
});
const hook = (code: string) => ({
  ...hatch('hooks.custom = {}'),
  'hatch_build.py': `import subprocess, zipfile
from hatchling.builders.hooks.plugin.interface import BuildHookInterface
class Mine(BuildHookInterface):
  def initialize(self, version, build_data):
    ${code}`,
});
const crate = '[package]\nname = "demo-rs"\nversion = "1.0.0"\n';
const library = `${crate}[dependencies]\npyo3-ffi = "0.23"\n[lib]\ncrate-type = ["cdylib"]\n`;
const demo = empty('demo/__init__.py', 'demo/a.txt', 'demo/data/b.txt');
const wholeDemo = ['demo/__init__.py', 'demo/a.txt', 'demo/data/b.txt'];

describe('the installed files', () => {
  it.each<[string, Files, string[]]>([
    [
      "hatchling's force-include, which moves a folder that include also names",
      {
        ...hatch('include = ["*.py"]\nforce-include = { docs = "demo/docs" }'),
        ...empty('demo/__init__.py', 'docs/a.py'),
      },
      ['demo/__init__.py', 'demo/docs/a.py'],
    ],
    [
      'extension-helpers, which needs no setup.py',
      {
        'pyproject.toml': pyproject(
          'setuptools.build_meta',
          '[tool.setuptools]\ninclude-package-data = false\n[tool.extension-helpers]\nuse_extension_helpers = true',
        ),
        'demo/setup_package.py':
          'from setuptools import *\ndef get_extensions(): return [Extension("demo._b", ["demo/b.pyx"])]',
        ...empty('demo/__init__.py', 'demo/a.pyx', 'demo/b.pyx'),
      },
      ['demo/__init__.py', 'demo/_b.so', 'demo/a.so', 'demo/compiler_version.so', 'demo/setup_package.py'],
    ],
    [
      "maturin's package for cffi",
      {
        ...maturin('bindings = "cffi"\nmodule-name = "demo._n"'),
        'Cargo.toml': library,
        ...empty('demo/__init__.py'),
      },
      ['demo/__init__.py', 'demo/_n/__init__.py', 'demo/_n/ffi.py', 'demo/_n/lib_n.so'],
    ],
    [
      "setuptools-rust's programs, from setup.py and from its table",
      {
        'setup.py': setupPy(
          'py_modules=["demo"], rust_extensions=[RustBin(target="one")]',
          'from setuptools_rust import RustBin',
        ),
        'pyproject.toml': '[[tool.setuptools-rust.bins]]\ntarget = { main = "two" }',
        ...empty('demo.py'),
      },
      ['bin:one', 'bin:two', 'demo.py'],
    ],
    [
      "flit-scm's version file",
      {
        'pyproject.toml': pyproject('flit_scm:buildapi', '[tool.setuptools_scm]\nwrite_to = "demo/_v.py"'),
        ...empty('demo/__init__.py'),
      },
      ['demo/__init__.py', 'demo/_v.py'],
    ],
    [
      'the files that poetry-dynamic-versioning makes',
      {
        ...poetry('[tool.poetry-dynamic-versioning]\nenable = true\nfiles."demo/_v.py".initial-content = ""'),
        ...empty('demo/__init__.py'),
      },
      ['demo/__init__.py', 'demo/_v.py'],
    ],
    [
      'a command that copies files and folders',
      {
        ...command(
          'self.copy_file("a.pth", self.build_lib); self.copy_tree("q", self.build_lib + "/demo/q")',
        ),
        ...demo,
        ...empty('a.pth', 'q/b.scm'),
      },
      ['a.pth', 'demo/__init__.py', 'demo/data/b.txt', 'demo/q/b.scm'],
    ],
    [
      'a command that writes and removes, and not what it does on Windows or too late',
      {
        ...command(`open(self.build_lib + "/demo/_built.py", "w"); shutil.rmtree(self.build_lib + "/demo/data")
    open("demo/late.py", "w")
    if os.name == "nt": os.system("make")`),
        ...demo,
      },
      ['demo/__init__.py', 'demo/_built.py'],
    ],
    [
      "what hatchling's custom hook writes and includes",
      {
        ...hook(`open("demo/made.py", "w"); open("demo/ignored.py", "w"); open("/tmp/x", "w")
    build_data["artifacts"].append("made.py")
    build_data["force_include"]["/tmp/x"] = "demo.pth"
    build_data["shared_data"]["demo.1"] = "share/man/man1/demo.1"`),
        '.gitignore': 'made.py\nignored.py\n',
        ...empty('demo/__init__.py', 'demo.1'),
      },
      ['prefix:share/man/man1/demo.1', 'demo.pth', 'demo/__init__.py', 'demo/made.py'],
    ],
    [
      'hatch-autorun',
      { ...hatch('hooks.autorun.code = "pass"'), ...empty('demo.py') },
      ['demo.py', 'hatch_autorun_demo.pth'],
    ],
    [
      "Poetry's include, for the wheel only if it says so",
      {
        ...poetry('include = ["a.txt", { path = "extra", format = ["sdist", "wheel"] }]'),
        ...empty('demo.py', 'a.txt', 'extra/__init__.py'),
      },
      ['demo.py', 'extra/__init__.py'],
    ],
    [
      "Poetry's exclude, which include overrides",
      {
        ...poetry('exclude = ["demo/**/*.txt"]\ninclude = [{ path = "demo/data", format = "wheel" }]'),
        ...demo,
      },
      ['demo/__init__.py', 'demo/data/b.txt'],
    ],
    [
      'hatch.toml, over [tool.hatch]',
      {
        ...hatch('packages = ["other"]'),
        'hatch.toml': '[build.targets.wheel]\npackages = ["src/demo", "src/demo_cli"]',
        ...empty('other/__init__.py', 'src/demo/__init__.py', 'src/demo_cli/__init__.py'),
      },
      ['demo/__init__.py', 'demo_cli/__init__.py'],
    ],
    [
      "hatchling's negations, of which a folder's yields to a file's pattern",
      {
        ...hatch('include = ["*.py", "!tests/", "!noxfile.py"]'),
        ...empty('demo/__init__.py', 'noxfile.py', 'tests/__init__.py'),
      },
      ['demo/__init__.py', 'tests/__init__.py'],
    ],
    [
      "hatchling's .gitignore and artifacts",
      { ...hatch('artifacts = ["a.txt"]'), '.gitignore': '*.txt\n', ...demo },
      ['demo/__init__.py', 'demo/a.txt'],
    ],
    [
      "hatchling's only-packages",
      { ...hatch('only-packages = true'), ...demo },
      ['demo/__init__.py', 'demo/a.txt'],
    ],
    [
      "hatchling's sources, force-include and shared files",
      {
        ...hatch(
          'only-include = ["lib"]\nsources = { lib = "demo" }\nforce-include = { "x.pth" = "demo.pth" }\nshared-data = { man = "share/man" }\nshared-scripts = { "run.sh" = "run" }',
        ),
        ...empty('lib/__init__.py', 'x.pth', 'man/demo.1', 'run.sh'),
      },
      ['bin:run', 'prefix:share/man/demo.1', 'demo.pth', 'demo/__init__.py'],
    ],
    [
      "the file of hatchling's version hook",
      {
        ...hatch('hooks.vcs.version-file = "demo/_version.py"'),
        '.gitignore': '_version.py',
        ...empty('demo/__init__.py'),
      },
      ['demo/__init__.py', 'demo/_version.py'],
    ],
    ["pdm's empty includes", { ...pdm('includes = []'), ...demo, ...empty('tests/__init__.py') }, wholeDemo],
    [
      "pdm's source-includes and wheel-data",
      {
        ...pdm('source-includes = ["scripts", "demo/data"]\nwheel-data.scripts = ["scripts/*"]'),
        ...demo,
        ...empty('scripts/run'),
      },
      ['bin:run', 'demo/__init__.py', 'demo/a.txt'],
    ],
    [
      "uv's data and exclusions",
      {
        'pyproject.toml': pyproject(
          'uv_build',
          '[tool.uv.build-backend]\nmodule-root = ""\nwheel-exclude = ["data"]\ndata = { headers = "inc", purelib = "site" }',
        ),
        ...demo,
        ...empty('inc/demo.h', 'site/demo.pth'),
      },
      ['include:demo.h', 'demo.pth', 'demo/__init__.py', 'demo/a.txt'],
    ],
    [
      "maturin's module, named after the project",
      { ...maturin(''), 'Cargo.toml': library, 'demo.pyi': '' },
      ['demo/__init__.py', 'demo/__init__.pyi', 'demo/demo.so', 'demo/py.typed'],
    ],
    [
      "maturin's data, and only the binaries whose features are on",
      {
        ...maturin('bindings = "bin"'),
        'Cargo.toml': `${crate}[features]\nmore = []\n[[bin]]\nname = "extra"\npath = "extra.rs"\nrequired-features = ["more"]`,
        ...empty('src/main.rs', 'extra.rs', 'demo.data/data/share/demo.1'),
      },
      ['bin:demo-rs', 'prefix:share/demo.1'],
    ],
    [
      "setuptools' py-modules beside a search in src",
      {
        'pyproject.toml': pyproject(
          'setuptools.build_meta',
          '[tool.setuptools]\npy-modules = ["a"]\npackages.find.where = ["src"]',
        ),
        ...empty('src/a.py', 'src/demo/__init__.py'),
      },
      ['a.py', 'demo/__init__.py'],
    ],
    [
      "setuptools' package_data, less what it excludes",
      {
        'setup.py': setupPy(
          'packages=["demo"], package_data={"": ["**/*.txt"]}, exclude_package_data={"demo": ["a.*"]}',
        ),
        ...demo,
      },
      ['demo/__init__.py', 'demo/data/b.txt'],
    ],
    [
      'the manifest, from SOURCES.txt and MANIFEST.in',
      {
        'setup.py': setupPy('packages=["demo"], include_package_data=True'),
        'MANIFEST.in': 'graft demo/data\nglobal-exclude c.*',
        'demo.egg-info/SOURCES.txt': 'demo/a.txt\n',
        ...demo,
        ...empty('demo.egg-info/PKG-INFO', 'demo/data/c.txt', 'demo/d.txt'),
      },
      wholeDemo,
    ],
    [
      'the manifest, which holds the scripts unasked',
      {
        'setup.py': setupPy('packages=["demo"], include_package_data=True, scripts=["demo/a.txt"]'),
        ...demo,
      },
      ['bin:a.txt', 'demo/__init__.py', 'demo/a.txt'],
    ],
    [
      "a namespace's .pth file, in place of its __init__.py",
      {
        'setup.py': setupPy('packages=find_packages(), namespace_packages=["ns"]'),
        ...empty('ns/__init__.py', 'ns/sort/__init__.py'),
      },
      ['demo-1.0-py3.X-nspkg.pth', 'ns/sort/__init__.py'],
    ],
    [
      'the module that cffi writes',
      {
        'setup.py': setupPy('py_modules=["demo"], cffi_modules=["make.py:builder"]'),
        'demo.py': '',
        'make.py': 'from cffi import FFI\nbuilder = FFI()\nbuilder.set_source("_demo", None)\n',
      },
      ['_demo.py', 'demo.py'],
    ],
    [
      'a module that setup.py writes',
      {
        'setup.py': setupPy('packages=["demo"]', 'open("demo/version.py", "w").write("x = 1")'),
        ...empty('demo/__init__.py'),
      },
      ['demo/__init__.py', 'demo/version.py'],
    ],
    [
      "pbr's data files",
      {
        'setup.py': setupPy('pbr=True'),
        'setup.cfg': '[files]\npackages = demo\ndata_files =\n  etc/demo = conf/*\n',
        ...empty('demo/__init__.py', 'conf/more/a.ini'),
      },
      ['prefix:etc/demo/more/a.ini', 'demo/__init__.py'],
    ],
  ])('follow %s', async (_, files, expected) => {
    expect(await installed(files)).toEqual(expected);
  });

  it.each<[string, Files]>([
    [
      'mesonpy',
      {
        'meson.build': `project('demo', 'c')
py = import('python').find_installation(pure: false)
install_subdir('src/demo', install_dir: py.get_install_dir())
install_data('bin/run', install_dir: get_option('bindir'))
executable('tool', 'm.c', install: true)`,
      },
    ],
    [
      'scikit_build_core.build',
      {
        'CMakeLists.txt': `project(demo C)
add_executable(tool m.c)
install(TARGETS tool DESTINATION \${SKBUILD_SCRIPTS_DIR})
install(PROGRAMS bin/run DESTINATION \${SKBUILD_SCRIPTS_DIR})`,
      },
    ],
  ])('hold the programs that %s copies and compiles', async (backend, build) => {
    const files = {
      'pyproject.toml': pyproject(backend),
      ...build,
      ...empty('src/demo/__init__.py', 'bin/run', 'm.c'),
    };
    expect(await installed(files)).toEqual(['bin:run', 'bin:tool', 'demo/__init__.py']);
    expect(sure((await read(files)).scripts).map(({ name }) => name)).toEqual(['run', 'tool']);
  });

  it('each have a kind and a source', async () => {
    const project = await read({
      'setup.py':
        setupPy(`packages=["demo", ""], package_data={"demo": ["a.txt"], "": ["*.md", "*.pth"]}, scripts=["bin/run"],
        headers=["inc/demo.h"], ext_modules=[Extension("demo._c", ["c.c"])],
        data_files=[("/usr/share/doc/demo", ["guide.txt"]), ("etc", ["guide.txt"]), ("../../..", ["guide.txt"])]`),
      ...demo,
      ...empty('README.md', 'demo.pth', 'bin/run', 'inc/demo.h', 'guide.txt'),
      'c.c': '#include <Python.h>',
      'demo/cli.py': '#!/usr/bin/env python\n',
    });
    expect(sure(project.installed).map((file) => Object.values(file).join(' '))).toEqual([
      'bin run program bin/run',
      'include demo.h header inc/demo.h',
      'prefix etc/guide.txt data guide.txt',
      'site-packages README.md loose README.md',
      'site-packages demo.pth pth demo.pth',
      'site-packages demo/__init__.py module demo/__init__.py',
      'site-packages demo/_c.so extension',
      'site-packages demo/a.txt package-data demo/a.txt',
      'site-packages demo/cli.py module demo/cli.py true',
      'site-packages usr/share/doc/demo/guide.txt absolute-data guide.txt',
    ]);
  });

  it.each<[string, Files]>([
    ['the build hook "custom"', { ...hatch('hooks.custom = {}'), 'hatch_build.py': '' }],
    [
      'the plugin setuptools-gettext',
      { 'setup.py': setupPy('packages=["demo"], setup_requires=["setuptools_gettext"]') },
    ],
    ['the command build_py', command('os.system("make")')],
    ['the command build_py', command('shutil.copy("a.txt", os.environ.get("X") or mystery.folder())')],
    ['the command build_py', command('mystery.compile_catalogs()')],
    ['the command build_py', command('for path in glob.glob(self.build_lib + "/*/*.txt"): os.remove(path)')],
    [
      'the command build_py',
      command(
        'if os.path.isdir(self.build_lib + "/demo/data"): shutil.rmtree(self.build_lib + "/demo/data")',
      ),
    ],
    ['the command build_py', command('self.package_data["demo"] = ["*.txt"]')],
    ['the command compile_catalog', command('self.run_command("compile_catalog")')],
    ['the build hook "custom"', hook('subprocess.run(["make"])')],
    ['the build hook "custom"', hook('build_data["artifacts"].append(self.config["made"])')],
    ['the build hook "custom"', hook('zipfile.ZipFile("a.zip").extractall("demo")')],
  ])('are unknown where %s may add some, while the modules stay known', async (cause, files) => {
    const project = await read({ ...files, ...demo });
    expect(project.installed).toMatchObject({ known: false, reason: expect.stringContaining(cause) });
    expect(sure(project.modules)).toEqual(['demo']);
  });

  it('leave the modules in doubt too if a command that cannot be followed names a .pth file', async () => {
    const project = await read({ ...command('mystery.install("hook.pth")'), ...demo });
    expect(project.modules).toMatchObject({ known: false, partial: ['demo'] });
    expect(bestOf(project.installed)).toContainEqual({
      place: 'site-packages',
      path: 'hook.pth',
      kind: 'pth',
    });
  });

  it.each([
    ['build_data["force_include"]["x.so"] = "demo/x.so"', true, true, []],
    ['build_data["force_include"]["x.py"] = "other.py"', false, true, []],
    ['build_data["shared_scripts"]["x"] = "x"', true, false, []],
    ['build_data["shared_data"]["x"] = "share/x"', true, true, ['files-unknown']],
  ])('leave in doubt only what a hook reaches: %s', async (code, knowsModules, knowsScripts, codes) => {
    const hook = `def initialize(self, version, build_data):\n  ${code}`;
    const { modules, scripts, notes } = await read({
      ...hatch('hooks.custom = {}'),
      'hatch_build.py': hook,
      ...demo,
    });
    expect([modules.known, scripts.known]).toEqual([knowsModules, knowsScripts]);
    expect(notes.map(({ code }) => code).filter((each) => each === 'files-unknown')).toEqual(codes);
  });

  it('are in doubt if setup.py finds no package, though its last run did', async () => {
    const files = {
      'setup.py': setupPy('packages=find_packages()'),
      'demo.egg-info/top_level.txt': 'demo\n',
    };
    expect((await read(files)).modules).toMatchObject({ known: false, partial: ['demo'] });
  });

  it.each<[Files, string[]]>([
    [
      { 'setup.py': setupPy('packages=["demo", "gone"], scripts=["run"], data_files=[("share", ["a"])]') },
      ['gone', 'run', 'a'],
    ],
    [{ 'setup.py': setupPy('packages=["demo"], scripts=["run"]', 'open("run", "w")') }, []],
    [hatch('force-include = { gone = "demo/gone" }'), ['gone']],
    [{ ...hatch('force-include = { gone = "demo/gone" }\nhooks.maker = {}') }, []],
    [poetry('packages = [{ include = "demo" }, { include = "gone", from = "lib" }]'), ['lib/gone']],
  ])('name the sources that the release lacks and the build does not make (%#)', async (files, paths) => {
    expect((await read({ ...files, ...demo })).missingFiles.map(({ path }) => path)).toEqual(paths);
  });

  it('leave the modules in doubt if a hook of pdm adds files outside the packages', async () => {
    const code = 'def pdm_build_update_files(context, files):\n  files.update(context.made)';
    expect((await read({ ...pdm(''), 'pdm_build.py': code, ...demo })).modules.known).toBe(false);
  });

  it.each<Files>([
    {
      'setup.cfg': '[metadata]\nname = demo\n[options]\npackages = demo\ncmdclass =\n  build_py = own.Mine\n',
    },
    {
      'pyproject.toml': pyproject(
        'setuptools.build_meta',
        '[tool.setuptools.cmdclass]\nbuild_py = "own.Mine"',
      ),
    },
  ])('take in the .pth file that a command named by the settings mentions (%#)', async (files) => {
    const project = await read({ ...files, ...demo, 'own.py': 'FILE = "hook.pth"' });
    expect(project.installed).toMatchObject({ known: false, reason: expect.stringContaining('hook.pth') });
  });

  it('draw a note if a command changes the data files, and doubt the requirements that a hook adds to', async () => {
    const { notes } = await read({ ...command('self.distribution.data_files = mystery.files()'), ...demo });
    expect(notes.map(({ code }) => code)).toContain('files-unknown');
    const { requires } = await read({ ...hook('build_data["dependencies"].append("click")'), ...demo });
    expect(requires.run.known).toBe(false);
  });

  it('draw a note if data files cannot be worked out', async () => {
    const script = setupPy('packages=["demo"], data_files=[("share", mystery.files())]', 'import mystery');
    const { notes } = await read({ 'setup.py': script, ...demo });
    expect(notes.map(({ code }) => code)).toContain('files-unknown');
  });

  it('are not searched for past the limit on steps', async () => {
    const files = {
      ...hatch(''),
      ...demo,
      '.gitignore': '*[a-z]*?\n'.repeat(500) + '*[0-9]*?\n'.repeat(500),
    };
    const tree = memoryTree(files, { ...defaultLimits, 'evaluator-steps': 1000 });
    await expect(readProject(tree, { kind: 'sdist', filename: 'demo' })).rejects.toThrow('evaluator-steps');
  });

  it('tell which top-level packages something else uses', async () => {
    const project = await read({
      'PKG-INFO': pkgInfo(),
      'setup.py': setupPy('packages=find_packages(), entry_points={"demo.plugins": ["a = examples.a:main"]}'),
      'demo/__init__.py': 'def f():\n    import os, tools.x\n    return files("docs")\n',
      'tests/__init__.py': 'from demo import f\nimport tests.helpers\n',
      ...empty('docs/__init__.py', 'examples/__init__.py', 'tools/__init__.py'),
    });
    expect(project.moduleUses.map(({ module, by }) => [module, by])).toEqual([
      ['examples', undefined],
      ['tools', 'demo'],
      ['docs', 'demo'],
      ['demo', 'tests'],
    ]);
  });
});

it("leaves out of maturin's data folder what `exclude` names", async () => {
  const files = {
    ...maturin('exclude = ["*.pth"]'),
    'Cargo.toml': library,
    ...empty('demo.data/purelib/a.pth', 'demo.data/data/a.txt'),
  };
  expect(await installed(files)).toEqual(['prefix:a.txt', 'demo/__init__.py', 'demo/demo.so']);
});
