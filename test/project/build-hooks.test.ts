import { describe, expect, it, vi } from 'vitest';
import { evaluateSetupPy } from '../../src/interpreters/python/index.js';
import { settleWithWheel } from '../../src/project/settle.js';
import { memoryTree } from '../helpers/memory-tree.js';
import { empty, type Files, pkgInfo, pyproject, read, setupPy, sure } from './helpers.js';

async function installed(files: Files) {
  const project = await read({ 'demo/__init__.py': '', ...files });
  return sure(project.installed)
    .map(({ place, path }) => (place === 'site-packages' ? path : `${place}:${path}`))
    .filter((path) => path !== 'demo/__init__.py');
}

const doubt = async (files: Files) => (await read({ 'demo/__init__.py': '', ...files })).installed.reason;

const imports = `import os, shutil, subprocess
from pathlib import Path
from setuptools import Distribution, Extension
from setuptools.command.build_ext import build_ext
from Cython.Build import cythonize
`;

describe("Poetry's build script", () => {
  const poetry = (code: string, settings = '', build = '') => ({
    'pyproject.toml': pyproject(
      'poetry.core.masonry.api',
      `[tool.poetry]\n${settings}\n[tool.poetry.build]\nscript = "make.py"\n${build}`,
    ),
    'make.py': imports + code,
  });
  const compiles = `command = build_ext(Distribution({"ext_modules": cythonize("demo/*.pyx")}))
command.ensure_finalized()
command.run()
`;

  it('adds what it writes into a package, less what is excluded', async () => {
    const code = 'for name in ("demo/a.txt", "demo/b.log", "c.txt"): Path(name).write_text("")';
    expect(await installed(poetry(code, 'exclude = ["**/*.log"]'))).toEqual(['demo/a.txt']);
  });

  it("adds the modules that it compiles and copies, and Cython's output", async () => {
    const code = `${compiles}for path in command.get_outputs(): shutil.copyfile(path, os.path.relpath(path, command.build_lib))`;
    expect(await installed({ ...poetry(code), 'demo/fast.pyx': '# distutils: language = c++\n' })).toEqual([
      'demo/fast.cpp',
      'demo/fast.pyx',
      'demo/fast.so',
    ]);
  });

  it('adds no compiled module that is excluded', async () => {
    const code = `${compiles}command.copy_extensions_to_source()`;
    expect(await installed({ ...poetry(code, 'exclude = ["demo/fast.*"]'), 'demo/fast.pyx': '' })).toEqual(
      [],
    );
  });

  it('gets excluded files back through the setup.py that Poetry writes', async () => {
    const code = 'def build(options): options.update(ext_modules=[Extension("demo.fast", ["demo/fast.c"])])';
    const files = poetry(code, 'exclude = ["**/*.c"]', 'generate-setup-file = true');
    expect(await installed({ ...files, 'demo/fast.c': '' })).toEqual(['demo/fast.c', 'demo/fast.so']);
  });

  it.each([
    ['runs a program', poetry('subprocess.run(["make"])')],
    ['leaves a compiled module in the build folder', { ...poetry(compiles), 'demo/fast.pyx': '' }],
    [
      'names other packages',
      poetry('def build(options): options["packages"] = []', '', 'generate-setup-file = true'),
    ],
  ])('leaves the files unknown if it %s', async (_, files) => {
    expect(await doubt(files)).toBe('the build script make.py may add or remove files');
  });

  it('is told apart from one that only poetry-core before 1.5 would call', async () => {
    const code = 'def build(options): options.update(ext_modules=[Extension("demo.fast", ["fast.c"])])';
    const removed = async (build: string) =>
      (await evaluateSetupPy(memoryTree(poetry(code, '', build)))).removedUses;
    expect(await removed('')).toMatchObject([
      { from: 'poetry-core', version: '1.5', evidence: { file: 'make.py' } },
    ]);
    expect(await removed('generate-setup-file = true')).toEqual([]);
  });
});

