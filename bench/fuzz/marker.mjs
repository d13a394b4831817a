import assert from 'node:assert/strict';
import { conditionsOf } from '../../src/standards/marker-conditions.js';
import { sameMarker } from '../../src/standards/marker-meaning.js';
import {
  evaluateMarker,
  formatMarker,
  linuxEnvironment,
  parseMarker,
  portableEnvironment,
  readMarker,
  splitExtras,
} from '../../src/standards/markers.js';

export const seeds = [
  '(python_version < "3.11" or python_full_version >= "3.12.2rc1") and sys_platform != "win32" or extra == "a"',
  '"linux" in sys_platform and platform_machine not in "x86_64 arm64" and ((platform_release >= "20.1"))',
  'python_version in "2.7 3.10" or python_version ~= "3.9" or python_version == "3.*" or extra != "B_c"',
  'os.name = nt AND python_implementation == "PyPy"; python_version<3',
];

export function run(text) {
  const { value } = readMarker(text);
  assert.doesNotThrow(() => {
    assert.deepEqual(parseMarker(formatMarker(value)), value);
    evaluateMarker(value, linuxEnvironment('3.13'));
    conditionsOf(value, portableEnvironment('3.10'));
    sameMarker(value, splitExtras(value)[0]?.marker);
  });
}
