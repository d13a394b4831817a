import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withHistory } from '../../src/commands/generate/journal.js';
import { runCommand } from '../helpers/command.js';
import { demoProject, sdistOf } from '../helpers/recipes.js';
import { folderWith } from '../sources/helpers.js';

const patch = '--- a/demo/__init__.py\n+++ b/demo/__init__.py\n@@ -0,0 +1 @@\n+x = 1\n';

/** A folder to work in, with the settings for a patch in patched.toml. `remembers` keeps one cache for all runs. */
async function workplace(remembers = true) {
  const cwd = folderWith({
    'patches/fix.patch': patch,
    'patched.toml': '[overrides.demo]\npatches = ["patches/fix.patch"]',
  });
  const env = remembers ? { XDG_CACHE_HOME: folderWith() } : {};
  const source = await sdistOf(demoProject());
  return {
    cwd,
    run: (target, ...args) => runCommand([target, source, ...args], { cwd, env }),
    read: (path) => readFileSync(join(cwd, path), 'utf8'),
    write: (path, text) => writeFileSync(join(cwd, path), text),
    has: (path) => existsSync(join(cwd, path)),
  };
}

test('--dry-run prints a diff and writes nothing', async () => {
  const { run, read, has } = await workplace();
  expect((await run('fedora', '--dry-run')).stdout).toMatch(
    /^--- \/dev\/null\n\+\+\+ b\/python-demo.spec\n@@/,
  );
  expect(has('python-demo.spec')).toBe(false);
  await run('fedora');
  const before = read('python-demo.spec');
  const { status, stdout } = await run('fedora', '--dry-run', '--summary', 'Something else');
  expect([status, read('python-demo.spec')]).toEqual([0, before]);
  expect(stdout).toMatch(/^\+Summary: +Something else$/m);
});

describe('--force', () => {
  test("removes a dropped patch and its series, and leaves a person's files", async () => {
    const { run, write, has } = await workplace();
    await run('debian', '--config', 'patched.toml');
    write('debian/notes.patch', 'mine');
    write('debian/README.source', 'mine');
    expect(await run('debian')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('debian/patches/series'),
    });
    expect((await run('debian', '--dry-run')).stdout).toContain('--- a/debian/patches/series\n+++ /dev/null');
    expect((await run('debian', '--force')).stderr).toContain('removed debian/patches/fix.patch\n');
    expect(['debian/patches', 'debian/notes.patch', 'debian/README.source'].map(has)).toEqual([
      false,
      true,
      true,
    ]);
  });

  test('without a record of the last run, goes by names and keeps a copy', async () => {
    const { run, write, has } = await workplace(false);
    await run('fedora', '--config', 'patched.toml');
    write('other.patch', 'mine');
    const copy = /removed fix.patch \(a copy is in (.*)\)/.exec((await run('fedora', '--force')).stderr)?.[1];
    expect(['fix.patch', 'other.patch'].map(has)).toEqual([false, true]);
    expect(readFileSync(copy, 'utf8')).toBe(patch);
  });

  test("keeps a changelog's history", async () => {
    const { run, read, write } = await workplace();
    await run('debian');
    const history =
      'demo (0.9-2) unstable; urgency=low\n\n  * By hand.\n\n -- A <a@example.org>  Mon, 01 Jan 2024 00:00:00 +0000\n';
    const ours = read('debian/changelog');
    write('debian/changelog', history);
    await run('debian', '--force');
    expect(read('debian/changelog')).toBe(`${ours}\n${history}`);
    expect((await run('debian')).stderr).toContain('unchanged debian/changelog');
  });
});

test('a changelog entry for the same release is replaced only if it is still ours', () => {
  const entry = (version, words, signer) =>
    `demo (${version}) UNRELEASED; urgency=medium\n\n  * ${words}\n\n -- ${signer}\n`;
  const fresh = entry('1.0-1', 'Ours.', 'New');
  const merged = (existing) =>
    withHistory(Buffer.from(fresh), Buffer.from(existing, 'latin1')).toString('latin1');
  const older = entry('0.9-1', 'Caf\xe9.', 'Old');
  expect(merged(`${entry('1.0-1', 'Ours.', 'Old')}\n${older}`)).toBe(`${fresh}\n${older}`);
  expect(merged(entry('1:1.0-3', 'Theirs.', 'Old'))).toBe(entry('1:1.0-3', 'Theirs.', 'Old'));
});

test("-o takes - and the recipe's own file", async () => {
  const { run, cwd, read } = await workplace();
  const { stdout } = await run('fedora', '-o', '-');
  await run('fedora', '-o', 'out/mine.spec');
  await run('spack', '-o', 'out/package.py');
  expect(read('out/mine.spec')).toBe(stdout);
  expect((await run('debian', '-o', 'demo.spec')).status).toBe(2);
  expect([readdirSync(cwd), readdirSync(join(cwd, 'out'))]).toEqual([
    ['out', 'patched.toml', 'patches'],
    ['mine.spec', 'package.py'],
  ]);
});

test('--format json prints the recipe, and writes only with -o', async () => {
  const { run, read, has } = await workplace();
  const printed = JSON.parse((await run('fedora', '--format', 'json')).stdout);
  expect(printed).toMatchObject({ format: 1, target: 'fedora', name: 'demo', version: '1.0', notes: [] });
  expect(has('python-demo.spec')).toBe(false);
  expect(JSON.parse((await run('fedora', '--format', 'json', '-o', '.')).stdout)).toEqual(printed);
  expect(printed.files).toEqual([
    { path: 'python-demo.spec', content: read('python-demo.spec'), executable: false },
  ]);
});
