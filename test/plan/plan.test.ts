import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readRelease } from '../../src/commands/read.js';
import { ecosystems } from '../../src/ecosystems/registry.js';
import { loadSettings } from '../../src/index.js';
import { makePlan } from '../../src/plan/index.js';
import { formatRequirement } from '../../src/standards/requirement.js';
import { demoProject, savedFile, sdistOf } from '../helpers/recipes.js';

const { debian, conda } = ecosystems;

async function planOf(project, options = {}, ecosystem = debian) {
  return makePlan(await readRelease(await sdistOf(demoProject(project)), {}), ecosystem, options);
}
const spelled = (dependencies) => dependencies.map(({ requirement }) => formatRequirement(requirement));
const packages = (plan, role) => plan.system.filter((item) => item.role === role).map((item) => item.package);
const overriding = (text: string) => loadSettings(savedFile('recipegen.toml', text));
const building = (...requires: string[]) => ({
  tables: `[build-system]\nrequires = ${JSON.stringify(requires)}\nbuild-backend = "setuptools.build_meta"`,
});

describe('requirements', () => {
  const project = `dependencies = ['PyYAML', 'colorama; os_name == "nt"', 'tomli; python_version < "3.11"']`;

  test('a distribution settles markers', async () => {
    expect((await planOf({ project })).requires.run.map((item) => item.package)).toEqual(['python3-yaml']);
  });

  test('a portable target keeps them', async () => {
    expect(spelled((await planOf({ project }, {}, conda)).requires.run)).toEqual([
      'PyYAML',
      'colorama; os_name == "nt"',
      'tomli; python_version < "3.11"',
    ]);
  });

  test('pins that serve only wheel building go', async () => {
    const plan = await planOf(
      building('setuptools>=40,<60', 'cython==3.0.1', 'oldest-supported-numpy', 'flit_core>=3.2,<4'),
    );
    expect(spelled(plan.requires.build)).toEqual([
      'setuptools>=40',
      'cython>=3.0.1',
      'flit_core>=3.2,<4',
      'numpy',
    ]);
    expect(plan.droppedRequirements).toEqual(['oldest-supported-numpy']);
  });

  test('a Python that upstream excludes draws a note', async () => {
    const { notes } = await planOf({ project: 'requires-python = "<3.12"' });
    expect(notes.map(({ code }) => code)).toEqual(['python-unsupported']);
  });
});

describe('extras', () => {
  const project =
    'optional-dependencies = { yaml = ["pyyaml"], rare = ["not-in-any-distribution"], all = ["demo[yaml]"], test = ["pytest"] }';

  test("developers' extras are left out, and the project's own are expanded", async () => {
    const { requires, availableExtras } = await planOf({ project });
    expect(Object.keys(requires.extras)).toEqual(['all', 'rare', 'yaml']);
    expect(spelled(requires.extras.all)).toEqual(['pyyaml']);
    expect(availableExtras).toEqual(['all', 'yaml']);
  });

  test('a mistyped one gets the nearest', async () => {
    await expect(planOf({ project }, { extras: ['yml'] })).rejects.toMatchObject({
      hint: 'Did you mean "yaml"?',
    });
  });
});

describe('[external]', () => {
  const tables = `[external]
build-requires = ["dep:virtual/compiler/c"]
host-requires = ["dep:generic/zlib@>=1.2", "dep:generic/openssl; sys_platform == 'darwin'"]
optional-host-requires = { images = ["dep:generic/libwebp"] }`;

  test("a compiler brings Python's headers, and a host library its development package", async () => {
    const plan = await planOf({ tables });
    expect(plan.compilers).toEqual(['c']);
    expect(packages(plan, 'host')).toEqual([expect.stringMatching(/^python3.*-dev$/), 'zlib1g-dev'].sort());
  });

  test.each([{ with: ['images'] }, { with: ['libwebp'] }, { extras: ['images'] }])(
    '%j takes a group in',
    async (options) => {
      expect(packages(await planOf({ tables }, options), 'host')).toContain('libwebp-dev');
    },
  );

  test('--without takes a library out, and --with adds one from the catalogue', async () => {
    const host = packages(await planOf({ tables }, { without: ['zlib'], with: ['libffi'] }), 'host');
    expect(host).toContain('libffi-dev');
    expect(host).not.toContain('zlib1g-dev');
  });

  test('an id that nothing maps draws a note', async () => {
    const { notes } = await planOf({ tables: '[external]\nhost-requires = ["dep:generic/never-heard-of"]' });
    expect(notes.map(({ code }) => code)).toEqual(['need-unmapped']);
  });
});

