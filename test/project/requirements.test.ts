import { describe, expect, it } from 'vitest';
import { readProject } from '../../src/project/index.js';
import { memoryTree } from '../helpers/memory-tree.js';
import { empty, type Files, pkgInfo, pyproject, read, setupPy, sure, texts } from './helpers.js';

const demo = empty('demo/__init__.py');

describe('Poetry beside [project]', () => {
  const own = `[tool.poetry.dependencies]
python = "^3.9"
click = "^8"
rich = { version = "*", optional = true }
[tool.poetry.extras]
color = ["rich"]
[tool.poetry.scripts]
run = "demo:x"`;
  const project = (stated: string) =>
    read({ 'pyproject.toml': pyproject('poetry.core.masonry.api', `${stated}\n${own}`), ...demo });

  it('falls back on its own table for what [project] leaves empty', async () => {
    const { requires, scripts } = await project('gui-scripts = { show = "demo:y" }');
    expect(texts(sure(requires.run))).toEqual(['click>=8,<9']);
    expect(texts(sure(requires.extras).color)).toEqual(['rich']);
    expect(sure(scripts).map(({ name }) => name)).toEqual(['run', 'show']);
  });

  it('passes over its own table where [project] speaks', async () => {
    const { requires, scripts } = await project('dependencies = ["attrs"]\nscripts = { go = "demo:y" }');
    expect([texts(sure(requires.run)), sure(requires.extras)]).toEqual([['attrs'], {}]);
    expect(sure(scripts).map(({ name }) => name)).toEqual(['go']);
  });
});

describe('a source that lists nothing', () => {
  it.each<[string, Files]>([
    [
      'PKG-INFO',
      { 'pyproject.toml': pyproject('setuptools.build_meta'), 'PKG-INFO': pkgInfo('Requires-Dist: click') },
    ],
    [
      'requires.txt',
      {
        'setup.py': setupPy('packages=["demo"], install_requires=[]'),
        'demo.egg-info/requires.txt': 'click',
        'demo.egg-info/PKG-INFO': '',
      },
    ],
    [
      'setup.py',
      {
        'setup.py': setupPy('packages=["demo"], install_requires=["click"]'),
        'PKG-INFO': pkgInfo('', '2.2'),
      },
    ],
  ])('is in doubt if %s lists something', async (file, files) => {
    expect((await read({ ...files, ...demo })).requires.run).toMatchObject({
      known: false,
      reason: expect.stringMatching(new RegExp(`lists none, but .*${file}`)),
      partial: [{ name: 'click' }],
    });
  });

  it('stands where setuptools ignores the other', async () => {
    const files = {
      'pyproject.toml': pyproject('setuptools.build_meta'),
      'setup.py': setupPy('install_requires=["click"]'),
    };
    expect(sure((await read({ ...files, ...demo })).requires.run)).toEqual([]);
  });
});

describe("hatchling's build hooks", () => {
  const builder = `[tool.hatch.build.hooks.jupyter-builder]
dependencies = ["hatch-jupyter-builder>=0.5"]
build-function = "hatch_jupyter_builder.npm_builder"`;
  const project = (hooks: string) =>
    read({
      'pyproject.toml': pyproject('hatchling.build', `dependencies = ["attrs"]\n${hooks}`),
      ...demo,
      'demo/widget.js': '',
    });
  const downloads = ({ notes }) =>
    notes.filter(({ code }) => code === 'build-downloads').map(({ message }) => message);

  it('add their requirements, and draw a note if they run npm', async () => {
    const read = await project(builder);
    expect(texts(sure(read.requires.build))).toEqual(['hatchling', 'hatch-jupyter-builder>=0.5']);
    expect(downloads(read)).toEqual([expect.stringContaining('"jupyter-builder" runs npm')]);
  });

  it('draw none if the sdist holds what they would make', async () => {
    expect(downloads(await project(`${builder}\nskip-if-exists = ["demo/widget.js"]`))).toEqual([]);
  });

  it('count for nothing unless they are on by default', async () => {
    expect(texts(sure((await project(`${builder}\nenable-by-default = false`)).requires.build))).toEqual([
      'hatchling',
    ]);
  });

  it('may ask for the run-time requirements', async () => {
    const { requires } = await project(
      '[tool.hatch.build.hooks.custom]\nrequire-runtime-dependencies = true',
    );
    expect(texts(sure(requires.build))).toEqual(['hatchling', 'attrs']);
  });
});

