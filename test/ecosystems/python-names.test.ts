import { expect, test } from 'vitest';
import { pythonPackage } from '../../src/ecosystems/python-names.js';
import { ecosystems } from '../../src/ecosystems/registry.js';

test.each([
  ['PyYAML', 'python3dist(pyyaml) python3-yaml pyyaml py-pyyaml'],
  ['ruamel-yaml', 'python3dist(ruamel-yaml) python3-ruamel.yaml ruamel.yaml py-ruamel-yaml'],
  ['setuptools', 'python3dist(setuptools) python3-setuptools setuptools py-setuptools'],
  ['Cython', 'python3dist(cython) cython3 cython py-cython'],
  ['flit_core', 'python3dist(flit-core) flit flit-core py-flit-core'],
  ['ninja', 'ninja-build ninja-build ninja ninja'],
  ['meson', 'python3dist(meson) meson meson meson'],
  ['Pillow', 'python3dist(pillow) python3-pil pillow pil'],
  ['tzdata', 'python3dist(tzdata) tzdata python-tzdata py-tzdata'],
  ['oldest-supported-numpy', 'python3dist(numpy) python3-numpy numpy py-numpy'],
  ['python-no.such', 'python3dist(python-no-such) python3-no-such python-no-such py-python-no-such'],
  ['constructor', 'python3dist(constructor) python3-constructor constructor py-constructor'],
])('%s', (name, packages) => {
  expect(
    Object.values(ecosystems)
      .map((ecosystem) => pythonPackage(ecosystem, name))
      .join(' '),
  ).toBe(packages);
});

test('a backport of the standard library is left out', () => {
  expect(pythonPackage(ecosystems.conda, 'pathlib')).toBeUndefined();
});
