import assert from 'node:assert/strict';
import { compareRanges, dropBounds } from '../../src/standards/ranges.js';
import {
  formatSpecifiers,
  parseSpecifiers,
  readSpecifiers,
  satisfies,
} from '../../src/standards/specifiers.js';

export const seeds = [
  '>=1.2,<2,!=1.5.*',
  '~=1!1.4.5a4',
  '==1.0+local',
  '===odd',
  '(>=2.7 !=3.0*)',
  '=>3.6.*,,<=4.x',
  '3.6+',
  '~=3',
  '>dev',
];

export function run(text) {
  const { value } = readSpecifiers(text);
  assert.doesNotThrow(() => {
    assert.deepEqual(parseSpecifiers(formatSpecifiers(value)), value);
    satisfies('1.4', value);
    assert.match(compareRanges(value, dropBounds(value, 'upper')), /same|loosened/);
  });
}
