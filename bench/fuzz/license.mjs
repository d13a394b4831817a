import assert from 'node:assert/strict';
import { licenseCandidates } from '../../src/standards/license-names.js';
import { readSpdx } from '../../src/standards/spdx.js';

export const seeds = [
  '(mit OR Apache-2.0 with LLVM-exception) AND (GPL-2.0+ or LicenseRef-Own) AND wxWindows',
  'License :: OSI Approved :: GNU Lesser General Public License v2 or later (LGPLv2+)',
  'Dual licensed: New BSD / The Apache Software License, Version 2.0',
];

export function run(text) {
  assert.doesNotThrow(() => {
    for (const candidate of licenseCandidates(text)) assert.equal(readSpdx(candidate).value, candidate);
  });
  readSpdx(text);
}
