import assert from 'node:assert/strict';
import { formatVersion, parseVersion, readVersion } from '../../src/standards/version.js';

export const seeds = [
  '1!2.0.3rc1.post2.dev3+abc.4',
  'v1.0-Alpha_2',
  '2013d',
  '1.0-SNAPSHOT',
  'release-1_2_3',
  '"0.9 beta"',
  '1.2-p1',
  '1.2.3-4-gabcdef',
  '3.final',
];

export function run(text) {
  const { value } = readVersion(text);
  assert.doesNotThrow(() => assert.equal(formatVersion(parseVersion(value)), value));
}
