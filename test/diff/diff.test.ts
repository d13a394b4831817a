import { describe, expect, test } from 'vitest';
import { diff } from '../../src/index.js';
import { makeWheel } from '../helpers/archives.js';
import { runCommand } from '../helpers/command.js';
import { demoProject, fixtureFiles, savedFile, sdistOf } from '../helpers/recipes.js';

const release = (project) => sdistOf(demoProject(project));
const changes = async (old, current, options = {}) =>
  (await diff(await release(old), await release(current), options)).changes;
const requiring = (...requirements: string[]) => ({
  project: `dependencies = ${JSON.stringify(requirements)}`,
});

describe('requirements', () => {
  test.each([
    [['a'], [], 'removed'],
    [[], ['a'], 'added'],
    [['a>=1'], ['a>=2'], 'tightened'],
    [['a>=1,<2'], ['a>=1'], 'loosened'],
    [['a==1'], ['a==2'], 'changed'],
    [['a'], ['a[fast]'], 'changed'],
    [['a'], ['a; os_name == "nt"'], 'changed'],
  ])('%j to %j is %s', async (old, current, change) => {
    expect(await changes(requiring(...old), requiring(...current))).toEqual([
      { kind: 'requirement', role: 'run', name: 'a', change, before: old[0], after: current[0] },
    ]);
  });

  test.each([
    [
      ['Foo_Bar', 'b'],
      ['b', 'foo.bar'],
    ],
    [['a; python_version >= "3"'], ['a']],
    [['a~=1.4'], ['a<2,>=1.4.0']],
    [['a>=1', 'a<2'], ['a>=1,<2']],
    [['a[x,y]'], ['a[Y,x]']],
    [['a; python_version <= "3.8"'], ["a; python_full_version<'3.9'"]],
    [
      ['a; os_name == "nt"', 'a; python_version < "3.9"'],
      ['a; python_version < "3.9" or sys_platform == "win32"'],
    ],
  ])('%j means the same as %j', async (old, current) => {
    expect(await changes(requiring(...old), requiring(...current))).toEqual([]);
  });

  test('an extra is compared by itself', async () => {
    expect(await changes({}, { project: 'optional-dependencies = { fast = ["b"] }' })).toMatchObject([
      { kind: 'extra', change: 'added', name: 'fast' },
      { kind: 'requirement', change: 'added', extra: 'fast', name: 'b' },
    ]);
  });

  test('what is unknown on one side is not removed', async () => {
    const setup = (requires) => ({
      'setup.py': `import far\nfrom setuptools import setup\nsetup(name="demo", version="1", install_requires=${requires})`,
    });
    const result = await diff(await sdistOf(setup('["a"]')), await sdistOf(setup('far.away()')));
    expect(result.changes).toEqual([
      { kind: 'requirement', role: 'run', change: 'unknown', before: 'a', after: null },
    ]);
    expect(result.uncompared).toContain('licence');
  });
});

test('Python, the licence, the backend, modules and scripts', async () => {
  const current = {
    project: 'requires-python = ">=3.10"\nlicense = "Apache-2.0"\nscripts = { demo = "demo:main" }',
    tables:
      '[build-system]\nrequires = ["setuptools>=77"]\nbuild-backend = "hatchling.build"\n[tool.hatch.build]\npackages = ["other"]',
    files: { 'other/__init__.py': '' },
  };
  expect(
    (await changes({}, current)).map(({ kind, change, before, after }) => [kind, change, before, after]),
  ).toEqual([
    ['python', 'tightened', 'any', '>=3.10'],
    ['backend', 'changed', 'setuptools', 'hatchling'],
    ['license', 'changed', 'MIT', 'Apache-2.0'],
    ['module', 'removed', 'demo', undefined],
    ['module', 'added', undefined, 'other'],
    ['script', 'added', undefined, 'demo'],
  ]);
});

test('a licence in another order is no change', async () => {
  expect(
    await changes(
      { project: 'license = "MIT OR (Zlib OR ISC)"' },
      { project: 'license = "ISC OR MIT OR Zlib"' },
    ),
  ).toEqual([]);
});

describe('with a target', () => {
  const native = {
    ...requiring('PyYAML', 'colorama; os_name == "nt"'),
    tables: '[external]\nbuild-requires = ["dep:virtual/compiler/c"]\nhost-requires = ["dep:generic/zlib"]',
  };

  test('the names are its packages, and other platforms drop out', async () => {
    expect(
      (await changes({}, native, { target: 'debian' })).map(({ kind, after }) => `${kind} ${after}`),
    ).toEqual(['requirement python3-yaml', 'need gcc', 'need zlib1g-dev', 'compiled compiled']);
  });
});

