import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { merge } from '../../src/commands/bulk/merge.js';
import { target as spack } from '../../src/targets/spack/index.js';
import { sha256 } from '../helpers/archives.js';
import { contentsOf, releaseOf, statusesOf, worldWith } from './world.js';

const spec = 'fedora/python-one.spec';

test('hand edits survive an update, even on the line next to a change', async () => {
  const world = await worldWith([releaseOf('one', '1.0')], ['one'], ['fedora', 'debian']);
  await world.run();
  world.edit(spec, '%autorelease', '%autorelease -b 5');
  world.edit(spec, '%build\n', '%build\nexport MINE=1\n');
  rmSync(join(world.output, 'debian/one/debian/watch'));
  world.publish('one', '2.0', 'scripts = { one = "demo:main" }');

  expect((await world.run({ update: true })).ok).toBe(true);
  expect(world.read(spec)).toMatch(
    /^Version: +2\.0\nRelease: +%autorelease -b 5\n.*^export MINE=1$.*^%\{_bindir\}\/one$/ms,
  );
  expect(existsSync(join(world.output, 'debian/one/debian/watch'))).toBe(false);
});

test('a recipe that was deleted whole comes back, and one in a former format goes', async () => {
  const world = await worldWith([releaseOf('one', '1.0')], ['one'], ['fedora', 'conda']);
  await world.run();
  rmSync(join(world.output, spec));
  expect((await world.run({ recipeFormat: 'v1' })).packages[0].files).toEqual([
    spec,
    'conda/one/recipe.yaml',
    'conda/one/meta.yaml',
  ]);
  expect(existsSync(join(world.output, 'conda/one/meta.yaml'))).toBe(false);
});

describe('a conflict', () => {
  async function conflicted() {
    const world = await worldWith([releaseOf('one', '1.0')], ['one']);
    await world.run();
    const generated = world.read(spec);
    world.edit(spec, 'Show how a recipe is made', 'My own words');
    const mine = world.read(spec);
    world.publish('one', '2.0', 'description = "Their new words"');
    return { world, generated, mine, report: await world.run({ update: true }) };
  }

  test('leaves the file, writes the proposal beside it, and lasts until that is deleted', async () => {
    const { world, mine, report } = await conflicted();
    expect(report).toMatchObject({
      ok: false,
      packages: [{ conflicts: [{ path: spec, proposal: `${spec}.proposed` }] }],
    });
    expect(world.read(spec)).toBe(mine);
    expect(world.read(`${spec}.proposed`)).toMatch(/^Version: +2\.0$.*^Summary: +Their new words$/ms);
    expect(statusesOf(await world.run())).toEqual({ one: 'conflict' });

    world.edit(spec, /1\.0$/m, '2.0');
    rmSync(join(world.output, `${spec}.proposed`));
    expect((await world.run()).ok).toBe(true);
    expect(world.read(spec)).toContain('My own words');
    expect((await world.run({ check: true })).ok).toBe(true);
  });

  test('comes back if the proposal is deleted while the recipe is still for the old version', async () => {
    const { world } = await conflicted();
    rmSync(join(world.output, `${spec}.proposed`));
    expect(statusesOf(await world.run())).toEqual({ one: 'conflict' });
    rmSync(join(world.output, `${spec}.proposed`));
    expect((await world.run({ check: true })).ok).toBe(false);
  });

  test('in debian/control comes back if its proposal is deleted unused, though the changelog has moved', async () => {
    const world = await worldWith([releaseOf('one', '1.0')], ['one'], ['debian']);
    const control = 'debian/one/debian/control';
    await world.run();
    world.edit(control, /^Description: .*/m, 'Description: my own words');
    world.publish('one', '2.0', 'description = "Their new words"');
    await world.run({ update: true });
    rmSync(join(world.output, `${control}.proposed`));
    expect((await world.run({ check: true })).ok).toBe(false);

    world.edit(control, 'my own words', 'my own new words');
    expect((await world.run()).ok).toBe(true);
    expect((await world.run({ check: true })).ok).toBe(true);
  });

  test('ends by itself when the edit is undone', async () => {
    const { world, generated } = await conflicted();
    world.write(spec, generated);
    expect((await world.run()).ok).toBe(true);
    expect(world.read(spec)).toContain('Their new words');
    expect(existsSync(join(world.output, `${spec}.proposed`))).toBe(false);
  });
});

