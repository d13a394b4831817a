import { describe, expect, it } from 'vitest';
import { settleWithWheel } from '../../src/project/index.js';
import { linksFrom } from '../../src/project/links.js';
import { peopleFrom } from '../../src/project/people.js';
import { poetryRange } from '../../src/project/readers/poetry-ranges.js';
import type { OpenedRelease } from '../../src/sources/types.js';
import { memoryTree } from '../helpers/memory-tree.js';
import { empty, pkgInfo, pyproject, read, setupPy, sure, texts } from './helpers.js';

const computed = setupPy('install_requires=elsewhere.requirements()', 'import elsewhere');

describe('which file is believed about requirements', () => {
  it('PKG-INFO from 2.2, even when it lists none', async () => {
    const project = await read({ 'setup.py': computed, 'PKG-INFO': pkgInfo('', '2.2') });
    expect(sure(project.requires.run)).toEqual([]);
  });

  it.each([pkgInfo(), pkgInfo('Dynamic: requires-dist', '2.2')])('not a silent %j', async (text) => {
    const project = await read({ 'setup.py': computed, 'PKG-INFO': text });
    expect(project.requires.run).toMatchObject({
      known: false,
      reason: expect.stringContaining('setup.py:3'),
    });
  });

  it("setup.py's branches rather than the author's machine", async () => {
    const project = await read({
      'setup.py': setupPy(
        'install_requires=needs',
        'import sys\nneeds = ["a"]\nif sys.platform == "darwin": needs.append("b")',
      ),
      'demo.egg-info/top_level.txt': 'demo',
      'demo.egg-info/requires.txt': 'a\nb\n',
    });
    expect(texts(sure(project.requires.run))).toEqual(['a', 'b; sys_platform == "darwin"']);
  });

  it('requires.txt where setup.py cannot be worked out, with a marker-only section as required', async () => {
    const project = await read({
      'setup.py': computed,
      'demo.egg-info/top_level.txt': 'demo',
      'demo.egg-info/requires.txt':
        'a>=1\n\n[:python_version < "3.8"]\nb\n\n[Fancy_Out:os_name == "nt"]\nc\n\n[none]\n',
    });
    expect(texts(sure(project.requires.run))).toEqual(['a>=1', 'b; python_version < "3.8"']);
    const extras = sure(project.requires.extras);
    expect([texts(extras['fancy-out']), extras.none]).toEqual([['c; os_name == "nt"'], []]);
  });

  it("hatchling's PKG-INFO for what a hook computes, and nothing without it", async () => {
    const files = { 'pyproject.toml': pyproject('hatchling.build', 'dynamic = ["dependencies"]') };
    expect((await read(files)).requires.run.known).toBe(false);
    expect(sure((await read({ ...files, 'PKG-INFO': pkgInfo() })).requires.run)).toEqual([]);
  });

  it('requirement files, with those that they include', async () => {
    const project = await read({
      'pyproject.toml': pyproject(
        'hatchling.build',
        'dynamic = ["dependencies"]\n[tool.hatch.metadata.hooks.requirements_txt]\nfiles = ["req/a.txt"]',
      ),
      'req/a.txt': '--pre\na==1 \\\n  --hash=sha256:00\n-r b.txt # more',
      'req/b.txt': '-r a.txt\nb',
    });
    expect(texts(sure(project.requires.run))).toEqual(['a==1', 'b']);
  });
});

describe('the older tables', () => {
  it.each([
    ['^1.2.3', '>=1.2.3,<2.0.0'],
    ['^0.2', '>=0.2,<0.3'],
    ['^0.0.3', '>=0.0.3,<0.0.4'],
    ['^0', '>=0,<1'],
    ['~1.2.3', '>=1.2.3,<1.3.0'],
    ['~1', '>=1,<2'],
    ['~=1.2', '~=1.2'],
    ['1.2.*', '==1.2.*'],
    ['>= 1 < 2', '>=1,<2'],
    ['*', ''],
    ['~2.7 || ^3.5', '>=2.7,<4.0'],
  ])("Poetry's %s is %s", (written, range) => expect(poetryRange(written)).toBe(range));

  it("Poetry's several constraints, extras and scripts", async () => {
    const project = await read({
      'pyproject.toml': `[build-system]\nbuild-backend = "poetry.masonry.api"\n[tool.poetry]\nname = "demo"\nversion = "1"
        [tool.poetry.dependencies]\na = [{ version = "1", python = "<3.9" }, { version = "2", platform = "linux" }]
        b = { version = "*", optional = true, extras = ["x"] }\n[tool.poetry.extras]\nmore = ["B"]
        [tool.poetry.scripts]\nrun = { callable = "demo:main" }`,
    });
    expect(texts(sure(project.requires.run))).toEqual([
      'a==1; python_version < "3.9"',
      'a==2; sys_platform == "linux"',
    ]);
    expect(texts(sure(project.requires.extras).more)).toEqual(['b[x]']);
    expect(sure(project.scripts)).toEqual([{ name: 'run', kind: 'console', entryPoint: 'demo:main' }]);
  });

  it("flit's, with the summary and the version from the module", async () => {
    const project = await read({
      'pyproject.toml':
        '[build-system]\nbuild-backend = "flit.buildapi"\n[tool.flit.metadata]\nmodule = "old"\nrequires = ["a (>=1)"]',
      'old.py': '# coding: utf-8\n"""Do old things.\n\nMore."""\n__version__ = "0.3"',
    });
    expect([project.name, project.version, sure(project.summary), texts(sure(project.requires.run))]).toEqual(
      ['old', '0.3', 'Do old things.', ['a>=1']],
    );
  });

  it("pbr's", async () => {
    const project = await read({
      'setup.py': 'import setuptools\nsetuptools.setup(setup_requires=["pbr"], pbr=True)',
      'setup.cfg':
        '[metadata]\nname = demo\n[files]\npackages = core\n[entry_points]\nconsole_scripts =\n  run = core:main',
      'requirements.txt': 'a>=1 # MIT',
      ...empty('core/__init__.py'),
    });
    expect([
      sure(project.modules),
      texts(sure(project.requires.run)),
      sure(project.scripts)[0]?.name,
    ]).toEqual([['core'], ['a>=1'], 'run']);
    expect(project.habits.versionVariables).toEqual(['PBR_VERSION']);
  });
});