describe('the command', () => {
  const run = async (current, ...flags: string[]) =>
    runCommand(['diff', await release(requiring('a>=1')), await release(current), ...flags]);

  test('prints text, and exits with 1 only when asked to', async () => {
    const stdout = 'demo 1.0 -> 1.0\n\nRun requirements\n  tightened  a>=1  ->  a>=2\n';
    expect(await run(requiring('a>=2'))).toEqual({ status: 0, stdout, stderr: '' });
    expect((await run(requiring('a>=2'), '--exit-code')).status).toBe(1);
    expect((await run(requiring('A>=1.0'), '--exit-code')).status).toBe(0);
  });

  test.each([
    ['needs,license', 0],
    ['requirements', 1],
    ['tightened', 1],
    ['tigtened', 2],
  ])('--fail-on %s exits with %i', async (kinds, status) => {
    expect((await run(requiring('a>=2'), '--fail-on', kinds)).status).toBe(status);
  });

  test("upstream's text stays text in Markdown", async () => {
    const { stdout } = await run(
      requiring('a>=1', 'b; platform_release == "`|<img>@all"'),
      '--format',
      'markdown',
    );
    expect(stdout.split('\n').at(-2)).toBe(
      '| Run requirements | added |  | <code>b; platform&#95;release == "&#96;&#124;&#60;img&#62;&#64;all"</code> |',
    );
  });
});

test('a newer oldest Rust tightens the need for its compiler', async () => {
  const needing = (version: string) => {
    const files = fixtureFiles('maturin');
    const manifest = `${files['Cargo.toml']}`.replace(/^rust-version.*\n/m, '');
    return sdistOf({
      ...files,
      'Cargo.toml': manifest.replace('[package]', `[package]\nrust-version = "${version}"`),
    });
  };
  expect((await diff(await needing('1.56'), await needing('1.65'))).changes).toMatchObject([
    { kind: 'need', change: 'tightened', after: 'dep:virtual/compiler/rust >=1.65' },
  ]);
});

test('thousands of lines for one project are compared by their spelling', async () => {
  const lines = Array.from({ length: 2000 }, (_, index) => `a>=${index}; platform_release == "${index}"`);
  expect(await changes(requiring(...lines), requiring(...lines.slice(1)))).toMatchObject([
    { change: 'removed', before: lines[0] },
  ]);
});

test("a wheel's build requirements are unknown, not removed", async () => {
  const wheel = savedFile('demo-1.0-py3-none-any.whl', await makeWheel('demo', '1.0'));
  const found = (await diff(await release({}), wheel)).changes;
  expect(found.filter(({ role }) => role === 'build')).toMatchObject([{ change: 'unknown', after: null }]);
});

test("a library's version, the tests' requirements and the licence files are compared", async () => {
  const project = (minor: number, module: string, files = {}) => ({
    tables: `[external]\nhost-requires = ["dep:generic/libgit2@>=1.${minor}"]`,
    files: { 'tests/test_it.py': `import pytest, ${module}\ndef test_it(): pass\n`, ...files },
  });
  expect(
    await changes(project(7, 'mock'), project(8, 'mock, hypothesis', { NOTICE: 'By the demo project\n' })),
  ).toMatchObject([
    { kind: 'test', change: 'added', name: 'hypothesis' },
    { kind: 'need', change: 'tightened', after: 'dep:generic/libgit2 >=1.8' },
    { kind: 'license-file', change: 'added', name: 'NOTICE' },
  ]);
});

test('an extra that became a dependency group is one change', async () => {
  const old = { project: 'optional-dependencies = { test = ["pytest"] }' };
  expect(await changes(old, { tables: '[dependency-groups]\ntest = ["pytest"]' })).toEqual([
    { kind: 'extra', change: 'changed', name: 'test', before: 'test', after: 'dependency group test' },
  ]);
});

test('extras are folded into a line unless they are asked for', async () => {
  const extras = (bound: string) =>
    release({ project: `optional-dependencies = { a = ["x${bound}"], b = ["y${bound}"] }` });
  const sources = [await extras(''), await extras('>=2')];
  const shown = async (...flags: string[]) => (await runCommand(['diff', ...sources, ...flags])).stdout;
  expect(await shown()).toBe('demo 1.0 -> 1.0\n\nRequirements also changed in the extras a and b.\n');
  expect(await shown('--extras', 'a')).toMatch(/x>=2\n\nRequirements also changed in the extra b.\n$/);
  expect(await shown('--all-extras')).toMatch(/x>=2.*y>=2\n$/s);
});