describe('a recipe that a person wrote', () => {
  const written = (version: string, release: number, entries: string) =>
    `%global srcname one\n\nName: python-%{srcname}\nSummary: Mine\nVersion:\t${version}\nRelease: ${release}%{?dist}\n\n%changelog\n${entries}* Mon Mar 04 2024 Test Packager <packager@recipegen.example> - 1.0-3\n- Rebuilt\n`;

  async function worldWithRecipe() {
    const world = await worldWith([releaseOf('one', '1.0'), releaseOf('one', '2.0')], ['one']);
    world.write(spec, written('1.0', 3, ''));
    return world;
  }

  test('is not touched without --adopt', async () => {
    const world = await worldWithRecipe();
    expect(statusesOf(await world.run())).toEqual({ one: 'conflict' });
    expect(world.read(spec)).toBe(written('1.0', 3, ''));
    expect(await world.run({ adopt: true })).toMatchObject({ ok: true, packages: [{ version: '1.0' }] });
    expect(existsSync(join(world.output, `${spec}.proposed`))).toBe(false);
  });

  test('keeps its text when adopted, and takes updates from then on', async () => {
    const world = await worldWithRecipe();
    expect(await world.run({ adopt: true })).toMatchObject({
      ok: true,
      packages: [{ version: '1.0', files: [] }],
    });
    expect((await world.run({ check: true })).ok).toBe(true);

    expect((await world.run({ update: true })).ok).toBe(true);
    const entry = '* Mon Mar 04 2024 Test Packager <packager@recipegen.example> - 2.0-1\n- Update to 2.0\n\n';
    expect(world.read(spec)).toBe(written('2.0', 1, entry));
  });
});

test.each([
  ['both add a line at one place', 'a\nb', 'a\nmine\nb', 'a\nnew\nb', 'a\nmine\nnew\nb'],
  ['the person quotes differently', 'x\nv: "1"\ny', "X\nv:  '1'\nY", 'x\nv: "2"\ny', "X\nv:  '2'\nY"],
  ['the update is there already', 'a\n1\nb', 'A\n2\nb', 'a\n2\nb', 'A\n2\nb'],
])('the merge is clean when %s', (_, base, mine, generated, text) => {
  expect(merge(base, mine, generated)).toEqual({ text, conflict: false });
});

test.each([
  ['both change one line', 'a\n1\nb', 'a\nmine\nb', 'a\n2\nb'],
  ['the person removed a line that changes', 'a\n1\nb', 'a\nb', 'a\n2\nb'],
  ['the person changed a line that goes', 'a\n1\nb', 'a\nmine\nb', 'a\nb'],
])('it is a conflict when %s', (_, base, mine, generated) => {
  expect(merge(base, mine, generated).conflict).toBe(true);
});

test.each([
  ['a line goes that the person never had', 'a\nwheel\nb', 'A\nB', 'a\nb', 'A\nB'],
  [
    'a comment of ours that the person lacks changes',
    'v 1\n# line 5\nz',
    'v 1\nmine',
    'v 2\n# line 6\nz',
    'v 2\nmine',
  ],
  [
    'the person indents less',
    'r:\n    - a\nz',
    'r:\n  - a\nZ',
    'r:\n    - a\n    - b\nz',
    'r:\n  - a\n  - b\nZ',
  ],
  [
    'a repeated line changes in one place',
    'h\na 1\nr\na 1',
    'H\na 1\nR\na 1',
    'h\na 1\nr\na 2',
    'H\na 1\nR\na 2',
  ],
])("a person's own text merges cleanly when %s", (_, base, mine, generated, text) => {
  expect(merge(base, mine, generated)).toEqual({ text, conflict: false });
});

