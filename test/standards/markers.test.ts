import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conditionsOf } from '../../src/standards/marker-conditions.js';
import { sameMarker } from '../../src/standards/marker-meaning.js';
import {
  evaluateMarker,
  formatMarker,
  linuxEnvironment,
  parseMarker,
  portableEnvironment,
  splitExtras,
} from '../../src/standards/markers.js';

const [linux, portable] = [linuxEnvironment('3.13'), portableEnvironment('3.10')];
const spell = (outcome) => (typeof outcome === 'object' ? formatMarker(outcome) : outcome);
const open = Symbol('the marker stays as it is');

test.each([
  ['python_version < "3.9"', false, false],
  ['python_version >= "3.10" and python_version < "4"', true, true],
  ['python_version > "3.10"', true, open],
  ['python_full_version < "3.13.2"', false, open],
  ['python_version in "2.7 3.4"', false, false],
  ['python_version < "3.12" or python_version >= "3.12"', true, true],
  ['"linux" in sys_platform', true, open],
  ['platform_python_implementation == "PyPy" or os_name == "nt"', false, 'os_name == "nt"'],
  ['os_name == "posix" and platform_machine != "s390x"', 'platform_machine != "s390x"', open],
  ['extra == "test"', false, false],
])('%s on Linux and anywhere', (text, onLinux, anywhere) => {
  const outcomes = [linux, portable].map((environment) =>
    spell(evaluateMarker(parseMarker(text), environment)),
  );
  expect(outcomes).toEqual([onLinux, anywhere === open ? text : anywhere]);
});

test.each([
  ['os_name == "nt"', [[undefined, 'os_name == "nt"']]],
  ['extra == "A_b"', [['a-b', undefined]]],
  [
    'os_name == "nt" and (extra == "a" or "b" == extra)',
    [
      ['a', 'os_name == "nt"'],
      ['b', 'os_name == "nt"'],
    ],
  ],
  [
    'os_name == "nt" or extra == "a"',
    [
      [undefined, 'os_name == "nt"'],
      ['a', undefined],
    ],
  ],
  ['extra != "a"', [[undefined, undefined]]],
])('%s splits by extra', (text, parts) => {
  expect(splitExtras(parseMarker(text)).map(({ extra, marker }) => [extra, spell(marker)])).toEqual(parts);
});

const below = (version) => ({ upper: { version, inclusive: false } });

test.each([
  ['python_version >= "3"', [{}]],
  ['sys_platform == "cygwin"', []],
  ['os_name == "nt"', [{ systems: ['windows'] }]],
  ['platform_system != "Windows"', [{ systems: ['linux', 'macos'] }]],
  ['python_version <= "3.11"', [{ python: below('3.12') }]],
  ['python_version == "3.10"', [{ python: below('3.11') }]],
  [
    'python_version != "3.11"',
    [{ python: below('3.11') }, { python: { lower: { version: '3.12', inclusive: true } } }],
  ],
  [
    'platform_machine in "x86_64 AMD64"',
    [
      { systems: ['linux', 'macos'], machines: { names: ['x86_64'], except: false } },
      { systems: ['windows'], machines: { names: ['x86_64', 'i686'], except: false } },
    ],
  ],
  [
    'platform_machine == "x86_64" or platform_machine == "AMD64"',
    [{ machines: { names: ['x86_64'], except: false } }],
  ],
  ['platform_machine != "s390x"', [{ machines: { names: ['s390x'], except: true } }]],
  ['platform_machine == "arm64"', [{ systems: ['macos'], machines: { names: ['aarch64'], except: false } }]],
  [
    'os_name == "nt" or python_version < "3.12"',
    [{ systems: ['linux', 'macos'], python: below('3.12') }, { systems: ['windows'] }],
  ],
  ['platform_release >= "20" and sys_platform == "darwin"', undefined],
])('%s in the terms of a recipe', (text, conditions) => {
  expect(conditionsOf(parseMarker(text), portable)).toEqual(conditions);
});