describe('scripts', () => {
  it.each([
    'entry_points={"console_scripts": ["pybabel = babel:main [cli]"]}',
    'entry_points={"console_scripts": "pybabel=babel:main"}',
    'entry_points="""\n    [console_scripts]\n    pybabel = babel:main\n\n    [other]\n    x = y:z\n"""',
    'scripts=["bin/pybabel"]',
  ])('%s', async (keywords) => {
    const project = await read({ 'setup.py': setupPy(keywords) });
    expect(sure(project.scripts).map(({ name }) => name)).toEqual(['pybabel']);
  });

  it("marks one that bears Python's version, and drops one that leads out of the folder", async () => {
    const keywords =
      'entry_points={"console_scripts": ["run-%d.%d = a:b" % sys.version_info[:2], "../x = a:b"]}';
    const project = await read({ 'setup.py': setupPy(keywords, 'import sys') });
    expect(sure(project.scripts)).toMatchObject([{ perPython: true }]);
  });
});

describe('a wheel', () => {
  const files = {
    'demo-1.0.dist-info/METADATA': pkgInfo(
      'Requires-Dist: a\nRequires-Dist: b; extra == "x"\nLicense-File: COPYING',
    ),
    'demo-1.0.dist-info/entry_points.txt': '[gui_scripts]\nShow = demo:show',
    ...empty(
      'demo-1.0.dist-info/licenses/COPYING',
      'demo-1.0.data/scripts/tool',
      'demo-1.0.data/purelib/single.py',
      'demo-1.0.data/data/share/x.py',
    ),
    ...empty('demo/__init__.py', 'demo/_c.abi3.so', 'demo.libs/libz-1a.so.1', 'ns/part/__init__.py'),
  };

  function wheelBeside() {
    const fetched: string[] = [];
    const opened: OpenedRelease = {
      origin: { kind: 'wheel', filename: 'demo.whl' },
      withFiles: async (use) => use(memoryTree(files)),
    };
    const fetch = async <T>(what: string, value: T) => {
      fetched.push(what);
      return value;
    };
    const metadata = Buffer.from(files['demo-1.0.dist-info/METADATA']);
    return {
      fetched,
      wheel: {
        filename: 'demo.whl',
        metadata: () => fetch('metadata', metadata),
        open: () => fetch('files', opened),
      },
    };
  }

  it('is read from its file list', async () => {
    const project = await read(files, 'wheel');
    expect(sure(project.modules)).toEqual(['demo', 'ns.part', 'single']);
    expect(project.extensionModules).toEqual(['demo._c']);
    expect(sure(project.scripts).map(({ name, kind }) => `${name} ${kind}`)).toEqual([
      'Show gui',
      'tool file',
    ]);
    expect(sure(project.installed)).toContainEqual(
      expect.objectContaining({ place: 'prefix', path: 'share/x.py' }),
    );
    expect(project.license.files).toEqual(['demo-1.0.dist-info/licenses/COPYING']);
  });

  it('is not fetched when the sdist told all', async () => {
    const { wheel, fetched } = wheelBeside();
    const script = setupPy('py_modules=["demo"], install_requires=["a"]');
    await settleWithWheel(await read({ 'setup.py': script, 'demo.py': '' }), wheel);
    expect(fetched).toEqual([]);
  });

  it('casts doubt on a setup.py that requires nothing, if it lists something', async () => {
    const own = await read({ 'setup.py': setupPy('py_modules=["demo"]'), 'demo.py': '' });
    const { run } = (await settleWithWheel(own, wheelBeside().wheel)).requires;
    expect(run).toMatchObject({ known: false, partial: [{ name: 'a' }] });
  });

  it('settles what a build hook adds, if it is pure', async () => {
    const hooked = pyproject('hatchling.build', '[tool.hatch.build.hooks.custom]');
    const own = await read({ 'pyproject.toml': hooked, 'demo/__init__.py': '' });
    const { wheel } = wheelBeside();
    expect((await settleWithWheel(own, wheel)).installed.known).toBe(false);
    const project = await settleWithWheel(own, { ...wheel, filename: 'demo-1.0-py3-none-any.whl' });
    expect(sure(project.modules)).toEqual(['demo', 'ns.part', 'single']);
    expect(sure(project.installed)).toContainEqual({ place: 'bin', path: 'tool', kind: 'program' });
  });

  it('settles requirements from its metadata alone', async () => {
    const { wheel, fetched } = wheelBeside();
    const project = await settleWithWheel(await read({ 'setup.py': computed, 'demo.py': '' }), wheel);
    expect([fetched, texts(sure(project.requires.run)), sure(project.modules)]).toEqual([
      ['metadata'],
      ['a'],
      ['demo'],
    ]);
  });

  it('settles modules from its files alone', async () => {
    const { wheel, fetched } = wheelBeside();
    const project = await settleWithWheel(
      await read({ 'pyproject.toml': pyproject('elsewhere'), 'PKG-INFO': pkgInfo('', '2.2') }),
      wheel,
    );
    expect([fetched, sure(project.modules)]).toEqual([['files'], ['demo', 'ns.part', 'single']]);
  });
});

