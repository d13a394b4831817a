import { describe, expect, test } from 'vitest';
import { installedByCMake } from '../../../src/interpreters/cmake/index.js';
import { interpretCMake } from '../../../src/interpreters/cmake/interpreter.js';
import { isKnown } from '../../../src/interpreters/cmake/variables.js';
import { installedByMeson } from '../../../src/interpreters/meson/index.js';
import { interpretMeson } from '../../../src/interpreters/meson/interpreter.js';
import { printed } from '../../../src/interpreters/meson/values.js';
import { memoryTree } from '../../helpers/memory-tree.js';
import { cmake, meson, valueCases } from './values.js';
import { wheelCases } from './wheels.js';

function mesonValue(code) {
  const tree = memoryTree({ ...meson.files, 'meson.build': meson.head + code });
  return printed(interpretMeson(tree, '', []).flow.get('v'));
}

function cmakeValue(code) {
  const tree = memoryTree({
    ...cmake.files,
    'CMakeLists.txt': `${cmake.head}${code}\nset(result "\${v}" CACHE INTERNAL "")`,
  });
  const text = interpretCMake(tree, '', []).variables.text('result');
  return isKnown(text) ? text : undefined;
}

describe.each([
  ['meson', mesonValue],
  ['cmake', cmakeValue],
])('a value of %s is right or unknown', (system, read) => {
  test.each(valueCases(system))('$code', ({ code, value, isKnown }) => {
    expect(read(code)).toBe(isKnown ? value : undefined);
  });
});

test.each(wheelCases())('the files of $name are those of its wheel', ({ backend, files, wheel }) => {
  const tree = memoryTree(files);
  const installation = backend === 'meson' ? installedByMeson(tree) : installedByCMake(tree, '');
  const paths = installation.files.map(({ scheme, path }) =>
    scheme === 'site-packages' ? path : `.data/${scheme}/${path}`,
  );
  expect([paths.sort(), installation.gap]).toEqual([wheel, undefined]);
});