test("a proposal keeps every line of the person's but the one in conflict", () => {
  const ours = (version: string, range: string, more = '') =>
    `version: ${version}\nrun:\n- six ${range}\n${more}about:`;
  const mine = 'name: one\nversion: 1\nrun:\n- mine\n- six >=1.0\ntest: mine';
  expect(merge(ours('1', '>=1'), mine, ours('2', '>=2', '- idna\n'))).toEqual({
    text: 'name: one\nversion: 2\nrun:\n- mine\n- six >=2\n- idna\ntest: mine',
    conflict: true,
  });
});

test('a text that repeats one line without end is not merged', () => {
  const [base, mine, generated] = ['a', 'b', 'c'].map((end) => ' .\n'.repeat(1000) + end);
  expect(merge(base, mine, generated)).toEqual({ text: generated, conflict: true });
});

test('a state file with something other than lines is damaged', async () => {
  const world = await worldWith([releaseOf('one', '1.0')], ['one']);
  world.write('.recipegen/one/fedora.json', '{"format":1,"files":{"a":[{"toString":null}]}}');
  expect((await world.run()).packages[0].error.message).toMatch(/fedora.json is damaged/);
});

test('thousands of changes that have no place are one conflict', () => {
  expect(merge('a\nb\n'.repeat(1000), 'a\nmine', 'new')).toMatchObject({ conflict: true });
});

test('a target can say that two lines mean the same', () => {
  const [base, mine, generated] = [2, 1, 3].map((version) => `    pypi = "a/a-${version}.zip"\nz`);
  expect(merge(base, mine, generated).conflict).toBe(true);
  expect(merge(base, mine, generated, spack.isSameLine)).toEqual({ text: mine, conflict: false });
});

test("a new version starts conda's build number again", async () => {
  const world = await worldWith([releaseOf('one', '1.0')], ['one'], ['conda']);
  await world.run();
  world.edit('conda/one/meta.yaml', 'number: 0', 'number: 4');
  expect(statusesOf(await world.run())).toEqual({ one: 'unchanged' });
  world.publish('one', '2.0');
  await world.run({ update: true });
  expect(world.read('conda/one/meta.yaml')).toMatch(/version = "2.0".*number: 0$/ms);
});

describe('--adopt', () => {
  const path = 'one-feedstock/recipe/meta.yaml';
  const feedstock = (version: string, { content }, number: number, more = '') =>
    `package:\n  name: one\n  version: "${version}"\nsource:\n  url: https://index.example/packages/source/o/one/one-${version}.tar.gz\n  sha256: ${sha256(content)}\nbuild:\n  number: ${number}\nrequirements:\n  run:\n    - python\n${more}`;

  test('finds a feedstock where it lies, and updates it by meaning', async () => {
    const releases = [releaseOf('one', '1.0'), releaseOf('one', '2.0', 'dependencies = ["six>=1.5"]')];
    const world = await worldWith(releases, ['one'], ['conda']);
    world.write(path, feedstock('1.0', releases[0], 3));
    expect((await world.run({ adopt: true })).packages).toMatchObject([{ version: '1.0', files: [] }]);
    expect((await world.run({ update: true, check: true })).ok).toBe(false);
    expect((await world.run({ update: true })).packages).toMatchObject([{ files: [path] }]);
    expect(world.read(path)).toBe(feedstock('2.0', releases[1], 0, '    - six >=1.5\n'));

    world.write(path, feedstock('1.0', releases[0], 3));
    expect((await world.run({ check: true })).ok).toBe(false);
  });

  test('fails where it finds nothing, and writes nothing', async () => {
    const world = await worldWith([releaseOf('one', '1.0')], ['one'], ['conda']);
    const { ok, packages } = await world.run({ adopt: true });
    expect([ok, packages[0].error.message]).toEqual([false, expect.stringContaining('no conda recipe')]);
    expect(contentsOf(world.output)).toEqual({});
  });

  test('says why a recipe in our place cannot be read', async () => {
    const world = await worldWith([releaseOf('one', '1.0')], ['one'], ['conda']);
    world.write('conda/one/recipe.yaml', 'package: [\n');
    expect((await world.run({ adopt: true })).packages[0].error.message).toMatch(
      /recipe.yaml: line \d is not YAML/,
    );
  });
});