it("doubts Poetry's `include` only where upstream's older backend put the file in the wheel", async () => {
  const release = (metadata: string, include: string) => ({
    'pyproject.toml': pyproject('poetry.core.masonry.api', `[tool.poetry]\ninclude = ["${include}"]`),
    'PKG-INFO': pkgInfo('', metadata),
    ...empty('schema.json', 'demo/a.txt'),
  });
  expect(await doubt(release('2.1', 'schema.json'))).toMatch(
    /^only poetry-core before 2.0 puts "schema.json"/,
  );
  const wheel = { filename: 'demo-1.0-py3-none-any.whl', metadata: async () => undefined, open: vi.fn() };
  await settleWithWheel(await read({ 'demo/__init__.py': '', ...release('2.1', 'schema.json') }), wheel);
  expect(wheel.open).not.toHaveBeenCalled();
  expect(await installed(release('2.1', 'demo/a.txt'))).toEqual(['demo/a.txt']);
  expect(await installed(release('2.3', 'schema.json'))).toEqual(['demo/a.txt']);
});

describe("pdm's build hook", () => {
  const pdm = (code: string, settings = '') => ({
    'pyproject.toml': pyproject('pdm.backend', `[tool.pdm.build]\n${settings}`),
    'pdm_build.py': imports + code,
    'README.md': '',
  });

  it.each([
    [
      'def pdm_build_initialize(context): (context.ensure_build_dir() / "demo.pth").write_text("")',
      ['.gitignore', 'demo.pth'],
    ],
    [
      'def pdm_build_initialize(context): (context.root / "demo/_version.py").write_text("")',
      ['demo/_version.py'],
    ],
    [
      'def pdm_build_update_files(context, files): files["demo/a.md"] = context.root / "README.md"',
      ['demo/a.md'],
    ],
    ['def pdm_build_update_files(context, files): Path("demo/too-late.txt").write_text("")', []],
    [
      'def pdm_build_update_setup_kwargs(context, options): options["ext_modules"] = [Extension("x", ["x.c"])]',
      [],
    ],
  ])('%s', async (code, expected) => {
    expect(await installed(pdm(code))).toEqual(expected);
  });

  it('compiles with run-setuptools', async () => {
    const code =
      'def pdm_build_update_setup_kwargs(context, options): options["ext_modules"] = cythonize("demo/x.pyx")';
    expect(await installed({ ...pdm(code, 'run-setuptools = true'), 'demo/x.pyx': '' })).toEqual([
      '.gitignore',
      'demo/x.c',
      'demo/x.pyx',
      'demo/x.so',
    ]);
  });

  it.each([
    'def pdm_build_update_files(context, files): files.pop("demo/a.py")',
    'def pdm_build_initialize(context): context.config.build_config["includes"] = []',
    'def pdm_build_initialize(context): subprocess.run(["make"])',
  ])('leaves the files unknown: %s', async (code) => {
    expect(await doubt(pdm(code))).toBe('the build hook pdm_build.py may add or remove files');
  });
});

describe("hatchling's hook, where it calls another package", () => {
  const hatch = (code: string) =>
    read({
      'pyproject.toml': pyproject(
        'hatchling.build',
        '[tool.hatch.build.targets.wheel]\nhooks.custom = {}\nshared-data = { "build/man" = "share/man/man1" }',
      ),
      'hatch_build.py': `import mystery
from hatchling.builders.hooks.plugin.interface import BuildHookInterface
class Mine(BuildHookInterface):
  def initialize(self, version, data): ${code}`,
      'demo/__init__.py': '',
    });

  it('keeps the data files that it is seen to write', async () => {
    const { installed } = await hatch('open("build/man/demo.1", "w").write(mystery.render())');
    expect(installed.partial).toContainEqual({
      place: 'prefix',
      kind: 'data',
      path: 'share/man/man1/demo.1',
    });
  });

  it('keeps the modules that it is seen to compile', async () => {
    const { extensionModules } = await hatch(
      'import setuptools; mystery.build(setuptools.Extension("demo.fast", ["a.c"]))',
    );
    expect(extensionModules).toEqual(['demo.fast']);
  });

  it('draws a note if it must make data files that are not seen', async () => {
    expect((await hatch('mystery.render()')).notes).toContainEqual({
      code: 'files-unknown',
      message: expect.stringContaining('must make "build/man"'),
    });
  });
});

