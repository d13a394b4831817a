import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareDebianVersions } from '../../../src/standards/debian-version.js';
import { parseSpecifiers, satisfies } from '../../../src/standards/specifiers.js';
import { restrictionsOf } from '../../../src/targets/debian/bounds.js';

const spell = (range, epoch = '') =>
  restrictionsOf(parseSpecifiers(range), epoch)?.map((choices) => choices.join(' | '));

test.each([
  ['', []],
  ['>=0', []],
  ['>=2.20.0', ['>= 2.20']],
  ['<2.0', ['<< 2~']],
  ['<6.0.0.dev0', ['<< 6~']],
  ['<=1.4', ['<< 1.4.0.1~']],
  ['>1.4.2', ['>= 1.4.2.1~']],
  ['==1.19', ['>= 1.19', '<< 1.19.0.1~']],
  ['==1.2.3+local', ['>= 1.2.3', '<< 1.2.3.1~']],
  ['>=1.0.dev1', ['>= 1.0~~dev1']],
  ['>=1.0.post1', ['>= 1.0+post1']],
  ['!=2.1.*,>=2', ['>= 2', '<< 2.1~ | >= 2.2']],
  ['>2,<1', undefined],
])('%s', (range, restrictions) => {
  expect(spell(range)).toEqual(restrictions);
});

test("each bound carries Debian's epoch", () => {
  expect(spell('~=1.21', '1:')).toEqual(['>= 1:1.21', '<< 1:2~']);
});

test('a range admits the same final versions in Debian as in PEP 440', () => {
  const release = (minLength) =>
    fc.array(fc.nat(2), { minLength, maxLength: 3 }).map((numbers) => numbers.join('.'));
  const clause = fc.oneof(
    fc.tuple(fc.constantFrom('>=', '>', '<', '<=', '==', '!='), release(1)),
    fc.tuple(fc.constantFrom('==', '!='), release(1), fc.constant('.*')),
    fc.tuple(fc.constant('~='), release(2)),
  );
  const range = fc
    .array(
      clause.map((parts) => parts.join('')),
      { maxLength: 4 },
    )
    .map(String);
  const version = fc.array(fc.nat(2), { minLength: 1, maxLength: 4 }).map((numbers) => numbers.join('.'));
  const packaging = fc.constantFrom('-1', '-3+b1', '+dfsg-2', '+ds1-0.1');

  const agrees = fc.property(
    range,
    version,
    packaging,
    fc.constantFrom('', '2:'),
    (text, upstream, suffix, epoch) => {
      const meets = (restriction) => {
        const [operator, bound] = restriction.split(' ');
        return compareDebianVersions(epoch + upstream + suffix, bound) >= 0 === (operator === '>=');
      };
      const specifiers = parseSpecifiers(text);
      const admitted = restrictionsOf(specifiers, epoch)?.every((choices) => choices.some(meets)) ?? false;
      expect(admitted).toBe(satisfies(upstream, specifiers));
    },
  );
  fc.assert(agrees, { seed: 13, numRuns: 5000 });
});
