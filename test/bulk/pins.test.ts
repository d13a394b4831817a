import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sha256 } from '../helpers/archives.js';
import { contentsOf, releaseOf, statusesOf, worldWith } from './world.js';

const allTargets = ['fedora', 'debian', 'conda', 'spack'];
const versionsOf = ({ packages }) => packages.map(({ version }) => version);

test('each target has its folder, each package its pin, and a second run changes no byte', async () => {
  const release = releaseOf('one', '1.0');
  const world = await worldWith([release], ['One'], allTargets);
  expect(statusesOf(await world.run())).toEqual({ one: 'changed' });
  const first = contentsOf(world.output);
  expect(Object.keys(first)).toEqual(
    expect.arrayContaining([
      'fedora/python-one.spec',
      'debian/one/debian/control',
      'conda/one/meta.yaml',
      'spack/py_one/package.py',
    ]),
  );
  expect(first['.recipegen/one/pin.toml']).toBe(
    `format = 1\nversion = "1.0"\nsha256 = "${sha256(release.content)}"\nfilename = "one-1.0.tar.gz"\n`,
  );
  expect(statusesOf(await world.run())).toEqual({ one: 'unchanged' });
  expect(contentsOf(world.output)).toEqual(first);
});

test('pins stay until --update moves them, within what the manifest allows', async () => {
  const world = await worldWith([releaseOf('one', '1.0'), releaseOf('two', '1.0')], ['one<3', 'two']);
  await world.run();
  for (const version of ['2.0', '3.0'])
    for (const name of ['one', 'two']) world.publish(name, version, 'dependencies = ["six"]');
  expect(versionsOf(await world.run())).toEqual(['1.0', '1.0']);

  const updated = await world.run({ update: ['One'] });
  expect(versionsOf(updated)).toEqual(['2.0', '1.0']);
  expect(updated.packages[0].diff.changes).toMatchObject([{ change: 'added', name: 'six' }]);
  expect(versionsOf(await world.run({ update: true }))).toEqual(['2.0', '3.0']);

  world.list(['one<2', 'two']);
  expect(versionsOf(await world.run())).toEqual(['1.0', '3.0']);
});

test("an update adds to Debian's changelog, and to Spack's versions", async () => {
  const world = await worldWith([releaseOf('one', '1.0')], ['one'], ['debian', 'spack']);
  await world.run();
  const changelog = world.read('debian/one/debian/changelog');
  world.publish('one', '2.0');
  await world.run({ update: true, maintainer: 'Second Packager <second@recipegen.example>' });
  const updated = world.read('debian/one/debian/changelog');
  expect(updated).toMatch(/^\S+ \(2\.0-1\)/);
  expect(updated.endsWith(`\n\n${changelog}`)).toBe(true);
  expect(world.read('spack/py_one/package.py').match(/version\("[\d.]+"/g)).toEqual([
    'version("2.0"',
    'version("1.0"',
  ]);
  await world.run();
  expect(world.read('debian/one/debian/changelog')).toBe(updated);
});

test('--check writes nothing, needs no network, and fails only if a file would change', async () => {
  const world = await worldWith([releaseOf('one', '1.0')], ['one']);
  expect((await world.run({ check: true })).ok).toBe(false);
  expect(contentsOf(world.output)).toEqual({});

  await world.run();
  world.edit('fedora/python-one.spec', '%build\n', '%build\n# mine\n');
  world.publish('one', '2.0');
  const [before, requests] = [contentsOf(world.output), world.index.requests.length];
  expect((await world.run({ check: true })).ok).toBe(true);
  expect(world.index.requests).toHaveLength(requests);
  expect((await world.run({ check: true, update: true })).ok).toBe(false);

  world.list(['one'], '[overrides.one]\nneeds = ["zlib"]');
  expect((await world.run({ check: true })).packages).toMatchObject([
    { status: 'changed', files: ['fedora/python-one.spec'] },
  ]);
  expect(contentsOf(world.output)).toEqual(before);
});

test('a pinned file that was replaced on the index is refused', async () => {
  const releases = [releaseOf('one', '1.0')];
  const world = await worldWith(releases, ['one']);
  await world.run();
  releases[0] = releaseOf('one', '1.0', 'dependencies = ["evil"]');
  rmSync(join(world.folder, 'cache'), { recursive: true });
  expect((await world.run()).packages[0].error.message).toContain('wrong hash');
});

test('a plain list, saved on Windows, may name files beside it', async () => {
  const world = await worldWith([releaseOf('one', '1.0')], []);
  const { filename, content } = releaseOf('two', '1.0');
  writeFileSync(join(world.folder, filename), content);
  const list = join(world.folder, 'packages.txt');
  writeFileSync(list, Buffer.from(`\uFEFF# ours\r\none >= 1  # why\r\n\r\n./${filename}`, 'utf16le'));
  expect(statusesOf(await world.run({ targets: ['conda'] }, list))).toEqual({
    one: 'changed',
    two: 'changed',
  });
});

test('packages whose files would clash get a folder each', async () => {
  const world = await worldWith(
    [releaseOf('one', '1.0'), releaseOf('python-one', '1.0')],
    ['one', 'python-one'],
  );
  expect((await world.run()).packages.flatMap(({ files }) => files)).toEqual([
    'fedora/one/python-one.spec',
    'fedora/python-one/python-one.spec',
  ]);
});

test.each([
  ['a newer format', 'pin.toml', 'format = 1', 'format = 2', 'newer format'],
  ['a path that leads out', 'fedora.json', '"python-one.spec"', '"../../manifest.toml"', 'is damaged'],
])('state with %s is refused', async (_, file, from, to, cause) => {
  const world = await worldWith([releaseOf('one', '1.0')], ['one']);
  await world.run();
  world.edit(`.recipegen/one/${file}`, from, to);
  expect((await world.run()).packages[0].error.message).toContain(cause);
});
