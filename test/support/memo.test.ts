import { expect, test, vi } from 'vitest';
import { remembered } from '../../src/support/collections.js';

test('a value is computed once for each key, even if it is undefined', () => {
  const memo = new Map();
  const compute = vi.fn((key) => (key === 'a' ? 1 : undefined));
  expect(['a', 'b', 'a', 'b'].map((key) => remembered(memo, key, compute))).toEqual([
    1,
    undefined,
    1,
    undefined,
  ]);
  expect(compute).toHaveBeenCalledTimes(2);
});
