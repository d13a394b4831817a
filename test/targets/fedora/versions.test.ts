import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSpecifiers, satisfies } from '../../../src/standards/specifiers.js';
import {
  distVersion,
  rpmDependency,
  upstreamVersion,
  versionTag,
} from '../../../src/targets/fedora/versions.js';

test.each([
  ['1.0', '1.0'],
  ['1.0rc1', '1.0~rc1'],
  ['1.0.post1', '1.0.post1'],
  ['1.0.dev3', '1.0~~dev3'],
  ['1.0rc1.dev2', '1.0~rc1~dev2'],
  ['1.0.post1.dev2', '1.0.post1~dev2'],
])('%s has the Version tag %s, which reads back', (version, tag) => {
  expect(versionTag(version)).toBe(tag);
  expect(upstreamVersion(tag)).toBe(version);
});

test.each([
  ['', 'X'],
  ['>=1.2.0', 'X >= 1.2'],
  ['==2!1.0', 'X = 2:1'],
  ['>=1.0.post1', 'X >= 1^post1'],
  ['<2.0', 'X < 2~~'],
  ['<=2.0', 'X <= 2'],
  ['==1.4.*', '(X >= 1.4 with X < 1.5~~)'],
  ['!=1.5.*', '(X < 1.5~~ or X >= 1.6)'],
  ['>=1,!=1.5,<3', '(X >= 1 with (X < 1.5~~ or X > 1.5) with X < 3~~)'],
])('%j is %s', (range, expected) => {
  expect(rpmDependency('X', parseSpecifiers(range), distVersion)).toBe(expected);
});

/** rpm's order for versions made of numbers, dots and a final `~~`. */
function compareRpm(a: string, b: string) {
  const parts = (text) => text.match(/\d+|~/g).map((part) => (part === '~' ? -2 : Number(part)));
  const [left, right] = [parts(a), parts(b)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const difference = (left[index] ?? -1) - (right[index] ?? -1);
    if (difference !== 0) return difference;
  }
  return 0;
}

function admits(dependency: string, version: string) {
  const holds = (clause) => {
    const [, operator = '<=>', bound = version] = clause.replace(/[()]/g, '').split(' ');
    return operator.includes('<=>'[Math.sign(compareRpm(version, bound)) + 1]);
  };
  return dependency.split(' with ').every((term) => term.split(' or ').some(holds));
}

test('a range admits the same final versions as in PEP 440', () => {
  const version = (minLength) =>
    fc.array(fc.nat(3), { minLength, maxLength: 3 }).map((parts) => parts.join('.'));
  const clause = fc.oneof(
    fc.tuple(fc.constantFrom('==', '!=', '<', '<=', '>', '>='), version(1)),
    fc.tuple(fc.constant('~='), version(2)),
    fc.tuple(fc.constantFrom('==', '!='), version(1), fc.constant('.*')),
  );
  const range = fc
    .array(clause, { maxLength: 3 })
    .map((clauses) => parseSpecifiers(clauses.map((parts) => parts.join('')).join()));
  fc.assert(
    fc.property(range, version(1), (specifiers, candidate) => {
      const dependency = rpmDependency('X', specifiers, distVersion);
      expect(admits(dependency, distVersion(candidate)), dependency).toBe(satisfies(candidate, specifiers));
    }),
    { seed: 440, numRuns: 3000 },
  );
});
