import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commands } from '../../src/cli/commands.js';
import { runCommand, startCommand } from '../helpers/command.js';
import { demoProject, savedFile, scratchFolder, sdistOf } from '../helpers/recipes.js';

describe('writing', () => {
  test('a spec and its archive go under -o, and a second run changes nothing', async () => {
    const cwd = scratchFolder();
    const args = ['fedora', await sdistOf(demoProject()), '-o', 'out', '--orig'];
    expect(await runCommand(args, { cwd })).toEqual({
      status: 0,
      stdout: '',
      stderr: 'wrote out/python-demo.spec\nwrote out/demo-1.0.tar.gz\n',
    });
    expect((await runCommand(args, { cwd })).stderr).toBe(
      'unchanged out/python-demo.spec\nunchanged out/demo-1.0.tar.gz\n',
    );
  });

  test('a file that differs is kept, and nothing else is written, until --force', async () => {
    const cwd = scratchFolder();
    const args = ['fedora', await sdistOf(demoProject()), '--orig'];
    writeFileSync(join(cwd, 'python-demo.spec'), 'mine');
    expect(await runCommand(args, { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(readdirSync(cwd)).toEqual(['python-demo.spec']);
    expect(readFileSync(join(cwd, 'python-demo.spec'), 'utf8')).toBe('mine');
    expect((await runCommand([...args, '--force'], { cwd })).status).toBe(0);
    expect(readFileSync(join(cwd, 'python-demo.spec'), 'utf8')).toMatch(/^Name: +python-demo$/m);
  });

  test('a closed pipe ends quietly', async () => {
    const { child, done } = startCommand(['fedora', await sdistOf(demoProject()), '--stdout']);
    child.stdout.destroy();
    expect(await done).toMatchObject({ status: 0, stderr: '' });
  });

  test('a review note goes to stderr and into the recipe, and --strict makes it fail', async () => {
    const args = ['fedora', await sdistOf(demoProject({ project: 'version = "1!2.0"' })), '--stdout'];
    const { status, stdout, stderr } = await runCommand(args);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^review \(version-shortened\): /)]);
    expect(stdout).toMatch(/^# REVIEW: Version 1!2.0/);
    expect((await runCommand([...args, '--strict'])).status).toBe(1);
  });
});

describe('settings', () => {
  test("a flag wins over this folder's recipegen.toml", async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'recipegen.toml'), 'source-base = "https://index.example/file"');
    const args = ['fedora', await sdistOf(demoProject()), '--stdout'];
    expect((await runCommand(args, { cwd })).stdout).toContain('https://index.example/file/packages/');
    const flagged = await runCommand([...args, '--source-base', 'https://me:secret@index.example/flag/'], {
      cwd,
    });
    expect(flagged.stdout).toContain(' https://index.example/flag/packages/');
  });

  test("a user's template replaces ours, and its mistakes are named", async () => {
    const templates = scratchFolder();
    const args = ['fedora', await sdistOf(demoProject()), '--stdout', '--templates', templates];
    mkdirSync(join(templates, 'fedora'));
    writeFileSync(join(templates, 'fedora/spec.hbs'), '{{name}} >= {{version}}');
    expect((await runCommand(args)).stdout).toBe('python-demo >= 1.0');
    writeFileSync(join(templates, 'fedora/spec.hbs'), '{{nmae}}');
    expect(await runCommand(args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/spec.hbs does not work: "nmae"/),
    });
  });
});

describe('bad input', () => {
  test.each([
    ['a broken archive', () => savedFile('demo-1.0.tar.gz', '\x1f\x8bbroken'), /demo-1.0.tar.gz/],
    ['a broken TOML file', () => savedFile('pyproject.toml', '[project'), /pyproject.toml is not valid TOML/],
    ['a missing file', () => './gone-1.0.tar.gz', /gone-1.0.tar.gz/],
    ['a dead index', () => 'demo', /127.0.0.1:1/],
  ])('%s gets one message, and no file', async (_, source, cause) => {
    const cwd = scratchFolder();
    const { status, stderr } = await runCommand(['fedora', source(), '--retries', '0'], { cwd });
    expect([status, readdirSync(cwd)]).toEqual([1, []]);
    expect(stderr).toMatch(/^error: .+\nhint: .+\n$/);
    expect(stderr).toMatch(cause);
  });

  test.each([
    [['rpm', 'x'], 'Did you mean "recipegen fedora"?'],
    [['deb'], 'Did you mean "recipegen debian"?'],
    [['cache', 'clear'], 'Did you mean "clean"?'],
    [['completion', 'powershell'], 'Use bash, zsh or fish.'],
    [['bulk', 'x.toml', '-o', '-'], 'Name a folder.'],
    [['fedroa', 'x'], 'Did you mean fedora?'],
    [['fedora', 'x', '--stdot'], 'Did you mean --stdout?'],
    [['fedora', 'x', '--tests', 'imprt'], 'Did you mean "import"?'],
    [['fedora', 'x', '--python', 'three'], 'such as 3.13'],
    [['fedora', 'x', '--index-ulr=https://me:secret@index.example'], "'--index-ulr=https://index.example'"],
    [['fedora'], 'SOURCE is missing'],
    [[], 'Usage: recipegen'],
  ])('%j is wrong usage', async (args, message) => {
    expect(await runCommand(args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

test.each(commands.map(({ name }) => name))('%s --help has examples', async (name) => {
  const { status, stdout } = await runCommand([name, '--help']);
  expect(status).toBe(0);
  expect(stdout).toContain(`Examples:\n  recipegen ${name} `);
});

test('a --set-version that is no version is wrong usage', async () => {
  expect(await runCommand(['fedora', 'demo', '--set-version', 'latest'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--set-version: "latest" is not a valid version'),
  });
});