describe('the version', () => {
  const scm = {
    'setup.py': 'from setuptools import setup\nsetup(name="demo", packages=["demo"], use_scm_version=True)',
    ...demo,
  };

  it.each<[string, Files]>([
    ['setup.py', scm],
    [
      'pyproject.toml',
      {
        'pyproject.toml': pyproject('setuptools.build_meta', 'dynamic = ["version"]\n[tool.setuptools_scm]'),
        ...demo,
      },
    ],
  ])('comes from setuptools-scm if %s uses it without declaring it', async (file, files) => {
    const { requires, habits } = await read({ ...files, 'PKG-INFO': pkgInfo() });
    expect(requires.undeclared).toMatchObject([
      { role: 'build', requirement: { name: 'setuptools-scm' }, evidence: { file } },
    ]);
    expect(habits.versionVariables).toEqual(['SETUPTOOLS_SCM_PRETEND_VERSION']);
  });

  it.each<Files>([
    {
      'setup.py':
        'import os\nfrom setuptools import setup\nsetup(name="demo", version=os.environ.get("DEMO_VERSION", "0.0.0"))',
    },
    {
      'pyproject.toml': pyproject(
        'hatchling.build',
        'dynamic = ["version"]\n[tool.hatch.version]\nsource = "env"\nvariable = "DEMO_VERSION"',
      ),
    },
  ])('is handed to a build that takes it from a variable', async (files) => {
    const { version, habits } = await read({ ...files, ...demo, 'PKG-INFO': pkgInfo() });
    expect([version, habits.versionVariables]).toEqual(['1.0', ['DEMO_VERSION']]);
  });

  const forge = {
    kind: 'git',
    repository: 'https://forge.example/demo',
    tag: 'v2.5',
    version: '2.5',
  } as const;
  const tagged = (files: Files, given?: string) =>
    readProject(memoryTree(files), { kind: 'sdist', filename: 'demo', forge }, given);

  it("is the tag's where the sources state none, or a placeholder", async () => {
    const zeros = { 'pyproject.toml': '[project]\nname = "demo"\nversion = "0.0.0"', ...demo };
    for (const { version, notes } of [await tagged(scm), await tagged(zeros)]) {
      expect(version).toBe('2.5');
      expect(notes.map(({ code }) => code)).not.toContain('version-unknown');
    }
  });

  it("is the sources' own before the tag's, and the user's before both", async () => {
    const files = { 'setup.py': setupPy('packages=["demo"]'), ...demo };
    expect([(await tagged(files)).version, (await tagged(files, '3')).version]).toEqual(['1.0', '3']);
  });
});

describe('an import that upstream does not declare', () => {
  async function undeclared(code: string, keywords = '', files: Files = {}) {
    const project = await read({
      'setup.py': setupPy(`packages=["demo"], ${keywords}`),
      'demo/__init__.py': code,
      ...files,
    });
    const names = project.requires.undeclared.map(({ requirement }) => requirement.name);
    expect(project.notes.some(({ code }) => code === 'undeclared-requirement')).toBe(names.length > 0);
    return names;
  }

  it('is required, under the name of its project', async () => {
    expect(await undeclared('from docutils import nodes\nimport os, yaml')).toEqual(['docutils', 'PyYAML']);
  });

  it("is found through the package's own modules and its scripts", async () => {
    const files = {
      'demo/a.py': 'import six',
      'demo/cli.py': 'import click',
      'demo/optional.py': 'import django',
    };
    const keywords =
      'install_requires=["requests"], entry_points={"console_scripts": ["demo = demo.cli:main"]}';
    expect(await undeclared('from . import a', keywords, files)).toEqual(['six', 'click']);
  });

  it.each([
    ['guarded', 'try:\n    import yaml\nexcept ImportError:\n    pass\nif False:\n    import six', ''],
    ['in a function or a docstring', '"""\nimport six\n"""\ndef f():\n    import yaml', ''],
    ['declared under another name', 'import yaml, jose', 'install_requires=["PyYAML", "python-jose"]'],
    ['likely to come with one of many requirements', 'import packaging', 'install_requires=list("abcde")'],
    ['brought by a requirement', 'import docutils, werkzeug', 'install_requires=["sphinx", "flask"]'],
  ])('does not count if it is %s', async (_, code, keywords) => {
    expect(await undeclared(code, keywords)).toEqual([]);
  });
});

it("keeps upstream's spelling of an extra, and its classifiers", async () => {
  const script = setupPy(
    'packages=["demo"], extras_require={"html_clean": ["a"], "plain": ["b"]}, classifiers=["Typing :: Typed"]',
  );
  const { requires, classifiers } = await read({ 'setup.py': script, ...demo });
  expect([requires.extraSpellings, classifiers]).toEqual([
    { 'html-clean': 'html_clean' },
    ['Typing :: Typed'],
  ]);
});

it.each([
  {
    'pyproject.toml': pyproject('hatchling.build', '[tool.hatch.build.hooks.custom]'),
    'hatch_build.py': `from hatchling.builders.hooks.plugin.interface import BuildHookInterface
class Hook(BuildHookInterface):
  def dependencies(self): return ["babel>=2"]`,
  },
  {
    'pyproject.toml': pyproject('own').replace('[project]', 'backend-path = ["."]\n[project]'),
    'own.py': `import sys
from setuptools import build_meta
def get_requires_for_build_wheel(config_settings=None):
  return build_meta.get_requires_for_build_wheel() + ["babel>=2"] + (["pywin32"] if sys.platform == "win32" else [])`,
  },
])('takes what the code of a hook or a backend asks for as build requirements (%#)', async (files) => {
  const build = texts(sure((await read({ ...files, 'demo.py': '' })).requires.build));
  expect(build.filter((text) => text !== 'hatchling')).toEqual(['babel>=2']);
});

it("takes what scikit-build-core's settings ask for as build requirements", async () => {
  const settings = `[tool.scikit-build]
build.requires = ["numpy"]
metadata.version.provider = "scikit_build_core.metadata.setuptools_scm"`;
  const project = await read({ 'pyproject.toml': pyproject('scikit_build_core.build', settings) });
  expect(texts(sure(project.requires.build))).toEqual(['scikit-build-core', 'numpy', 'setuptools-scm']);
  expect(project.habits.versionVariables).toEqual(['SETUPTOOLS_SCM_PRETEND_VERSION']);
});

it('doubts requirements and scripts that only an old egg-info lists', async () => {
  const { requires, scripts } = await read({
    'setup.py': setupPy('py_modules=["demo"]'),
    'demo.py': '',
    'demo.egg-info/requires.txt': 'click\n',
    'demo.egg-info/entry_points.txt': '[console_scripts]\nrun = demo:main\n',
  });
  expect(requires.run).toMatchObject({ known: false, partial: [{ name: 'click' }] });
  expect(scripts).toMatchObject({ known: false, partial: [{ name: 'run' }] });
});
