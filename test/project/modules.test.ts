import { describe, expect, it } from 'vitest';
import { empty, pkgInfo, pyproject, read, setupPy, sure } from './helpers.js';

const setuptools = 'setuptools.build_meta';
const hatch = 'hatchling.build';
const poetry = 'poetry.core.masonry.api';
const wheel = '[tool.hatch.build.targets.wheel]';

describe('import names, by the rules of each backend', () => {
  it.each<[label: string, backend: string, settings: string, paths: string[], modules: string[]]>([
    [
      'the one root package',
      setuptools,
      '',
      ['other/__init__.py', 'tests/__init__.py', 'docs/conf.py'],
      ['other'],
    ],
    ['the one root module', setuptools, '', ['walkdir.py', 'noxfile.py'], ['walkdir']],
    [
      'all of src',
      setuptools,
      '',
      ['src/a/__init__.py', 'src/b.py', 'src/ns/c/__init__.py'],
      ['a', 'b', 'ns.c'],
    ],
    [
      'a renamed folder',
      setuptools,
      '[tool.setuptools]\npackages = ["x"]\npackage-dir = { x = "lib" }',
      ['lib/__init__.py'],
      ['x'],
    ],
    [
      'find',
      setuptools,
      '[tool.setuptools.packages.find]\nwhere = ["py"]\nexclude = ["t*"]',
      ['py/a/__init__.py', 'py/t/__init__.py'],
      ['a'],
    ],
    [
      'an extension table',
      setuptools,
      '[[tool.setuptools.ext-modules]]\nname = "_fast"\nsources = ["f.c"]',
      ['demo.py'],
      ['_fast', 'demo'],
    ],
    ['its own folder without __init__.py', setuptools, '', ['src/demo/a.py', 'src/demo/b.py'], ['demo']],
    ['the default', hatch, '', ['src/demo/__init__.py', 'extra/__init__.py'], ['demo']],
    ['a default namespace', hatch, '', ['space/demo/__init__.py'], ['space.demo']],
    ['packages', hatch, `${wheel}\npackages = ["lib/a"]`, ['lib/a/__init__.py', 'lib/b/__init__.py'], ['a']],
    [
      'include, exclude and sources',
      hatch,
      `${wheel}\ninclude = ["/lib"]\nexclude = ["b"]\nsources = ["lib"]`,
      ['lib/a.py', 'lib/b/__init__.py'],
      ['a'],
    ],
    [
      'force-include',
      hatch,
      `${wheel}\nforce-include = { "x/y.py" = "z.py" }`,
      ['demo.py', 'x/y.py'],
      ['demo', 'z'],
    ],
    ['no files', hatch, `${wheel}\nbypass-selection = true`, [], []],
    [
      'a dotted module',
      'flit_core.buildapi',
      '[tool.flit.module]\nname = "ns.a"',
      ['src/ns/a/__init__.py'],
      ['ns.a'],
    ],
    [
      'from and to',
      poetry,
      '[tool.poetry]\npackages = [{ include = "a", from = "lib", to = "ns" }, { include = "t", format = "sdist" }]',
      ['lib/a/__init__.py', 't/__init__.py'],
      ['ns.a'],
    ],
    [
      'every root package but tests',
      'pdm.backend',
      '',
      ['a/__init__.py', 'b/__init__.py', 'tests/__init__.py'],
      ['a', 'b'],
    ],
    [
      'several modules',
      'uv_build',
      '[tool.uv.build-backend]\nmodule-name = ["a", "ns.b"]\nmodule-root = ""',
      ['a/__init__.py', 'ns/b/__init__.py'],
      ['a', 'ns.b'],
    ],
    ['PEP 794', 'elsewhere', 'import-names = ["a", "_b; private"]', [], ['_b', 'a']],
  ])('%s (%s)', async (_, backend, settings, paths, modules) => {
    const project = await read({ 'pyproject.toml': pyproject(backend, settings), ...empty(...paths) });
    expect(sure(project.modules)).toEqual(modules);
  });

  it('looks inside an old-style namespace', async () => {
    const project = await read({
      'setup.py': setupPy('packages=find_packages()'),
      'ns/__init__.py': "__import__('pkg_resources').declare_namespace(__name__)",
      'ns/a/__init__.py': '',
    });
    expect(sure(project.modules)).toEqual(['ns.a']);
  });

  it("names a Rust module after its crate, and a program's script after its binary", async () => {
    const files = { 'Cargo.toml': '[package]\nname = "rusty-demo"\nversion = "2.0.0"', 'src/main.rs': '' };
    const library = await read({
      ...files,
      'pyproject.toml': pyproject('maturin', '[tool.maturin]\nbindings = "pyo3"\nmodule-name = "fast"'),
      'Cargo.toml': `${files['Cargo.toml']}\n[dependencies]\npyo3 = "1"`,
    });
    expect([sure(library.modules), library.extensionModules]).toEqual([['fast'], ['fast.fast']]);
    const program = await read({
      ...files,
      'pyproject.toml': pyproject('maturin', '[tool.maturin]\nbindings = "bin"'),
    });
    expect([sure(program.modules), sure(program.scripts)]).toEqual([
      [],
      [{ name: 'rusty-demo', kind: 'file' }],
    ]);
  });
});

