import { expect, test } from 'vitest';
import { pypi, updated } from './world.js';

const recipe = (body: string, version = '1.0', mirror = '') =>
  `package:\n  name: demo\n  version: "${version}"\nsource:\n  url:\n    - ${pypi}/demo-${version}.tar.gz\n${mirror}  sha256: HASH\n${body}`;

async function expectUpdate(before: string, after: string, old, fresh, notes = []) {
  expect(await updated('meta.yaml', recipe(before), old, fresh)).toMatchObject({
    text: recipe(after, '2.0'),
    notes: notes.map((note) => expect.stringContaining(note)),
  });
}

const hatch = { build: ['hatchling'], backend: 'hatchling.build' };

test('a list in brackets gains and loses items', async () => {
  const run = (items: string) => `requirements:\n  run: [${items}]\n`;
  await expectUpdate(
    run('gone, python, "aa"'),
    run('python, "bb >=1,<2"'),
    { requires: ['aa', 'gone'] },
    { requires: ['bb>=1,<2'] },
  );
});

test('without `host`, `build` gets the new backend', async () => {
  const build = (backend: string) => `requirements:\n  build:\n    - python\n    - ${backend}\n`;
  await expectUpdate(build('setuptools'), build('hatchling'), {}, hatch);
});

test('without `run`, a first requirement draws a note', async () => {
  const body = 'requirements:\n  host:\n    - python\n';
  await expectUpdate(body, body, {}, { requires: ['bb'] }, ['Upstream now needs bb']);
});

test('a script that runs setup.py draws a note when the backend changes', async () => {
  const body = 'build:\n  script: python setup.py install\n';
  await expectUpdate(body, body, {}, hatch, ['now builds with hatchling.build']);
});

test.each([
  ['  entry_points:\n    - old = demo:main\n', ''],
  ['  entry_points:\n  - old = demo:main\n', ''],
  ['  python:\n    entry_points:\n      - old = demo:main\n', ''],
  ['  entry_points:\n  - old = demo:main\n  - own = demo:own\n', '  entry_points:\n  - own = demo:own\n'],
])('a lost script leaves no empty key behind, and its test draws a note: %j', async (before, after) => {
  const body = (scripts: string) =>
    `build:\n${scripts}  noarch: python\ntest:\n  commands:\n    - old --help\n`;
  await expectUpdate(body(before), body(after), { project: 'scripts = { old = "demo:main" }' }, {}, [
    'relies on old',
  ]);
});

test("every mirror's address moves", async () => {
  const text = (version: string) => recipe('', version, `    - http://127.0.0.1:1/demo-${version}.tar.gz\n`);
  expect((await updated('meta.yaml', text('1.0'))).text).toBe(text('2.0'));
});

test('a variable that two bounds share moves only if upstream moves both', async () => {
  const body = (low: number) =>
    `{% set low = "${low}" %}\nrequirements:\n  run:\n    - aa >={{ low }}\n    - bb >={{ low }}\n`;
  const old = { requires: ['aa>=1', 'bb>=1'] };
  await expectUpdate(body(1), body(2), old, { requires: ['aa>=2', 'bb>=2'] });
  await expectUpdate(body(1), body(1), old, { requires: ['aa>=2', 'bb>=1'] }, ['asks for aa >=2']);
});

test("a bound never moves the recipe's own version", async () => {
  const text = (version: string) =>
    `{% set version = "${version}" %}\npackage:\n  name: demo\n  version: {{ version }}\nrequirements:\n  run:\n    - aa >={{ version }}\n`;
  expect(
    await updated('meta.yaml', text('1.0'), { requires: ['aa>=1'] }, { requires: ['aa>=3'] }),
  ).toMatchObject({
    text: text('2.0'),
    notes: [expect.stringContaining('asks for aa >=3')],
  });
});
