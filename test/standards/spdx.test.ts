import { expect, test } from 'vitest';
import { licenseCandidates } from '../../src/standards/license-names.js';
import { licenseIdsOf, readSpdx } from '../../src/standards/spdx.js';

test.each([
  ['mit\n', 'MIT', 0],
  [
    '( apache-2.0 with llvm-exception or MIT )and licenseref-Own',
    '(Apache-2.0 WITH LLVM-exception OR MIT) AND LicenseRef-Own',
    0,
  ],
  ['GPL-2.0 OR LGPL-2.1+', 'GPL-2.0-only OR LGPL-2.1-or-later', 2],
  ['GPL-2.0-with-classpath-exception', 'GPL-2.0-only WITH Classpath-exception-2.0', 1],
])('%j is %s', (text, value, repairs) => {
  expect([readSpdx(text).value, readSpdx(text).repairs.length]).toEqual([value, repairs]);
});

test.each([
  ['MIT OR BSD', 'expected an SPDX licence id, or LicenseRef-NAME at column 8, found "BSD"'],
  ['MIT WITH MIT', 'expected an SPDX exception id at column 10'],
  ['MIT License', 'expected AND, OR, WITH or the end at column 5'],
  ['('.repeat(100_000), 'is not a valid SPDX licence expression'],
])('refusal %#', (text, problem) => {
  expect(() => readSpdx(text)).toThrow(problem);
});

test('the ids of an expression', () => {
  expect(licenseIdsOf('MIT AND (Apache-2.0 WITH LLVM-exception OR MIT)')).toEqual(['MIT', 'Apache-2.0']);
});

test.each([
  ['The MIT License (MIT)', 'MIT'],
  ['Apache License, Version 2.0', 'Apache-2.0'],
  ['Apache2', 'Apache-2.0'],
  ['https://www.apache.org/licenses/LICENSE-2.0', 'Apache-2.0'],
  ['BSD 3-Clause "New" or "Revised" License', 'BSD-3-Clause'],
  ['two-clause BSD', 'BSD-2-Clause'],
  ['BSD (3 clause)', 'BSD-3-Clause'],
  ['GPLv2+', 'GPL-2.0-or-later'],
  ['GPL (>= 3)', 'GPL-3.0-or-later'],
  ['GNU LGPL v2.1 or later', 'LGPL-2.1-or-later'],
  ['MPLv2.0', 'MPL-2.0'],
  ['MIT or Apache 2.0', 'MIT OR Apache-2.0'],
  ['License :: OSI Approved :: Mozilla Public License 1.0 (MPL)', 'MPL-1.0'],
  ['License :: OSI Approved :: GNU Lesser General Public License v3 or later (LGPLv3+)', 'LGPL-3.0-or-later'],
  ['License :: OSI Approved :: The Unlicense (Unlicense)', 'Unlicense'],
])('%s can only be %s', (name, expression) => {
  expect(licenseCandidates(name)).toEqual([expression]);
});

test.each([
  ['BSD', 'BSD-2-Clause'],
  ['GPL', 'GPL-2.0-or-later'],
  ['GPLv3', 'GPL-3.0-or-later'],
  ['MIT/Apache-2.0', 'MIT AND Apache-2.0'],
  ['License :: OSI Approved :: Apache Software License', 'Apache-1.1'],
])('%s is ambiguous: it may be %s', (name, other) => {
  expect(licenseCandidates(name).slice(1)).toContain(other);
});

test.each([
  '',
  'UNLICENSED',
  'Limited use only',
  'MIT (non-commercial)',
  'not MIT',
  'GPLv4',
  'constructor',
  'License :: OSI Approved',
  'License :: Public Domain',
])('%j names no licence', (name) => {
  expect(licenseCandidates(name)).toEqual([]);
});
