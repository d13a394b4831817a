import assert from 'node:assert/strict';
import { doubtsAbout } from '../../src/project/license/doubts.js';
import { termsIn } from '../../src/project/license/terms.js';
import { readSpdx } from '../../src/standards/spdx.js';

export const seeds = [
  'SPDX-License-Identifier: (MIT OR Apache-2.0 WITH LLVM-exception)\nLicense: BSD 3 clause',
  'Dual licensed under the Boost or zlib licenses. Released under the Apache License, Version 2.0 with LLVM exceptions.',
  'Under the terms of the GNU Lesser General Public License, version 2.1, or any later version. You may not sell it.',
  '## License\n\nReleased under the BSD license. For personal use only.\n\nThanks\n------\n',
];

export function run(text) {
  assert.doesNotThrow(() => {
    const { expression = 'MIT' } = termsIn([text]);
    doubtsAbout(
      { known: true, value: readSpdx(expression).value, evidence: [] },
      [{ text, evidence: { file: 'LICENSE' } }],
      [],
      [],
      { text, evidence: { file: 'README.md' } },
    );
  });
}