describe('tests', () => {
  const testing = (module: string) => ({
    project: `optional-dependencies = { test = ["pytest==7.0.0", "${module}"] }`,
    files: {
      'tests/test_demo.py': `import pytest\nimport ${module}\n\ndef test_it():\n    assert ${module}\n`,
    },
  });

  test('run when the distribution has what they need, whatever upstream pinned', async () => {
    const { tests } = await planOf(testing('hypothesis'));
    expect(spelled(tests.requires).sort()).toEqual(['hypothesis', 'pytest']);
  });

  test('do not run otherwise, unless asked', async () => {
    expect((await planOf(testing('nowherepackaged'))).tests).toMatchObject({
      mode: 'import',
      reason: expect.stringContaining('nowherepackaged'),
    });
    expect((await planOf(testing('nowherepackaged'), { tests: 'run' })).tests.mode).toBe('run');
  });
});

describe('overrides', () => {
  test('every kind reaches the plan', async () => {
    const file = savedFile(
      'recipegen.toml',
      `[overrides.Demo]
needs = { host = ["zlib"], build = ["dep:virtual/compiler/c"] }
renames = { Click = "my-click", zlib1g-dev = "my-zlib" }
drop-upper-bounds = ["click"]
drop-requires = ["six"]
add-requires = ["attrs"]
environment = { FAST = "1" }
build-options = ["a=b"]
patches = ["fix.patch"]`,
    );
    writeFileSync(join(dirname(file), 'fix.patch'), 'a patch\n');
    const plan = await planOf({ project: 'dependencies = ["click>=7,<8", "six"]' }, loadSettings(file));
    expect(plan).toMatchObject({ compilers: ['c'], environment: { FAST: '1' }, configSettings: ['a=b'] });
    expect(plan.patches).toEqual([{ name: 'fix.patch', content: 'a patch\n' }]);
    expect(spelled(plan.requires.run)).toEqual(['click>=7', 'attrs']);
    expect(plan.requires.run[0].package).toBe('my-click');
    expect(packages(plan, 'host')).toContain('my-zlib');
  });

  test('an entry applies only to its versions and targets', async () => {
    const options = overriding(`[[overrides.demo]]\nversions = "<1"\nenvironment = { OLD = "1" }
[[overrides.demo]]\ntargets = ["conda"]\nenvironment = { CONDA = "1" }`);
    expect((await planOf({}, options)).environment).toEqual({});
    expect((await planOf({}, options, conda)).environment).toEqual({ CONDA: '1' });
  });
});

describe('compiled modules', () => {
  const extending = (source: string, files) => ({
    files: {
      'setup.py': `from setuptools import *\nsetup(ext_modules=[Extension('demo._fast', ['${source}'])])`,
      ...files,
    },
  });
  const cythonFiles = { 'demo/_fast.pyx': '', 'demo/_fast.c': `PyInit__fast${'\n'.repeat(50_000)}` };

  test("Cython's output is deleted where the build makes it again", async () => {
    const plan = await planOf(extending('demo/_fast.pyx', cythonFiles), {}, conda);
    expect(plan).toMatchObject({
      regenerate: ['demo/_fast.c'],
      cythonize: [],
      imports: ['demo', 'demo._fast'],
    });
  });

  test('it stays where the build compiles it as shipped', async () => {
    const plan = await planOf(extending('demo/_fast.c', cythonFiles), {}, conda);
    expect([plan.regenerate, plan.addedRequirements]).toEqual([[], []]);
  });

  test('a module is not counted on without its library', async () => {
    const project = extending('demo/fast.c', {
      'demo/fast.c': '#include <Python.h>\n#include <zlib.h>\n',
      'tests/test_a.py': 'def test_it(): pass',
    });
    expect(await planOf(project)).toMatchObject({ imports: ['demo', 'demo._fast'], tests: { mode: 'run' } });
    expect(await planOf(project, { without: ['zlib'] })).toMatchObject({
      imports: ['demo'],
      tests: { mode: 'import' },
    });
  });

  test('a plain C library is not imported', async () => {
    const plan = await planOf(extending('demo/fast.c', { 'demo/fast.c': 'int add(int a, int b);' }));
    expect(plan.imports).toEqual(['demo']);
  });
});

test('a module that is compiled against NumPy needs it at run time', async () => {
  const files = {
    'setup.py':
      "from setuptools import Extension, setup\nsetup(ext_modules=[Extension('demo._fast', ['fast.c'])])\n",
    'fast.c': '#include <Python.h>\n#include <numpy/arrayobject.h>\n',
  };
  const plan = await planOf({ ...building('setuptools', 'oldest-supported-numpy'), files });
  expect(spelled(plan.requires.run)).toEqual(['numpy']);
});
