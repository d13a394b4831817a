import { expect, test } from 'vitest';
import { updated } from './world.js';

const oldEntry =
  'demo-src (1:1.0+dfsg-3) unstable; urgency=low\n\n  * Mend.\n\n -- A <a@example.org>  Sat, 01 Jun 2024 12:00:00 +0200\n';
const others = {
  'debian/changelog': oldEntry,
  'debian/copyright': 'Mine\n',
  'debian/watch': 'version=4\nhttps://pypi.example/demo/demo-(.+).tar.gz\n',
};
const control = (depends: string, binary = '${python3:Depends}') =>
  `Source: demo-src\nBuild-Depends:${depends}\nStandards-Version: 4.7.0\n\nPackage: python3-demo\nDepends: ${binary}\nDescription: x\n y\n`;

test("the changelog's entry has the source's name and epoch, and is dated after the last", async () => {
  const { files } = await updated('debian/control', control(' python3-all'), {}, {}, others);
  const entry =
    'demo-src (1:2.0+dfsg-1) UNRELEASED; urgency=medium\n\n  * New upstream release.\n\n -- Test Packager <packager@recipegen.example>  Sat, 01 Jun 2024 10:00:01 +0000\n\n';
  expect(files).toEqual({
    ...others,
    'debian/changelog': entry + oldEntry,
    'debian/control': control(' python3-all'),
  });
});

test.each([
  [
    'a line each',
    '\n python3-aa (>= 1) <!nocheck>,\n# why\n python3-cc <!nocheck>,\n python3-zz,',
    '\n python3-aa (>= 2) <!nocheck>,\n python3-bb <!nocheck>,\n# why\n python3-zz,',
  ],
  [
    'no last comma',
    ' debhelper,\n     python3-aa (>= 1),\n     python3-cc',
    ' debhelper,\n     python3-aa (>= 2),\n     python3-bb',
  ],
  ['one line', ' python3-cc, debhelper, python3-aa (>= 3:1)', ' debhelper, python3-aa (>= 3:2), python3-bb'],
])('Build-Depends keeps its layout: %s', async (_, before, after) => {
  const { text, notes } = await updated(
    'debian/control',
    control(before),
    { requires: ['aa>=1', 'cc'] },
    { requires: ['aa>=2', 'bb'] },
    others,
  );
  expect([text, notes]).toEqual([control(after), []]);
});

test('Depends is written only where dh-python does not', async () => {
  const { text } = await updated(
    'debian/control',
    control(' debhelper', 'python3-aa'),
    { requires: ['aa'] },
    { requires: ['aa', 'bb>=1,<2'] },
    others,
  );
  expect(text).toBe(control(' debhelper', 'python3-aa, python3-bb (>= 1), python3-bb (<< 2~)'));
});

test('what has become optional leaves Depends, and stays for the tests', async () => {
  const fresh = { project: 'optional-dependencies = { more = ["aa"] }' };
  const { text } = await updated(
    'debian/control',
    control(' python3-aa', '${python3:Depends}, python3-aa'),
    { requires: ['aa'] },
    fresh,
    others,
  );
  expect(text).toBe(control(' python3-aa'));
});

test('a new backend brings the pyproject plugin', async () => {
  const fresh = { build: ['hatchling'], backend: 'hatchling.build' };
  const { text } = await updated(
    'debian/control',
    control(' debhelper, python3-all, python3-setuptools'),
    {},
    fresh,
    others,
  );
  expect(text).toBe(control(' debhelper, pybuild-plugin-pyproject, python3-all, python3-hatchling'));
});

test('patches are tried in order, and none is deleted', async () => {
  const patch = (from: string, to: string) =>
    `Subject: prose\n---\n--- a/demo/x.py\n+++ b/demo/x.py\n@@ -1,2 +1,2 @@\n-${from}\n+${to}\n end\n-- \n2.39\n`;
  const patches = {
    'debian/patches/series': '# all\nfirst\nsecond -p1\nmerged\nstale\nlost\n../../../outside\n',
    'debian/patches/first': patch('one', 'two'),
    'debian/patches/second': patch('two', 'three'),
    'debian/patches/merged': patch('zero', 'three'),
    'debian/patches/stale': patch('other', 'words'),
  };
  const { files, notes } = await updated(
    'debian/control',
    control(' debhelper'),
    {},
    { files: { 'demo/x.py': 'pass\none\nend\n' } },
    { ...others, ...patches },
  );
  expect(notes.map((note) => note.split(':')[0])).toEqual([
    '4 patch-applied',
    '5 patch-fails',
    '6 patch-missing',
    '7 patch-missing',
  ]);
  expect(files).toMatchObject(patches);
});

test.each([
  ['!=1.0', 0],
  ['!=999.0', 1],
])('the exclusion %s draws a note only if Debian is not past it', async (exclusion, count) => {
  const before = control(' python3-requests');
  const { text, notes } = await updated(
    'debian/control',
    before,
    { requires: ['requests'] },
    { requires: [`requests${exclusion}`] },
    others,
  );
  expect([text, notes.length]).toEqual([before, count]);
});

test("a lost file leaves a list only if the watch file fetches the index's archive", async () => {
  const withWatch = (watch: string) =>
    updated(
      'debian/control',
      control(' debhelper'),
      { files: { 'demo.1': '' } },
      {},
      { ...others, 'debian/watch': watch, 'debian/manpages': 'demo.1\nown.1\n' },
    );
  expect((await withWatch(others['debian/watch'])).files['debian/manpages']).toBe('own.1\n');
  expect(await withWatch('https://forge.example/someone/demo/tags')).toMatchObject({
    files: { 'debian/manpages': 'demo.1\nown.1\n' },
    notes: [expect.stringContaining('no document demo.1')],
  });
});

test('a line of debian/rules that uses a lost file draws a note', async () => {
  const rules = '# NEWS is gone soon\noverride_dh_installchangelogs:\n\tdh_installchangelogs NEWS\n';
  const { notes } = await updated(
    'debian/control',
    control(' debhelper'),
    { files: { NEWS: '' } },
    {},
    { ...others, 'debian/rules': rules },
  );
  expect(notes).toEqual([expect.stringMatching(/^3 .* relies on NEWS/)]);
});
