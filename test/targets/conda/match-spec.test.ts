import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSpecifiers, satisfies } from '../../../src/standards/specifiers.js';
import { versionSpec } from '../../../src/targets/conda/match-spec.js';
import { finalVersions, specifiers } from '../generated.js';

test.each([
  ['<4, >=2', '>=2,<4'],
  ['==1.2.3', '==1.2.3'],
  ['==1.2.*', '1.2.*'],
  ['~=1.4.2', '>=1.4.2,<1.5.dev0'],
  ['~=1.4', '>=1.4,<2.dev0'],
  ['~=2!1.4rc1', '>=2!1.4rc1,<2!2.dev0'],
  ['!=1.5.*', '!=1.5.*'],
  ['!=1.5', '!=1.5.0'],
  ['!=2', '!=2.0.0'],
  ['===1.0', '==1.0'],
  ['>=1.1rc1', '>=1.1rc1'],
])('%s is %s', (range, expected) => {
  expect(versionSpec(parseSpecifiers(range))).toBe(expected);
});

/** conda's rules for a final version, from its standards: missing parts are 0, and `!=` negates a prefix. */
function condaAdmits(clause: string, version: string) {
  const [, operator, numbers = '', suffix] = /^([<>=!]*)(\d+(?:\.\d+)*)(.*)$/.exec(clause) ?? [];
  const bound = numbers.split('.').map(Number);
  const differences = [0, 1, 2].map((i) => Number(version.split('.')[i] ?? 0) - (bound[i] ?? 0));
  if (suffix === '.*' || operator === '!=') {
    return differences.slice(0, bound.length).every((difference) => difference === 0) === (operator === '');
  }
  const order = differences.find((difference) => difference !== 0) ?? (suffix ? 1 : 0);
  return { '>=': order >= 0, '>': order > 0, '<=': order <= 0, '<': order < 0, '==': order === 0 }[
    operator ?? ''
  ];
}

test('a match spec admits the same final versions as its range', () => {
  const property = fc.property(specifiers, (range) => {
    const clauses = versionSpec(range).split(',');
    const admitted = finalVersions.filter((version) =>
      clauses.every((clause) => condaAdmits(clause, version)),
    );
    expect(admitted).toEqual(finalVersions.filter((version) => satisfies(version, range)));
  });
  fc.assert(property, { seed: 13, numRuns: 400 });
});
