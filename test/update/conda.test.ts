import { expect, test } from 'vitest';
import { makeWheel, sha256 } from '../helpers/archives.js';
import { pypi, release, updated, worldWith } from './world.js';

const meta = ({
  version = '1.0',
  top = '',
  build = '  noarch: python\n',
  host = '',
  run = '',
  rest = '',
}) => `{% set name = "demo" %}
{% set version = "${version}" %}
${top}
package:
  name: {{ name|lower }}
  version: {{ version }}

source:
  url: https://index.example/packages/source/{{ name[0] }}/{{ name }}/{{ name }}-{{ version }}.tar.gz
  sha256: HASH

build:
  number: 0
${build}
requirements:
  host:
    - pip
${host}  run:
${run}${rest}`;

const items = (...lines: string[]) =>
  lines.map((line) => `    ${line.startsWith('#') ? '' : '- '}${line}\n`).join('');

async function expectUpdate(before, after, old, fresh, notes = []) {
  expect(await updated('recipe/meta.yaml', meta(before), old, fresh)).toMatchObject({
    text: meta({ ...before, ...after, version: '2.0' }),
    notes: notes.map((note) => expect.stringContaining(note)),
  });
}

test.each([
  ['moves a bound', ['a >=1'], ['a>=1'], ['a>=2'], ['a >=2']],
  ['keeps the order and spacing of clauses', ['a <9, >=1.0'], ['a>=1,<9'], ['a>=2,<9'], ['a <9, >=2']],
  ['bounds a bare name', ['a'], ['a'], ['a>=2'], ['a >=2']],
  ['drops a bound', ['a >=1,<2.0a0'], ['a>=1,<2'], ['a>=1'], ['a >=1']],
  ['follows a series', ['a 1.*'], ['a==1.*'], ['a==2.*'], ['a 2.*']],
  ['follows an exclusion', ['a >=1,!=1.5.0'], ['a>=1,!=1.5'], ['a>=2,!=2.1.1'], ['a >=2,!=2.1.1']],
  ['leaves a cap that the packager lifted', ['a >=1'], ['a>=1,<2'], ['a>=1,<3'], ['a >=1']],
  ['leaves what upstream did not change', ['a', 'mine'], ['a>=1', 'b'], ['a>=1', 'b'], ['a', 'mine']],
  ['knows other spellings', ['Foo_Bar >=1'], ['foo.bar>=1'], ['foo-bar>=2'], ['Foo_Bar >=2']],
  ['keeps a package whose name only looks alike', ['a', 'a-core'], ['a', 'a-core'], ['a-core'], ['a-core']],
  [
    'keeps the package that two projects share',
    ['psycopg2'],
    ['psycopg2-binary'],
    ['psycopg2'],
    ['psycopg2'],
  ],
  ['adds in order', ['a', 'c', 'd'], ['a', 'c', 'd'], ['a', 'b', 'c', 'd'], ['a', 'b', 'c', 'd']],
  [
    'adds at the end of an unsorted list',
    ['d', 'a', 'c'],
    ['a', 'c', 'd'],
    ['a', 'b', 'c', 'd'],
    ['d', 'a', 'c', 'b'],
  ],
  [
    'removes, and keeps comments',
    ['# why', 'a  # because', 'b'],
    ['a', 'b'],
    ['b'],
    ['# why', '# because', 'b'],
  ],
  [
    'removes what only an old Python needed',
    ['a  # [py<38]', 'b'],
    ['a; python_version<"3.8"', 'b'],
    ['b'],
    ['b'],
  ],
  ['adds nothing for a Python that it does not serve', ['b'], ['b'], ['a; python_version<"3.8"', 'b'], ['b']],
  [
    'adds a backport to a noarch package for all',
    ['b'],
    ['b'],
    ['b', 'tomli; python_version<"3.11"'],
    ['b', 'tomli'],
  ],
  [
    'takes the strictest of several lines',
    ['a >=2'],
    ['a>=1', 'a>=2; python_version>="3.12"'],
    ['a>=1', 'a>=3; python_version>="3.12"'],
    ['a >=3'],
  ],
])('%s', async (_, before, old, fresh, after) => {
  await expectUpdate(
    { run: items(...before) },
    { run: items(...after) },
    { requires: old },
    { requires: fresh },
  );
});

test.each([
  ['a stricter bound stays', 'a >=3', 'a>=2', 'a >=3', 'bound-kept'],
  ['a cap stays', 'a >=1,<5', 'a>=2', 'a >=2,<5', undefined],
  ['a cap in the way goes', 'a >=1,<2', 'a>=2', 'a >=2', 'cap-dropped'],
  ['alternatives are left', 'a 1.0|1.2', 'a>=2', 'a 1.0|1.2', 'change-not-applied'],
])("of a packager's own bounds, %s", async (_, before, fresh, after, code) => {
  const notes = code ? [`20 ${code}`] : [];
  await expectUpdate(
    { run: items(before) },
    { run: items(after) },
    { requires: ['a>=1'] },
    { requires: [fresh] },
    notes,
  );
});