test('on Linux only machines are left to tell', () => {
  const marker = parseMarker(
    'platform_machine == "arm64" or platform_machine == "ppc64le" and python_version > "3.9"',
  );
  expect(conditionsOf(marker, linux)).toEqual([{ machines: { names: ['ppc64le'], except: false } }]);
});

test.each([
  ['python_version <= "3.8"', 'python_full_version < "3.9"', true],
  ['python_version < "3.8"', '"3.8" > python_version', true],
  ['python_version < "3.8"', 'python_version <= "3.8"', false],
  ['os_name == "nt"', 'platform_system == "Windows"', true],
  ['implementation_name != "pypy"', 'platform_python_implementation != "PyPy"', true],
  ['implementation_name != "pypy"', 'implementation_name == "cpython"', false],
  ['os_name == "posix"', 'sys_platform == "linux" or sys_platform == "darwin"', false],
  ['sys_platform == "aix"', 'sys_platform == "ios"', false],
  ['platform_machine in "x86_64 s390x"', 'platform_machine == "s390x" or platform_machine == "x86_64"', true],
  ['platform_release > "20"', 'platform_release >= "20"', false],
  [
    'extra == "a" and (os_name == "nt" or python_version < "3")',
    'python_version < "3" and extra == "A" or extra == "a" and os_name == "nt"',
    true,
  ],
  ['os_name == "nt" or os_name != "nt"', undefined, true],
])('%s and %s mean the same: %s', (a, b, same) => {
  expect(sameMarker(parseMarker(a), b && parseMarker(b))).toBe(same);
});

test('an exploding marker is refused by the name of its limit, or handled without multiplying out', () => {
  const repeated = (count) =>
    Array.from({ length: count }, (_, i) => `(os_name == "nt" or python_version != "3.${i}")`).join(' and ');
  expect(conditionsOf(parseMarker(repeated(60)), portable)).toHaveLength(2);
  expect(() => parseMarker(repeated(600))).toThrow('marker-terms');
  expect(() => parseMarker(`python_version in "${'3.10 '.repeat(5000)}"`)).toThrow('marker-terms');
  expect(() => parseMarker('('.repeat(100_000))).toThrow('nesting');
});

test('markers that count as the same hold in the same places', () => {
  const comparison = fc
    .oneof(
      fc.tuple(
        fc.constantFrom('python_version', 'python_full_version'),
        fc.constantFrom('<', '<=', '==', '!=', '>='),
        fc.constantFrom('"3.10"', '"3.11"', '"3.10.1"'),
      ),
      fc.tuple(
        fc.constant('sys_platform'),
        fc.constantFrom('==', '!='),
        fc.constantFrom('"linux"', '"win32"', '"aix"'),
      ),
      fc.tuple(
        fc.constant('platform_machine'),
        fc.constantFrom('==', '!=', 'in'),
        fc.constantFrom('"a"', '"a b"'),
      ),
    )
    .map((parts) => parts.join(' '));
  const places = ['3.9.0', '3.10.0', '3.10.1', '3.10.2', '3.11.0', '3.11.1', '3.12.0'].flatMap((full) =>
    ['linux', 'win32', 'aix', 'darwin'].flatMap((system) =>
      ['a', 'b', 'a b', 'c'].map((machine) => ({
        values: {
          python_version: full.slice(0, -2),
          python_full_version: full,
          sys_platform: system,
          platform_machine: machine,
        },
      })),
    ),
  );
  const agrees = fc.property(
    comparison,
    comparison,
    comparison,
    fc.constantFrom('and', 'or'),
    (x, y, z, joiner) => {
      const [a, b] = [parseMarker(`${x} ${joiner} ${y}`), parseMarker(`${z} ${joiner} ${x}`)];
      return (
        sameMarker(a, b) === places.every((place) => evaluateMarker(a, place) === evaluateMarker(b, place))
      );
    },
  );
  fc.assert(agrees, { seed: 1, numRuns: 1000 });
});
