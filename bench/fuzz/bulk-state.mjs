// The files that bulk keeps under .recipegen/, as a bad merge in git may leave them.
import assert from 'node:assert';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pinText, readGeneration, readPin } from '../../src/commands/bulk/state.js';

const output = mkdtempSync(join(tmpdir(), 'recipegen-'));
const folder = join(output, '.recipegen/demo');
mkdirSync(folder, { recursive: true });
process.on('exit', () => rmSync(output, { recursive: true }));

const sha256 = 'ab'.repeat(32);
export const seeds = [
  pinText({
    version: '2.0',
    sha256,
    filename: 'demo-2.0.tar.gz',
    earlier: [{ version: '1!1.0rc1', sha256 }],
  }),
  JSON.stringify({
    format: 1,
    folder: 'demo',
    files: { 'debian/control': ['a', ''] },
    proposed: { 'a/./b': [1, { toString: null }] },
  }),
  JSON.stringify({ format: 1, files: { 'demo.spec': ['a', ''] } }),
];

export function run(text) {
  if (text.startsWith('{')) {
    writeFileSync(join(folder, 'fedora.json'), text);
    for (const path of readGeneration(output, 'demo', 'fedora').files.keys())
      assert(join('/place', path).startsWith('/place'), 'a path leads out');
    return;
  }
  writeFileSync(join(folder, 'pin.toml'), text);
  const pin = readPin(output, 'demo');
  writeFileSync(join(folder, 'pin.toml'), pinText(pin));
  assert.equal(pinText(readPin(output, 'demo')), pinText(pin));
}