test('a bound is changed in its variable', async () => {
  const top = (low: number) => `{% set low = "${low}" %}`;
  await expectUpdate(
    { top: top(1), run: items('a >={{ low }}') },
    { top: top(2) },
    { requires: ['a>=1'] },
    { requires: ['a>=2'] },
  );
});

test('a compiled recipe gets selectors, and a noarch one a note', async () => {
  const fresh = { requires: ['a', 'b; sys_platform == "win32"'] };
  await expectUpdate(
    { build: '', run: items('a') },
    { run: items('a', 'b  # [win]') },
    { requires: ['a'] },
    fresh,
  );
  await expectUpdate({ run: items('a') }, {}, { requires: ['a'] }, fresh, ['Upstream now needs b']);
});

test('a condition moves', async () => {
  const below = (minor: number) => ({ requires: ['b', `a; python_version < "3.${minor}"`] });
  await expectUpdate(
    { build: '', run: items('b', 'a  # [py<311]') },
    { run: items('b', 'a  # [py<313]') },
    below(11),
    below(13),
  );
});

test('a line for newer Pythons joins the plain one, and two lines become one', async () => {
  const [plain, split] = [
    { requires: ['a>=1', 'b'] },
    { requires: ['a>=1', 'b', 'a>=2; python_version>="3.13"'] },
  ];
  await expectUpdate(
    { build: '', run: items('b', 'a >=1') },
    { run: items('b', 'a >=1', 'a >=2  # [py>=313]') },
    plain,
    split,
  );
  const either = { requires: ['b', 'a>=0.5; python_version<"3.13"', 'a>=2; python_version>="3.13"'] };
  await expectUpdate(
    { build: '', run: items('b', 'a >=0.5  # [py<313]', 'a >=2  # [py>=313]') },
    { run: items('b', 'a >=1') },
    either,
    plain,
  );
});

test("a library's series moves, beside its bare name too", async () => {
  const needing = (minor: number) => ({
    tables: `[external]\nhost-requires = ["dep:generic/libgit2@>=1.${minor},<1.${minor + 1}"]`,
  });
  const host = (minor: number) => items('libgit2', `libgit2 1.${minor}`);
  await expectUpdate(
    { build: '', host: host(7), run: items('python') },
    { host: host(8) },
    needing(7),
    needing(8),
  );
});

test('a new backend takes the place of the old', async () => {
  const fresh = { build: ['hatchling>=1.27'], backend: 'hatchling.build' };
  await expectUpdate(
    { host: items('setuptools'), run: items('python') },
    { host: items('hatchling >=1.27') },
    {},
    fresh,
  );
});

test.each([
  ['a bound', { run: items('python >=3.8,<4') }, { run: items('python >=3.12,<4') }],
  [
    'a new python_min',
    { run: items('python >={{ python_min }}') },
    { top: '{% set python_min = "3.12" %}\n' },
  ],
  [
    'its own python_min',
    { top: '{% set python_min = "3.11" %}', run: items('python >={{ python_min }}') },
    { top: '{% set python_min = "3.12" %}' },
  ],
  [
    'a skip',
    { build: '  skip: true  # [win or py<=38]\n', run: items('python') },
    { build: '  skip: true  # [win or py<312]\n' },
  ],
  ['a new skip', { build: '', run: items('python') }, { build: '  skip: true  # [py<312]\n' }],
])('the Python floor moves in %s', async (_, before, after) => {
  await expectUpdate(
    before,
    after,
    { project: 'requires-python = ">=3.8"' },
    { project: 'requires-python = ">=3.12"' },
  );
});

test('scripts and licence files follow', async () => {
  const recipe = (scripts: string[], license: string) => ({
    build: `  noarch: python\n  entry_points:\n${items(...scripts)}`,
    run: items('python'),
    rest: `about:\n  license_file: ${license}\n`,
  });
  await expectUpdate(
    recipe(['demo=demo:main'], 'LICENSE'),
    recipe(['demo=demo:run', 'more=demo:more'], 'LICENSE.txt'),
    { project: 'scripts = { demo = "demo:main" }' },
    {
      project: 'scripts = { demo = "demo:run", more = "demo:more" }',
      files: { LICENSE: undefined, 'LICENSE.txt': 'The MIT licence applies.\n' },
    },
  );
});

