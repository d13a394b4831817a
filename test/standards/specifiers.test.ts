import { expect, test } from 'vitest';
import {
  asksForPrerelease,
  formatSpecifiers,
  parseSpecifiers,
  readSpecifiers,
  satisfies,
} from '../../src/standards/specifiers.js';

test.each([
  ['', '1 2a1', ''],
  ['~=1.4.5', '1.4.5 1.4.9', '1.4.4 1.5 1.5a1'],
  ['==1.0', '1 1.0+local', '1.0.post1'],
  ['!=3.0.*', '3.1 2.9', '3 3.0.1 3.0a1'],
  ['<2', '1.9 1.9a1', '2a1 2.dev0 2'],
  ['<2rc1', '2a1', '2rc1'],
  ['>1.0', '1.0.1 1!0', '1.0.post1 1.0+local'],
  ['>1.0.post1', '1.0.post2', '1.0.post1+local'],
  ['===1.0', '1.0', '1.0.0'],
])('%j admits %s and not %s', (text, admitted, refused) => {
  const candidates = `${admitted} ${refused}`.trim().split(' ');
  expect(candidates.filter((version) => satisfies(version, parseSpecifiers(text))).join(' ')).toBe(admitted);
});

test('naming a pre-release asks for pre-releases, unless it is excluded', () => {
  expect(['>=1rc1', '!=1rc1', '==1.*'].filter((text) => asksForPrerelease(parseSpecifiers(text)))).toEqual([
    '>=1rc1',
  ]);
});

test.each([
  ['>=2.2.*', 'expected a version without .* after >= at column 3'],
  ['~=1', 'expected at least two numbers after ~= at column 3'],
  ['>1+a', 'expected a version without a +label after > at column 2'],
  ['==1a1.*', 'expected only numbers before .* at column 3'],
  ['>=1 <2', 'expected a comma and another clause at column 5, found "<2"'],
  ['>=', 'expected a version at column 3, found the end'],
])('the strict parser refuses %s', (text, problem) => {
  expect(() => parseSpecifiers(text)).toThrow(problem);
});

test.each([
  ['>= v1.0-RC1 , <2,', '>=1.0rc1,<2', []],
  ['(>=1)', '>=1', ['stray-brackets']],
  [">='2.7'", '>=2.7', ['stray-quotes']],
  ['=>1,=<2,<>1.5', '>=1,<=2,!=1.5', ['misspelt-operator']],
  ['=1.0', '==1.0', ['misspelt-operator']],
  ['>=2.7 !=3.0*!=3.1.x', '>=2.7,!=3.0.*,!=3.1.*', ['missing-comma', 'misspelt-wildcard']],
  [',>=1,,<2', '>=1,<2', ['stray-comma']],
  ['3.6+', '>=3.6', ['or-later']],
  ['1.2', '==1.2.*', ['missing-operator']],
  ['*', '', ['any-version']],
  ['>=2.2.*,<=3.*,!=2.5.*', '>=2.2,<4,!=2.5.*', ['misplaced-wildcard']],
  ['~=3', '~=3.0', ['short-compatible-release']],
  ['>=2011k', '>=2011.post11', ['pre-standard-version']],
  ['>dev', '>=0.dev0', ['pre-standard-version']],
  ['>=1.9+cpu', '>=1.9', ['misplaced-local-label']],
])('%s is read as %s', (text, mended, names) => {
  const { value, repairs } = readSpecifiers(text);
  expect([formatSpecifiers(value), repairs.map(({ name }) => name)]).toEqual([mended, names]);
});
