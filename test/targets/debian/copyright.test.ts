import { expect, test } from 'vitest';
import { toDep5 } from '../../../src/targets/debian/licenses.js';
import { demoProject } from '../../helpers/recipes.js';
import { licensedPart } from '../installing.js';
import { planFor, written } from '../plans.js';
import { debianFor, inspectable } from './recipe.js';

const licensed = (expression, files = {}) =>
  debianFor(demoProject({ project: `license = "${expression}"`, files }));

test.each([
  ['MIT', 'Expat'],
  ['MIT AND LicenseRef-Public-Domain', 'Expat and public-domain'],
  ['GPL-2.0-or-later', 'GPL-2+'],
  ['LGPL-2.1-only OR BSD-3-Clause', 'LGPL-2.1 or BSD-3-clause'],
  ['(MIT OR Apache-2.0) AND Zlib', 'Expat or Apache-2.0, and Zlib'],
  ['GPL-3.0-only WITH GCC-exception-3.1', 'GPL-3 with GCC-3.1 exception'],
])('%s is %s', (expression, field) => {
  expect(toDep5(expression).field).toBe(field);
});

test("a single licence is given in upstream's words", async () => {
  const { file } = await licensed('MIT', { LICENSE: 'Copyright 2020 Jo\n\nDo as you like,\n.even this.\n' });
  expect(file('copyright')).toContain('Copyright:\n 2020 Jo\n');
  expect(file('copyright')).toMatch(
    /License: Expat\n Copyright 2020 Jo\n \.\n Do as you like,\n {2}\.even this\.\n$/,
  );
});

test('a common licence is pointed at, and any other of several is given in full', async () => {
  const { file, codes } = await licensed('Apache-2.0 OR BSD-2-Clause');
  expect(file('copyright')).toContain('/usr/share/common-licenses/Apache-2.0');
  expect(file('copyright')).toMatch(/^License: BSD-2-clause\n Redistribution and use/m);
  expect(codes).not.toContain('license-text');
});

test('a licence file that quotes a common licence is not copied', async () => {
  const { file } = await licensed('MIT', {
    LICENSE: 'MIT, but vendor/ is under the GNU General Public License.',
  });
  expect(file('copyright')).toContain('Permission is hereby granted');
  expect(file('copyright')).not.toContain('GNU');
});

test('a text that is not at hand draws a note', async () => {
  expect((await licensed('MIT AND LicenseRef-Acme')).codes).toContain('license-text');
});

test('a NOTICE file is installed', async () => {
  expect((await licensed('Apache-2.0', { NOTICE: 'Made by Acme.' })).file('python3-demo.docs')).toBe(
    'NOTICE\n',
  );
});

test('a licence file of control characters alone gives way to the standard text', async () => {
  const { file } = await licensed('MIT', { LICENSE: '\x01\x02\n' });
  expect(file('copyright')).toContain('Permission is hereby granted');
});

test('each part has a paragraph: in its own words, by a shared text, or as unknown', async () => {
  const plan = await planFor('debian');
  const parts = [
    licensedPart(['third party/tiny/'], 'ISC', {
      name: 'tiny',
      copyrights: ['2001 Al'],
      texts: { ISC: 'Use it, says Al.' },
    }),
    licensedPart(['a.c', 'a.h'], 'Apache-2.0'),
    licensedPart(['odd/'], undefined, { files: ['odd/TERMS'] }),
  ];
  const { file } = inspectable(await written('debian', [{ ...plan, license: { ...plan.license, parts } }]));
  expect(file('copyright').split('\n\n').slice(2, 5)).toEqual([
    'Files:\n third?party/tiny/*\nCopyright:\n 2001 Al\nLicense: ISC\n Use it, says Al.\nComment: A copy of tiny.',
    'Files:\n a.c\n a.h\nCopyright:\n The authors of these files\nLicense: Apache-2.0',
    'Files:\n odd/*\nCopyright:\n The authors of these files\nLicense: other\n These terms are to be copied here from odd/TERMS.',
  ]);
  expect(file('copyright').match(/(?<=\n\nLicense: ).*/g)).toEqual(['Expat', 'Apache-2.0']);
});
