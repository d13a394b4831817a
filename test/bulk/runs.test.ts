import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildOrder } from '../../src/commands/bulk/order.js';
import { bulkWriters } from '../../src/commands/bulk/report.js';
import { makeSdist } from '../helpers/archives.js';
import { faults } from '../helpers/index-server.js';
import { contentsOf, releaseOf, statusesOf, worldWith } from './world.js';

const names = Array.from({ length: 12 }, (_, index) => `pkg${index}`);
const manyPackages = () =>
  worldWith(
    names.map((name) => releaseOf(name, '1.0')),
    names,
    ['fedora', 'debian'],
  );

/** What one undisturbed run writes. The output folder is left empty. */
async function cleanRun(world) {
  expect((await world.start().done).status).toBe(0);
  const contents = contentsOf(world.output);
  rmSync(world.output, { recursive: true });
  return contents;
}

test('a missing package, a failing index and a bad line stop no other package', async () => {
  const world = await worldWith(
    [releaseOf('one', '1.0'), releaseOf('two', '1.0')],
    ['gone', 'one', 'two', 'bad >> line'],
  );
  world.index.inject(/\/two\/$/, faults.status(503), 9);
  const { status, stderr } = await world.start().done;
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^bad \(number 4\): .*not a requirement.*\ngone: .*gone.*\ntwo: .*503.*\n4 packages: 1 changed, 3 failed\n$/m,
  );
  expect(Object.keys(contentsOf(world.output)).sort()).toEqual([
    '.recipegen/one/fedora.json',
    '.recipegen/one/pin.toml',
    'fedora/python-one.spec',
  ]);
});

test('three shards touch different files, and together equal one run', async () => {
  const world = await manyPackages();
  await world.run({ jobs: 1 });
  const shards = [];
  for (const index of [1, 2, 3]) {
    const output = join(world.folder, `shard${index}`);
    await world.run({ shard: `${index}/3`, output });
    shards.push(contentsOf(output));
  }
  const whole = contentsOf(world.output);
  expect(Object.assign({}, ...shards)).toEqual(whole);
  expect(shards.flatMap(Object.keys)).toHaveLength(Object.keys(whole).length);
  expect(shards).not.toContainEqual({});
});

test('a run that is killed leaves every file whole, and the next one finishes', async () => {
  const world = await manyPackages();
  const expected = await cleanRun(world);
  const { child, done } = world.start();
  world.index.inject(/\/pkg8\/$/, () => child.kill('SIGKILL'), 1);
  expect((await done).status).toBeNull();
  const written = Object.entries(contentsOf(world.output)).filter(([path]) => !path.includes('.staging'));
  expect(expected).toMatchObject(Object.fromEntries(written));
  expect(written.length).toBeLessThan(Object.keys(expected).length);

  expect((await world.start().done).status).toBe(0);
  expect(contentsOf(world.output)).toEqual(expected);
});

test('an update that stopped after any one of its files is finished by a plain run', async () => {
  const world = await worldWith([releaseOf('one', '1.0')], ['one'], ['fedora', 'debian']);
  await world.run();
  world.edit('fedora/python-one.spec', '%autorelease', '%autorelease -b 5');
  const before = contentsOf(world.output);
  world.publish('one', '2.0', 'dependencies = ["six"]');
  const { packages } = await world.run({ update: true });
  const after = contentsOf(world.output);

  const order = [
    '.recipegen/one/pin.toml',
    ...packages[0].files,
    '.recipegen/one/fedora.json',
    '.recipegen/one/debian.json',
  ];
  for (let done = 1; done < order.length; done++) {
    for (const path of order.slice(done)) world.write(path, before[path]);
    expect((await world.run()).ok).toBe(true);
    expect(contentsOf(world.output)).toEqual(after);
  }
});

test('two runs at once give what one gives', async () => {
  const world = await manyPackages();
  const expected = await cleanRun(world);
  rmSync(join(world.folder, 'cache'), { recursive: true });
  const results = await Promise.all([world.start().done, world.start().done]);
  expect(results.map(({ status }) => status)).toEqual([0, 0]);
  expect(contentsOf(world.output)).toEqual(expected);
});