describe('setup.py', () => {
  const jupyter = (keywords: string) => ({
    'setup.py': setupPy(
      `packages=["demo"], ${keywords}`,
      'from jupyter_packaging import create_cmdclass, get_data_files, npm_builder, wrap_installers',
    ),
    ...empty('demo/lab/a.js', 'demo/lab/static/b.js', 'install.json'),
  });
  const commands = (target: string) =>
    `cmdclass=wrap_installers(pre_dist=npm_builder(), ensured_targets=["${target}"])`;

  it("installs jupyter-packaging's data files", async () => {
    const data =
      'data_files=get_data_files([("share/x", "demo/lab", "**"), ("share/x", ".", "install.json")])';
    expect(await installed(jupyter(`${commands('demo/lab/a.js')}, ${data}`))).toEqual([
      'prefix:share/x/a.js',
      'prefix:share/x/install.json',
      'prefix:share/x/static/b.js',
    ]);
  });

  it.each([
    ['data_files=[("lib/python%d.%d/site-packages" % sys.version_info[:2], ["a.pth"])]', 'import sys'],
    ['data_files=[(get_python_lib(prefix=""), ["a.pth"])]', 'from distutils.sysconfig import get_python_lib'],
    [
      'cmdclass={"install": Mine}',
      `from setuptools.command.install import install
class Mine(install):
  def run(self):
    super().run()
    self.copy_file("a.pth", self.install_lib + "/a.pth")`,
    ],
  ])('puts a file into site-packages by %s', async (keywords, code) => {
    expect(
      await installed({ 'setup.py': setupPy(`packages=["demo"], ${keywords}`, code), 'a.pth': '' }),
    ).toEqual(['a.pth']);
  });

  it("takes SWIG's module only if it is written before the packages are copied", async () => {
    const building = (order: string) => ({
      'setup.py': setupPy(
        'packages=["demo"], ext_modules=[Extension("demo._w", ["demo/w.i"])], cmdclass={"build": Mine}',
        `from setuptools.command.build import build\nclass Mine(build):\n  sub_commands = [(name, build.has_ext_modules) for name in ${order}]`,
      ),
      'demo/w.i': '%module(docstring="x") weigh\n',
    });
    expect(await installed(building('["build_ext", "build_py"]'))).toEqual(['demo/_w.so', 'demo/weigh.py']);
    expect(await installed(building('["build_py", "build_ext"]'))).toEqual(['demo/_w.so']);
  });

  it('takes a file that every system writes in its own way', async () => {
    const code =
      'import sys\nif sys.platform == "win32": open("demo/a.py", "w")\nelse: open("demo/a.py", "w")';
    expect(await installed({ 'setup.py': setupPy('packages=["demo"]', code) })).toEqual(['demo/a.py']);
  });

  it('installs nothing if it finds no module, and the egg-info has none', async () => {
    const { modules } = await read({
      'setup.py': setupPy(''),
      'demo.egg-info/top_level.txt': '\n',
      'demo.egg-info/PKG-INFO': pkgInfo(),
    });
    expect(sure(modules)).toEqual([]);
  });

  it('needs npm where the sdist lacks what that would make', async () => {
    const { effects } = await evaluateSetupPy(memoryTree(jupyter(commands('demo/lab/absent.js'))));
    expect(effects.flatMap(({ words }) => words ?? [])).toEqual(['npm', 'install']);
  });

  it('leaves the files unknown if its commands are', async () => {
    expect(await doubt(jupyter('cmdclass=create_cmdclass("js")'))).toBe(
      'cmdclass in setup.py may add or remove files',
    );
  });

  it("takes Cython's output into a package that includes its manifest", async () => {
    const script = setupPy(
      'packages=["demo"], include_package_data=True, ext_modules=cythonize("demo/x.pyx")',
      imports,
    );
    expect(await installed({ 'setup.py': script, 'demo/x.pyx': '' })).toEqual(['demo/x.c', 'demo/x.so']);
  });

  it.each([
    ['demo._core', ['demo._core']],
    ['cmake_example', []],
    ['demo', []],
  ])(
    'takes %s, which has no sources, for a module only if the inner build names it',
    async (name, modules) => {
      const project = await read({
        'setup.py': setupPy(`packages=["demo"], ext_modules=[Extension("${name}", [])]`),
        'CMakeLists.txt': 'project(demo)\npybind11_add_module(_core a.cc)',
        'demo/__init__.py': '',
      });
      expect(project.extensionModules).toEqual(modules);
      expect(project.installed.known).toBe(false);
    },
  );
});
