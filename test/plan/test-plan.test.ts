import { describe, expect, test } from 'vitest';
import { planFor } from '../../src/commands/generate/recipe.js';
import { readRelease } from '../../src/commands/read.js';
import { demoProject, sdistOf } from '../helpers/recipes.js';

async function plan(files: Record<string, string>, { target = 'debian', project = '', ...options } = {}) {
  return (
    await planFor(target, await readRelease(await sdistOf(demoProject({ project, files })), {}), options)
  ).plan;
}

const suite = (code = '') => ({ 'tests/test_a.py': `import yaml\n${code}\ndef test_it(): pass\n` });

describe('the default', () => {
  test('is to run a plain suite in a distribution, and to keep it switched off elsewhere', async () => {
    expect((await plan(suite())).tests.mode).toBe('run');
    const { tests } = await plan(suite(), { target: 'conda' });
    expect(tests.switchedOff.requires.map((each) => each.package)).toEqual(['pytest', 'pyyaml']);
  });

  test.each([
    [suite('fetch_samples()'), 'they download their data'],
    [{ 'tests/functional/test_a.py': 'def test_it(): pass' }, 'a running system'],
    [suite('unittest.main()'), 'they are scripts'],
    [{ ...suite(), 'tests/conftest.py': 'def pytest_ignore_collect(path, config): pass' }, 'pytest 9'],
    [suite('import click, lxml, requests'), 'they rest on 4 other projects'],
    [suite('import not_packaged'), 'they need not-packaged'],
  ])('keeps %j switched off', async (files, reason) => {
    expect((await plan(files)).tests).toMatchObject({
      reason: expect.stringContaining(reason),
      switchedOff: { mode: 'run' },
    });
  });

  test.each([
    ['libpq', { reason: 'the package uses libpq, so they are likely to need a server' }],
    ['zlib', { mode: 'run' }],
  ])('for a binding of %s is %j', async (library, expected) => {
    const project = `[external]\nhost-requires = ["dep:generic/${library}"]`;
    expect((await plan(suite(), { project })).tests).toMatchObject(expected);
  });

  test('gives way to the packager, and the tests then take the versions at hand', async () => {
    const project = 'optional-dependencies = { test = ["pytest>=999"] }';
    expect((await plan(suite(), { project })).tests.mode).toBe('import');
    const { tests } = await plan(suite(), { project, tests: 'run' });
    expect(tests.requires[0].requirement).toMatchObject({ name: 'pytest', specifiers: [] });
  });
});

test.each([
  ['import pyautogui', []],
  ['import serial\nport = serial.Serial("/dev/ttyUSB0")', []],
  ['try:\n    import pyautogui\nexcept Exception:\n    pass', ['demo']],
  ['def main():\n    root = Tk()', ['demo']],
])('the import check of a package with %j is %j', async (code, imports) => {
  expect((await plan({ 'demo/__init__.py': code })).imports).toEqual(imports);
});