test('--recursive adds what the distribution lacks, orders the builds and names cycles', async () => {
  const needing = (name: string, ...others: string[]) =>
    releaseOf(name, '1.0', `dependencies = ${JSON.stringify(others)}`);
  const releases = [
    needing('app', 'ping', 'six'),
    needing('ping', 'pong'),
    needing('pong', 'ping', 'base'),
    needing('base'),
  ];
  const world = await worldWith(releases, ['app'], ['debian']);
  const repository = join(world.folder, 'Packages');
  writeFileSync(
    repository,
    'Package: python3-six\nVersion: 1.17.0-1\n\nPackage: python3-setuptools\nVersion: 78.1-1\n',
  );
  const options = { recursive: true, checkAvailable: [repository] };
  const report = await world.run(options);
  expect(report).toMatchObject({
    ok: true,
    buildOrder: ['base', 'ping', 'pong', 'app'],
    cycles: [['ping', 'pong']],
  });

  const shards = [
    await world.run({ ...options, shard: '1/2' }),
    await world.run({ ...options, shard: '2/2' }),
  ];
  expect(shards.flatMap((shard) => Object.keys(statusesOf(shard))).sort()).toEqual([
    'app',
    'base',
    'ping',
    'pong',
  ]);
});

test('--recursive notes no dependency as missing that it packages', async () => {
  const releases = [
    releaseOf('demo-app', '1.0', 'dependencies = ["demo-added", "demo-listed"]'),
    releaseOf('demo-added', '1.0'),
    releaseOf('demo-listed', '1.0'),
  ];
  const world = await worldWith(releases, ['demo-app', 'demo-listed']);
  const codesOf = ({ packages }) => packages.flatMap(({ notes }) => notes.map(({ code }) => code));
  expect(codesOf(await world.run())).toContain('dependency-unavailable');
  expect(codesOf(await world.run({ recursive: true }))).not.toContain('dependency-unavailable');
});

test('a very long chain has a build order too', () => {
  const chain = new Map(Array.from({ length: 20_000 }, (_, index) => [`p${index}`, [`p${index + 1}`]]));
  expect(buildOrder(chain).buildOrder.slice(0, 2)).toEqual(['p19999', 'p19998']);
});

test('reports are written by their ending', async () => {
  const world = await worldWith([releaseOf('one', '1.0')], ['one', 'gone']);
  const files = ['r.json', 'r.md', 'r.xml'].map((name) => join(world.folder, name));
  await world.start(...files.flatMap((file) => ['--report', file])).done;
  const [json, markdown, junit] = files.map((file) => readFileSync(file, 'utf8'));
  expect(statusesOf(JSON.parse(json))).toEqual({ gone: 'failed', one: 'changed' });
  expect(markdown).toContain('| `one` | 1.0 | changed |');
  expect(junit).toContain('tests="2" failures="1"');
  expect((await world.start('--report', 'r.txt').done).status).toBe(2);
});

test.each(['md', 'xml'])("upstream's text stays text in a report.%s", (ending) => {
  const message = '</failure><img src=x>\n# [link](https://evil.example) @all \x1b';
  const result = {
    name: 'one',
    status: 'failed',
    files: [],
    conflicts: [],
    unavailable: [],
    notes: [{ target: 'fedora', message }],
    error: { message, hint: '' },
  };
  const text = bulkWriters[ending]({ check: false, packages: [result], buildOrder: [], cycles: [] });
  expect(text).toContain('img src=x');
  expect(text).not.toMatch(ending === 'md' ? /<img|\[link|https:|@all|\n# \S*link/ : /<img|[^\n\P{Cc}]/u);
});

test('a reading that a limit cut short is not reused once the limit is raised', async () => {
  const content = makeSdist('slow-1.0', {
    'PKG-INFO': 'Metadata-Version: 1.0\nName: slow\nVersion: 1.0\n',
    'setup.py': `from setuptools import setup\n${'x = [1, 2, 3]\n'.repeat(3000)}setup(install_requires=["late"])\n`,
    'slow.py': '',
  });
  const world = await worldWith([{ filename: 'slow-1.0.tar.gz', content }], ['slow'], ['conda']);
  const recipe = () => Object.values(contentsOf(join(world.output, 'conda'))).join('');
  await world.run({ limits: { 'evaluator-steps': 2000 } });
  expect(recipe()).not.toContain('- late');
  await world.run();
  expect(recipe()).toContain('- late');
});
