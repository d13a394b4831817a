import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  compareDebianVersions,
  fromDebianVersion,
  toDebianVersion,
} from '../../src/standards/debian-version.js';
import { compareVersions } from '../../src/standards/version.js';

const ascending = [
  ['1.0.dev1', '1.0~~dev1'],
  ['1.0a1.dev1', '1.0~a1~dev1'],
  ['1.0a1', '1.0~a1'],
  ['1.0a1.post1', '1.0~a1+post1'],
  ['1.0b1', '1.0~b1'],
  ['1.0rc1', '1.0~rc1'],
  ['1.0', '1.0'],
  ['1.0.post1.dev1', '1.0+post1~dev1'],
  ['1.0.post1', '1.0+post1'],
  ['1.0.1', '1.0.1'],
];

const digit = fc.nat(2);
const suffix = (word) =>
  fc.option(
    fc.tuple(word, digit).map((parts) => parts.join('')),
    { nil: '', freq: 2 },
  );
const pep440 = fc
  .tuple(
    fc.tuple(digit, digit).map((numbers) => numbers.join('.')),
    suffix(fc.constantFrom('a', 'b', 'rc')),
    suffix(fc.constant('.post')),
    suffix(fc.constant('.dev')),
  )
  .map((parts) => parts.join(''));

describe('PEP 440 versions in Debian', () => {
  test.each(ascending)('%s is %s, and back', (upstream, debian) => {
    expect(toDebianVersion(upstream)).toBe(debian);
    expect(fromDebianVersion(`2:${debian}-3`)).toBe(upstream);
  });

  test('keep their order', () => {
    const keepsOrder = fc.property(pep440, pep440, (a, b) => {
      const order = compareDebianVersions(`${toDebianVersion(a)}-1`, `${toDebianVersion(b)}-1`);
      expect(order).toBe(Math.sign(compareVersions(a, b)));
    });
    fc.assert(keepsOrder, { seed: 13, numRuns: 2000 });
  });

  test('get no epoch from upstream', () => {
    expect(toDebianVersion('2!1.0+local.1')).toBe('1.0+local.1');
  });

  test.each([
    ['1:2.2.4+ds-1', '2.2.4'],
    ['2.32.3+dfsg-5+deb13u1', '2.32.3'],
    ['3.0+really2.9-1', '2.9'],
    ['1.2~bzr40-1', '1.2'],
    ['0.5-beta-2', '0.5'],
    ['git2020-1', undefined],
  ])("a packager's %s holds %s", (debian, upstream) => {
    expect(fromDebianVersion(debian)).toBe(upstream);
  });
});

describe("Debian's order", () => {
  test.each([
    ['1.0', '1.0.0'],
    ['1.4', '1.4-1'],
    ['2.0~', '2.0~rc1'],
    ['9.9', '1:0.1'],
    ['1.0a', '1.0+'],
    ['1.9', '1.10'],
  ])('%s is older than %s', (older, newer) => {
    expect([compareDebianVersions(older, newer), compareDebianVersions(newer, older)]).toEqual([-1, 1]);
  });

  test.skipIf(spawnSync('dpkg', ['--version']).status !== 0)('agrees with dpkg', () => {
    const anyVersion = fc.stringMatching(/^([01]:)?[012][012ab.+~]{0,5}(-[01a~+]{1,3})?$/);
    const version = fc.oneof(anyVersion, pep440.map(toDebianVersion));
    const pairs = fc.sample(fc.tuple(version, version), { seed: 13, numRuns: 300 });
    const script = pairs.map(([a, b]) => {
      const relation = ['lt', 'eq', 'gt'][compareDebianVersions(a, b) + 1];
      return `dpkg --compare-versions '${a}' ${relation} '${b}' || echo '${a} ${relation} ${b}'`;
    });
    expect(spawnSync('sh', { input: script.join('\n'), encoding: 'utf8' })).toMatchObject({
      stdout: '',
      stderr: '',
    });
  });
});
