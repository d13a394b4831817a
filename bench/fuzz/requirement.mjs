import assert from 'node:assert/strict';
import { formatRequirement, parseRequirement, readRequirement } from '../../src/standards/requirement.js';

export const seeds = [
  'Foo.bar[a, B_c] (>=1.2, !=1.5.*) ; python_version < "3.11" and (os_name == \'nt\' or extra == "x")',
  'foo @ https://index.example/foo.zip#sha256=ab ; "linux" in sys_platform',
  'foo>=2.2.* <3 # why',
  'foo==1.0 \\\n --hash=sha256:ab',
  '-e git+https://index.example/foo.git#egg=foo-1.0',
  '"foo>=1[bar]; os.name = nt;",',
];

export function run(text) {
  const { value } = readRequirement(text);
  assert.doesNotThrow(() => assert.deepEqual(parseRequirement(formatRequirement(value)), value));
}
