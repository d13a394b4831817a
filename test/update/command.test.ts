import { chmodSync, existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { savedFile } from '../helpers/recipes.js';
import { release, worldWith } from './world.js';

const spec = (version: string, more = '') => `Name: python-demo\nVersion: ${version}\nRelease: 1\n${more}`;
const releases = [release('1.0'), release('2.0', { requires: ['a'] }), release('3.0')];

test('--dry-run prints a diff, notes go to stderr, and markdown is a pull request', async () => {
  const files = { 'demo.spec': spec('1.0', 'Patch: lost.patch\n') };
  const world = await worldWith(files, ...releases);
  const dry = await world.run('update', '.', '--to', '2.0', '--dry-run', '--strict');
  expect(dry.status).toBe(1);
  expect(dry.stdout).toBe(
    '--- a/demo.spec\n+++ b/demo.spec\n@@ -1,4 +1,4 @@\n Name: python-demo\n-Version: 1.0\n+Version: 2.0\n Release: 1\n Patch: lost.patch\n',
  );
  expect(dry.stderr).toContain('review (patch-missing): demo.spec:4: lost.patch');
  expect(world.files()).toEqual(files);

  const { status, stdout } = await world.run('update', 'demo.spec', '--format', 'markdown');
  expect([status, world.files()['demo.spec']]).toEqual([0, spec('3.0', 'Patch: lost.patch\n')]);
  expect(stdout).toMatch(/^# Update demo to 3.0\n.*^- \[ \] `demo.spec:4`/ms);
  expect(await world.update()).toMatchObject({ old: '3.0', new: '3.0', files: [] });
});

test('diff takes a recipe as the old release', async () => {
  const world = await worldWith({ 'demo.spec': spec('1.0') }, ...releases);
  expect((await world.run('diff', 'demo.spec', 'demo==2.0')).stdout).toMatch(
    /^demo 1.0 -> 2.0\n.*added +a$/ms,
  );
});

test('--from and --to take files, and need no index', async () => {
  const world = await worldWith({ 'demo.spec': spec('1.0') });
  const [from, to] = releases.map(({ filename, content }) => savedFile(filename, content));
  await world.update({ from, to });
  expect([world.files()['demo.spec'], world.index.requests]).toEqual([spec('2.0'), []]);
});

test.each([
  [
    'Windows line endings and a byte-order mark',
    (text: string) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  ],
  ['mixed line endings', (text: string) => Buffer.from(text.replace(/(Version.*)\n/, '$1\r\n'))],
  ['a Latin-1 byte', (text: string) => Buffer.from(`# Zoë\n${text}`, 'latin1')],
  ['no last newline', (text: string) => Buffer.from(text.trimEnd())],
])('a file with %s keeps its bytes and its permissions', async (_, saved) => {
  const world = await worldWith({ 'demo.spec': saved(spec('1.0')) }, ...releases);
  const path = join(world.folder, 'demo.spec');
  chmodSync(path, 0o660);
  await world.update();
  expect([readFileSync(path), statSync(path).mode & 0o777]).toEqual([saved(spec('3.0')), 0o660]);
});

const conda = (url: string) =>
  `package:\n  name: demo\n  version: "1.0"\nsource:\n  url: ${url}\n  sha256: abc\n`;
const doubling = Array.from(
  { length: 18 },
  (_, index) => `%global m${index + 1} %m${index}%m${index}%m${index}\n`,
).join('');

test.each([
  [{ 'notes.txt': '' }, /no recipe at/],
  [{ 'a.spec': spec('1.0'), 'b.spec': spec('1.0') }, /holds 2 recipes/],
  [{ 'demo.spec': Buffer.from(spec('1.0'), 'utf16le') }, /not UTF-8/],
  [{ 'demo.spec': spec('%(touch ran)') }, /cannot be told without running/],
  [{ 'demo.spec': spec('%{lua: print(1)}') }, /cannot be told without running/],
  [{ 'demo.spec': `%global v %{v}\n${spec('%v')}` }, /cannot be told/],
  [
    {
      'demo.spec': `%global m0 1\n${doubling}${spec('%m8%m8%m8%m8%m8%m8%m8%m8%m8%m8%m8%m9%m9%m9%m9%m9%m18')}`,
    },
    /without end/,
  ],
  [{ 'demo.spec': spec('1.0^20240101gitabc') }, /cannot be changed/],
  [
    {
      'demo.spec': spec(
        '1.0',
        `Source: https://forge.example/archive/${'a'.repeat(40)}/demo-%{version}.tar.gz`,
      ),
    },
    /pinned to a commit/,
  ],
  [{ 'demo.spec': spec('0.1') }, /is for demo 0.1, but/],
  [{ 'meta.yaml': 'package: {' }, /line 1 is not YAML/],
  [{ 'meta.yaml': 'package:\n  version: {{ environ["V"] }}\n' }, /cannot be told/],
  [{ 'meta.yaml': conda('file:///demo-1.0.tar.gz') }, /is no web address/],
  [{ 'meta.yaml': conda('https://forge.example/latest.tar.gz') }, /does not follow the version/],
  [{ 'package.py': 'class PyDemo(PythonPackage):\n    version("1.0"\n' }, /is not Python/],
  [{ 'debian/control': 'Source: demo\n' }, /changelog/],
  [{ 'debian/control': 'Source: demo\n<<<<<<< HEAD\n' }, /line 2 is neither/],
])('a recipe that cannot be updated gets a message, and stays: %#', async (files, message) => {
  const world = await worldWith(files, ...releases);
  const before = world.files();
  await expect(world.update()).rejects.toMatchObject({
    message: expect.stringMatching(message),
    hint: expect.any(String),
  });
  expect([world.files(), existsSync('ran')]).toEqual([before, false]);
});

test('it goes neither back, nor to another project', async () => {
  const world = await worldWith({ 'demo.spec': spec('2.0') }, ...releases);
  await expect(world.update({ to: '1.0' })).rejects.toThrow(/newer than 1.0/);
  const other = savedFile('PKG-INFO', 'Metadata-Version: 2.2\nName: other\nVersion: 5\n');
  await expect(world.update({ to: other })).rejects.toThrow(/--to names other/);
});

test('a link out of the folder is neither read nor written', async () => {
  const world = await worldWith({ 'demo.spec': spec('1.0', 'Source: %{pypi_source demo}\n') }, ...releases);
  const outside = savedFile('outside', 'mine\n');
  symlinkSync(outside, join(world.folder, 'sources'));
  await world.update();
  expect(readFileSync(outside, 'utf8')).toBe('mine\n');
});