test('recipe.yaml: each output follows its own extra, and no other extra counts', async () => {
  const recipe = (version: string, number: number, run: string, speed: string) => `context:
  version: "${version}"
recipe:
  name: demo-split
  version: \${{ version }}
source:
  - url: ${pypi}/demo-\${{ version }}.tar.gz
    sha256: HASH
build:
  number: ${number}
outputs:
  - package:
      name: demo
    requirements:
      host: [pip, setuptools]
      run:
        - a
${run}  - package:
      name: demo-with-speed
    requirements:
      run:
        - \${{ pin_subpackage('demo', exact=True) }}
${speed}`;
  const branch = (condition: string, name: string) => `        - if: ${condition}\n          then: ${name}\n`;
  const { text, notes } = await updated(
    'recipe.yaml',
    recipe('1.0', 7, branch('win', 'b'), '        - s >=1\n'),
    {
      requires: ['a', 'b; os_name=="nt"'],
      project: 'optional-dependencies = { speed = ["s>=1"], other = ["o"] }',
    },
    {
      requires: ['a', 'c; python_version<"3.12"'],
      project: 'optional-dependencies = { speed = ["s>=2", "t"], other = ["p"] }',
    },
  );
  expect(text).toBe(
    recipe('2.0', 0, branch('match(python, "<3.12")', 'c'), '        - s >=2\n        - t\n'),
  );
  expect(notes).toEqual([]);
});

test("an address follows the archive's name, and leaves a path by hash", async () => {
  const hashed = `https://index.example/packages/ab/cd/${'e'.repeat(60)}/Demo-{{ version }}.tar.gz`;
  const before = meta({ run: items('python') }).replace(/url: .*/, `url: ${hashed}`);
  const { text } = await updated('meta.yaml', before, { stem: 'Demo' });
  expect(text).toContain(`url: ${pypi}/demo-{{ version }}.tar.gz\n  sha256: HASH\n`);
});

test('a recipe of a wheel gets the new wheel, though there is an sdist', async () => {
  const wheel = { filename: 'demo-2.0-py3-none-any.whl', content: makeWheel('demo', '2.0') };
  const recipe = (version: string, hash: string) =>
    `package:\n  version: "${version}"\nsource:\n  url: https://index.example/packages/py3/d/demo/demo-${version}-py3-none-any.whl\n  sha256: ${hash}\n`;
  const world = await worldWith({ 'meta.yaml': recipe('1.0', 'abc') }, release('1.0'), release('2.0'), wheel);
  await world.update();
  expect(world.files()['meta.yaml']).toBe(recipe('2.0', sha256(wheel.content)));
});

test('a second source is fetched from its own address, and nothing is written if that fails', async () => {
  const releases = [release('1.0'), release('2.0')];
  const world = await worldWith({}, ...releases);
  const recipe = (version: string, main: string, second: string) =>
    `{% set version = "${version}" %}\npackage:\n  name: demo\n  version: {{ version }}\nsource:\n  - url: ${pypi}/demo-{{ version }}.tar.gz\n    sha256: ${main}\n  - url: ${world.index.origin}/files/manual_{{ version }}.txt\n    sha256: ${second}\n  - url: ${world.index.origin}/fixed.txt\n    sha256: abc\n`;
  const before = recipe('1.0', releases[0].hash, sha256('old'));
  world.write('meta.yaml', before);
  await expect(world.update()).rejects.toThrow(/manual_2.0.txt cannot be hashed/);
  expect(world.files()).toEqual({ 'meta.yaml': before });

  world.index.files.push({ filename: 'manual_2.0.txt', content: Buffer.from('new') });
  await world.update();
  expect(world.files()).toEqual({ 'meta.yaml': recipe('2.0', releases[1].hash, sha256('new')) });
});

test('a project that no index has is read from its own address', async () => {
  const world = await worldWith({});
  const releases = ['1.0', '2.0'].map((version) => ({ ...release(version), filename: `v${version}.tar.gz` }));
  world.index.files.push(...releases);
  const recipe = (version: string, { hash }) =>
    `package:\n  name: demo\n  version: "${version}"\nsource:\n  url: ${world.index.origin}/files/v${version}.tar.gz\n  sha256: ${hash}\n`;
  world.write('meta.yaml', recipe('1.0', releases[0]));
  await world.update({ to: '2.0' });
  expect(world.files()['meta.yaml']).toBe(recipe('2.0', releases[1]));
});

test('a package that conda-forge pins stays bare in host', async () => {
  await expectUpdate(
    { host: items('numpy'), run: items('python') },
    {},
    { build: ['numpy>=1'] },
    { build: ['numpy>=2'] },
  );
});

test('what Jinja computes is left, and named', async () => {
  const run = `    {% for each in more %}\n${items('{{ each }}')}    {% endfor %}\n${items('a >=1')}`;
  await expectUpdate(
    { run },
    { run: run.replace('>=1', '>=2') },
    { requires: ['a>=1'] },
    { requires: ['a>=2'] },
    ['21 recipe-unread'],
  );
});
