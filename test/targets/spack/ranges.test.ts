import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toRange } from '../../../src/standards/ranges.js';
import { parseSpecifiers, satisfies } from '../../../src/standards/specifiers.js';
import { spackRange } from '../../../src/targets/spack/ranges.js';
import { finalVersions, specifiers } from '../generated.js';

test.each([
  ['>=1.4.0', '1.4:'],
  ['>1.4', '1.4.1:'],
  ['<2.0', ':1'],
  ['<1.5.0', ':1.4'],
  ['<2.0.1', ':2.0.0'],
  ['<=1.4', ':1.4.0'],
  ['==1.4.2', '1.4.2'],
  ['==1.4', '1.4:1.4.0'],
  ['==1.4.*', '1.4'],
  ['~=1.4.5', '1.4.5:1.4'],
  ['~=2.2', '2.2:2'],
  ['!=1.4.2', ':1.4.1,1.4.3:'],
  ['!=1.4.*', ':1.3,1.5:'],
  ['>=2,<4,!=3.0.*', '2,3.1:3'],
  ['~=2.0.0b3', '2.0.0beta3:2.0'],
  ['>=1.0a1', '1.0alpha1:'],
  ['==1.0rc1', '1.0rc1'],
  ['==2.9.0.post0', '2.9.0.post0'],
  ['>=1.0.dev1', '1:'],
  ['<3.0a0', ':2'],
  ['>=0', ''],
  ['>2,<1', undefined],
  ['<0', undefined],
])('%s is %s', (range, expected) => {
  expect(spackRange(toRange(parseSpecifiers(range)))).toBe(expected);
});

/** Spack's rules for a final version: a shorter one is the lower, and the upper end is a prefix. */
function spackAdmits(range: string, version: string) {
  const [from = '', to = from] = range.split(':');
  // Every part is one digit, so the order is that of text.
  return version >= from && version.slice(0, to.length) <= to;
}

test('a Spack range admits the same final versions as its PEP 440 range', () => {
  const property = fc.property(specifiers, (range) => {
    const parts = spackRange(toRange(range))?.split(',') ?? [];
    const admitted = finalVersions.filter((version) => parts.some((part) => spackAdmits(part, version)));
    expect(admitted).toEqual(finalVersions.filter((version) => satisfies(version, range)));
  });
  fc.assert(property, { seed: 13, numRuns: 400 });
});
