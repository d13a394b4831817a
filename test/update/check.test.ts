import { expect, test } from 'vitest';
import { pypi, release, worldWith } from './world.js';

const current = release('1.0', {
  requires: ['aa>=2,<5', 'bb', 'win; os_name=="nt"', 'old; python_version<"3.8"'],
  project: 'requires-python = ">=3.12"\noptional-dependencies = { speed = ["fast"] }',
  files: { 'demo/__init__.py': 'def load():\n    import yaml\n' },
});

const meta = ({ hash = current.hash, license = 'MIT', python = '3.12', run = ['aa >=2,<5', 'bb'] } = {}) =>
  `package:\n  name: demo\n  version: "1.0"\nsource:\n  url: ${pypi}/demo-1.0.tar.gz\n  sha256: ${hash}\nabout:\n  license: ${license}\nrequirements:\n  host:\n    - setuptools\n  run:\n${[`python >=${python}`, ...run].map((line) => `    - ${line}\n`).join('')}`;

async function findingsOf(files, options = {}, releases = [current]) {
  const { recipes } = await (await worldWith(files, ...releases)).check(options);
  return recipes.flatMap(
    ({ findings, error }) => error?.message ?? findings.map(({ line, accept }) => `${line} ${accept}`),
  );
}

test.each([
  ['a right recipe', {}, []],
  ['a missing requirement', { run: ['aa >=2,<5'] }, ['12 requirement-missing:bb']],
  ['a floor that is too low', { run: ['aa >=1,<5', 'bb'] }, ['14 requirement-bound:aa']],
  ['a missing cap', { run: ['aa >=2', 'bb'] }, ['14 requirement-bound:aa']],
  ['a stricter bound', { run: ['aa >=3,<4', 'bb >=1'] }, []],
  ['a stale requirement', { run: ['aa >=2,<5', 'bb', 'six'] }, ['16 requirement-stale:six']],
  [
    'one of an extra, one that the code imports, and one with a reason',
    { run: ['aa >=2,<5', 'bb', 'fast', 'pyyaml', 'six  # for plug-ins'] },
    [],
  ],
  ['one that is commented out', { run: ['aa >=2,<5  # but not bb'] }, []],
  ['a wrong checksum', { hash: 'abc' }, ['6 checksum-wrong:demo-1.0.tar.gz']],
  ['a wrong licence', { license: 'Apache-2.0' }, ['8 license-wrong:Apache-2.0']],
  ['a further licence', { license: 'MIT AND Zlib' }, []],
  ['a low Python floor', { python: '3.9' }, ['13 python-floor:3.12']],
])('%s', async (_, recipe, findings) => {
  expect(await findingsOf({ 'meta.yaml': meta(recipe) })).toEqual(findings);
});

test('each format is held to what it must list', async () => {
  const files = {
    'a/demo.spec':
      'Name: python-demo\nVersion: 1.0\nRequires: python3-six\n%generate_buildrequires\n%pyproject_buildrequires\n',
    'b/debian/control':
      'Source: demo\nBuild-Depends: python3-aa (>= 1)\n\nPackage: python3-demo\nDepends: ${python3:Depends}\n',
    'b/debian/changelog': 'demo (1.0-1) unstable; urgency=low\n',
    'c/package.py': `class PyDemo(PythonPackage):\n    pypi = "demo/demo-0.1.tar.gz"\n    version("1.0", sha256="${current.hash}")\n    with default_args(type=("build", "run")):\n        depends_on("py-setuptools")\n        depends_on("py-aa@2:4")\n        depends_on("py-bb", when="@:0.9")\n        depends_on("py-six", when="@:0.9")\n`,
  };
  expect(await findingsOf(files)).toEqual([
    '3 requirement-stale:python3-six',
    '2 requirement-missing:python3-setuptools',
    '2 requirement-bound:python3-aa',
    '3 requirement-missing:py-bb',
  ]);
});

test('a finding can be accepted, by its code or alone, in recipegen.toml', async () => {
  const world = await worldWith(
    { 'meta.yaml': meta({ run: ['aa >=2,<5', 'bb', 'six', 'mock'] }) },
    current,
    release('2.0'),
  );
  world.write(
    'recipegen.toml',
    '[overrides.demo]\nreason = "Plug-ins want it"\naccept = ["requirement-stale:six"]\n',
  );
  const { status, stdout } = await world.run('check', '.');
  expect([status, stdout.match(/^meta.yaml:\d+|\[.*\]$/gm)]).toEqual([
    1,
    ['meta.yaml:3', '[newer-release:2.0]', 'meta.yaml:17', '[requirement-stale:mock]'],
  ]);
  expect(await world.run('check', '.', '--accept', 'newer-release,requirement-stale')).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test("each request is reported, a worker's too", async () => {
  const world = await worldWith(
    Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`${index}/meta.yaml`, meta()])),
    current,
  );
  const activities = [];
  await world.check({ jobs: 2, onActivity: ({ kind }) => activities.push(kind) });
  expect(activities.filter((kind) => kind === 'request')).toHaveLength(world.index.requests.length);
});

test('recipes below a recipe are checked too, but not the sources that lie with one', async () => {
  const world = await worldWith(
    {
      'recipe/meta.yaml': meta(),
      'more/other/meta.yaml': meta(),
      'demo-1.0/pyproject.toml': '',
      'demo-1.0/demo/package.py': '',
    },
    current,
  );
  const { stdout } = await world.run('check', '.', '--format', 'json');
  expect(JSON.parse(stdout).recipes.map(({ path }) => path)).toEqual([
    'more/other/meta.yaml',
    'recipe/meta.yaml',
  ]);
});

test('a tree is checked in workers and shards, and a broken recipe stops no other', async () => {
  const files = Object.fromEntries(
    Array.from({ length: 12 }, (_, index) => [`${index}/recipe/meta.yaml`, index ? meta() : '[']),
  );
  const world = await worldWith(files, current);
  const { status, stdout } = await world.run(
    'check',
    '.',
    '--jobs',
    '2',
    '--format',
    'json',
    '--report',
    'r.xml',
  );
  expect([status, JSON.parse(stdout).recipes.map((recipe) => recipe.status)]).toEqual([
    1,
    ['failed', ...Array(11).fill('ok')],
  ]);
  expect(world.files()['r.xml']).toContain('tests="12" failures="1"');
  const shards = [await world.check({ shard: '1/2' }), await world.check({ shard: '2/2' })];
  expect(new Set(shards.flatMap(({ recipes }) => recipes.map(({ path }) => path))).size).toBe(12);
  expect(shards[0].recipes.length + shards[1].recipes.length).toBe(12);
});

test.each([
  ['GPL-3.0-only', []],
  ['GPL-1.0-only', ['license-wrong']],
])('under GPL-2.0-or-later, a recipe that says %s gets %j', async (license, codes) => {
  const upstream = release('1.0', { project: 'license = "GPL-2.0-or-later"', files: { LICENSE: undefined } });
  const spec = `Name: python-demo\nVersion: 1.0\nLicense: ${license}\n`;
  const { recipes } = await (await worldWith({ 'demo.spec': spec }, upstream)).check();
  expect(recipes[0].findings.map(({ code }) => code)).toEqual(codes);
});