describe('a lone metadata file', () => {
  it("may be in PEP 566's JSON", async () => {
    const json = JSON.stringify({
      metadata_version: '2.1',
      name: 'demo',
      version: '1',
      requires_dist: ['a'],
    });
    const project = await read({ 'demo.json': json }, 'file');
    expect([texts(sure(project.requires.run)), project.modules.known, project.requires.build.known]).toEqual([
      ['a'],
      false,
      false,
    ]);
  });

  it('does not prove that an old sdist has no requirements', async () => {
    expect((await read({ 'PKG-INFO': pkgInfo('', '1.1') }, 'file')).requires.run.known).toBe(false);
  });
});

describe('the build', () => {
  it('sees which backend an in-tree one wraps', async () => {
    const project = await read({
      'pyproject.toml': pyproject('hooks').replace('[project]', 'backend-path = ["tools"]\n[project]'),
      'tools/hooks.py': 'from setuptools.build_meta import *',
    });
    expect(project.backend).toMatchObject({ name: 'setuptools', inTree: true });
  });

  it("tells Cython's output from hand-written C", async () => {
    const big = ' '.repeat(50_000);
    const project = await read({
      'setup.py': setupPy(''),
      'a.c': big,
      'b.c': big,
      ...empty('a.pyx', 'c.pyx', 'c.c'),
    });
    expect(project.habits).toMatchObject({
      cythonOutput: [{ path: 'a.c', source: 'a.pyx', isRemade: true }],
    });
  });

  it('reads [external] in an older spelling, and notes an entry that it cannot', async () => {
    const project = await read({
      'pyproject.toml': pyproject('x', '[external]\nbuild-host-requires = ["pkg:generic/zlib", "zlib"]'),
    });
    expect(project.external).toMatchObject([{ id: 'dep:generic/zlib', role: 'host' }]);
    expect(project.notes.map(({ code }) => code)).toContain('external-invalid');
  });
});

describe('people and links', () => {
  it.each([
    [
      'Ann, Bob',
      'a@x.example, b@x.example',
      [
        { name: 'Ann', email: 'a@x.example' },
        { name: 'Bob', email: 'b@x.example' },
      ],
    ],
    [undefined, '"Doe, J" <j@x.example>,', [{ name: 'Doe, J', email: 'j@x.example' }]],
    ['Acme, Inc.', 'UNKNOWN', [{ name: 'Acme, Inc.' }]],
    ['Ann, Bob', 'list@x.example', [{ name: 'Ann, Bob', email: 'list@x.example' }]],
  ])('%s and %s', (names, emails, people) => expect(peopleFrom(names, emails)).toEqual(people));

  it('keeps web addresses only, without credentials', () => {
    const links = linksFrom([
      ['Home', 'javascript:x'],
      ['Bug Tracker', 'https://me:secret@github.com/a/b/issues'],
    ]);
    expect(links).toEqual({
      issues: 'https://github.com/a/b/issues',
      repository: 'https://github.com/a/b',
      homepage: 'https://github.com/a/b',
    });
  });
});

it("drops the login from a requirement's address", async () => {
  const rest = 'dependencies = ["b @ https://user:SECRET@files.example/b.zip"]';
  const project = await read({ 'pyproject.toml': pyproject('hatchling.build', rest) });
  expect(texts(sure(project.requires.run))).toEqual(['b @ https://files.example/b.zip']);
});