describe('what cannot be worked out is unknown, not empty', () => {
  const opaque = {
    'setup.py': 'from elsewhere import build\nbuild()',
    'PKG-INFO': pkgInfo(),
    'demo/__init__.py': '',
  };

  it('for a lone pyproject.toml', async () => {
    const project = await read({ 'pyproject.toml': pyproject(hatch) }, 'file');
    expect(project.modules.known).toBe(false);
  });

  it('for a backend that we do not know', async () => {
    const project = await read({ 'pyproject.toml': pyproject('elsewhere'), 'demo/__init__.py': '' });
    expect(project.modules).toMatchObject({ known: false, partial: ['demo'] });
  });

  it('for a setup.py that hands over to code outside the release', async () => {
    const project = await read({ ...opaque, 'demo.egg-info/top_level.txt': '\n' });
    expect(project.modules).toMatchObject({ known: false, partial: ['demo'] });
  });

  it("unless setuptools' egg-info tells", async () => {
    const project = await read({
      ...opaque,
      'demo.egg-info/top_level.txt': 'demo\n_speed\n',
      'tests/x.egg-info/top_level.txt': 'x',
    });
    expect(sure(project.modules)).toEqual(['_speed', 'demo']);
  });
});

describe('a version that [project] leaves to the backend', () => {
  it.each([
    [setuptools, '[tool.setuptools.dynamic]\nversion = { attr = "demo.VERSION" }', 'VERSION = (2, 1)'],
    [setuptools, '[tool.setuptools.dynamic]\nversion = { file = "VERSION" }', ''],
    [hatch, '[tool.hatch.version]\npath = "demo/__init__.py"', '__version__: str = "2.1"  # why'],
    ['flit_core.buildapi', '', 'major = 2\n__version__ = f"{major}.1"'],
    ['pdm.backend', '[tool.pdm.version]\nsource = "scm"\nfallback_version = "2.1"', ''],
  ])('%s %s', async (backend, settings, code) => {
    const files = {
      'pyproject.toml': pyproject(backend, `dynamic = ["version"]\n${settings}`),
      'demo/__init__.py': code,
      VERSION: '2.1\n',
    };
    expect((await read(files, 'folder')).version).toBe('2.1');
  });

  it('draws a note if only git knows it', async () => {
    const project = await read({ 'pyproject.toml': pyproject(hatch, 'dynamic = ["version"]') }, 'folder');
    expect(project.notes.map(({ code }) => code)).toContain('version-unknown');
  });
});

it('an extension that only starts the build step is no module', async () => {
  const setup = setupPy('packages=["demo"], ext_modules=[Extension("__dummy__", sources=[])]');
  const project = await read({ 'setup.py': setup, ...empty('demo/__init__.py') });
  expect([sure(project.modules), project.extensionModules]).toEqual([['demo'], []]);
});
