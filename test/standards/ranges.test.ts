import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compareRanges,
  dropBounds,
  gapsOf,
  lowerBound,
  toRange,
  toSpecifiers,
  uniteRanges,
  upperBound,
} from '../../src/standards/ranges.js';
import { formatSpecifiers, parseSpecifiers, satisfies } from '../../src/standards/specifiers.js';

const rangeOf = (text) => toRange(parseSpecifiers(text));
const spell = (range) => range.map((interval) => formatSpecifiers(toSpecifiers(interval)));

test.each([
  ['', ['']],
  ['~=1.4.2', ['>=1.4.2,<1.5']],
  ['~=1!2.0a1', ['>=1!2.0a1,<1!3']],
  ['==1.*', ['>=1,<2']],
  ['>=1,>1,<3,<=2', ['>1,<=2']],
  ['>=1,<=1.0', ['==1']],
  ['>=2.7,!=3.0.*,!=3.1.*,!=3.5', ['>=2.7,<3.0', '>=3.2,<3.5', '>3.5']],
  ['>=2,<2', []],
  ['===odd', []],
])('%j is the intervals %j', (text, intervals) => {
  expect(spell(rangeOf(text))).toEqual(intervals);
});

test('bounds, gaps and unions', () => {
  const specifiers = parseSpecifiers('~=1.4,!=1.4.*,!=1.7');
  expect(lowerBound(specifiers)).toEqual({ version: '1.5', inclusive: true });
  expect(upperBound(specifiers)).toEqual({ version: '2', inclusive: false });
  expect(spell(gapsOf(toRange(specifiers)))).toEqual(['==1.7']);
  expect(spell(uniteRanges(['>3', '>=1,<2', '>=2,<3'].map(rangeOf)))).toEqual(['>=1,<3', '>3']);
});

test.each([
  ['>=1,<2,!=1.5', '>=1,!=1.5'],
  ['~=1.4', '>=1.4'],
  ['==1.*', '>=1'],
  ['==1.0+cpu', '>=1.0'],
])('%s without its upper bounds is %s', (text, dropped) => {
  expect(formatSpecifiers(dropBounds(parseSpecifiers(text), 'upper'))).toBe(dropped);
  expect(dropBounds(parseSpecifiers(text), 'all')).toEqual([]);
});

test.each([
  ['~=1.4', '<2.0,>=1.4.0', 'same'],
  ['', '>=0', 'same'],
  ['>=2,!=1.5', '>=2', 'same'],
  ['>=1', '>1', 'tightened'],
  ['>=1', '>=1,!=1.5', 'tightened'],
  ['<2', '', 'loosened'],
  ['>=1,<2', '>=1.5,<3', 'moved'],
  ['==1', '==2', 'moved'],
])('from %j to %j is %s', (before, after, change) => {
  expect(compareRanges(parseSpecifiers(before), parseSpecifiers(after))).toBe(change);
});

test('intervals admit the same final releases as their specifiers', () => {
  const release = (minLength) =>
    fc.array(fc.nat(2), { minLength, maxLength: 3 }).map((numbers) => numbers.join('.'));
  const clause = fc.oneof(
    fc.tuple(
      fc.constantFrom('==', '!=', '<', '<=', '>', '>=', '~='),
      release(2),
      fc.constantFrom('', '', 'rc1', '.post1'),
    ),
    fc.tuple(fc.constantFrom('==', '!='), release(1), fc.constant('.*')),
  );
  const agrees = fc.property(fc.array(clause, { maxLength: 3 }), release(1), (clauses, version) => {
    const specifiers = parseSpecifiers(clauses.map((parts) => parts.join('')).join());
    return (
      toRange(specifiers).some((interval) => satisfies(version, toSpecifiers(interval))) ===
      satisfies(version, specifiers)
    );
  });
  fc.assert(agrees, { seed: 1, numRuns: 2000 });
});
