import { expect, test } from 'vitest';
import { isValidName, normalizeName } from '../../src/standards/names.js';
import {
  compareVersions,
  formatVersion,
  isPrerelease,
  parseVersion,
  readVersion,
  tryParseVersion,
} from '../../src/standards/version.js';

test('names compare without case or separators', () => {
  expect(normalizeName('Zope._-Interface')).toBe('zope-interface');
  expect(['a', 'a.b_c-1', 'a_', '-a', 'a b', 'é', 'a\n', ''].filter(isValidName)).toEqual(['a', 'a.b_c-1']);
});

test.each([
  [' v01.0 ', '1.0'],
  ['0!1.0-Alpha_2', '1.0a2'],
  ['1.0c', '1.0rc0'],
  ['1.0-1', '1.0.post1'],
  ['2013b', '2013b0'],
  ['1!1.0rev2dev+Ab-01_c', '1!1.0.post2.dev0+ab.1.c'],
  ['1.dev20240101120000123457', '1.dev20240101120000123457'],
])('%s has the normal form %s', (text, normal) => {
  expect(formatVersion(parseVersion(text))).toBe(normal);
});

test('versions sort as PEP 440 says', () => {
  const ascending =
    '1.0.dev1 1.0a1.dev1 1.0a1 1.0a1.post1 1.0b1 1.0rc1 1.0 1.0+a 1.0+a.1 1.0+2 1.0+10 1.0.post0.dev1 1.0.post0 1.2 1.10 1!0'.split(
      ' ',
    );
  expect(ascending.toReversed().sort(compareVersions)).toEqual(ascending);
  expect(compareVersions('1', '1.0.0')).toBe(0);
  expect(['1', '1.post1', '1rc1', '1.dev0'].filter(isPrerelease)).toEqual(['1rc1', '1.dev0']);
});

test('an error points at the place', () => {
  expect(() => parseVersion('1.2.x')).toThrow(
    '"1.2.x" is not a valid version: expected the end, or a suffix such as rc1, .post1 or .dev1 at column 4, found ".x"',
  );
  expect(() => parseVersion('\x1b[31m')).toThrow(
    '" [31m" is not a valid version: expected a number at column 1',
  );
  expect(tryParseVersion('9'.repeat(256))).toBeUndefined();
});

test.each([
  ['1.0', '1.0', []],
  ['"1.0"', '1.0', ['stray-quotes']],
  ['release-1_2_3', '1.2.3', ['version-prefix', 'release-separator']],
  ['1.0.', '1.0', ['stray-separator']],
  ['2012-01-03', '2012.1.3', ['release-separator']],
  ['0.9 beta 2', '0.9b2', ['space-in-version']],
  ['2.1.FINAL', '2.1', ['final-suffix']],
  ['1.0-SNAPSHOT', '1.0.dev0', ['snapshot-suffix']],
  ['0.6dev-r123', '0.6.dev123', ['snapshot-suffix']],
  ['1.2-p1', '1.2.post1', ['patch-suffix']],
  ['2013d', '2013.post4', ['letter-suffix']],
  ['1.2rc1-4-gab12', '1.2rc1+4.gab12', ['unknown-suffix']],
  ['1.0-bundle', '1.0+bundle', ['unknown-suffix']],
])('%s is read as %s', (text, value, names) => {
  const read = readVersion(text);
  expect([read.value, read.repairs.map(({ name }) => name)]).toEqual([value, names]);
});

test.each(['', 'dev', 'UNKNOWN', '1.0$(id)', '%{version}'])('%j is beyond repair', (text) => {
  expect(() => readVersion(text)).toThrow(`"${text}" is not a valid version`);
});
