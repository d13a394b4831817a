import { expect, test } from 'vitest';
import { defaultLimits } from '../../src/support/limits.js';
import { memoryTree } from '../helpers/memory-tree.js';

const tree = memoryTree({ 'a/b/c.py': '', 'a.txt': 'x\r\ny', 'a/d.py': '', 'a-b/e': '', a0: '' });

test('lists a folder without its look-alike neighbours', () => {
  expect(tree.list('')).toEqual(['a', 'a-b', 'a.txt', 'a0']);
  expect(tree.list('a')).toEqual(['b', 'd.py']);
  expect(tree.under('a')).toEqual(['a/b/c.py', 'a/d.py']);
  expect(['', 'a/b', 'a.txt', 'z'].map(tree.isFolder)).toEqual([true, true, false, false]);
});

test('decodes text, and has nothing for a missing file', () => {
  expect(tree.text('a.txt')).toBe('x\ny');
  expect(tree.text('a/d.py')).toBe('');
  expect(tree.text('constructor')).toBeUndefined();
});

test('refuses to hand out a file that is too large to parse', () => {
  const small = memoryTree({ big: 'abc' }, { ...defaultLimits, 'file-size': 2 });
  expect(() => small.text('big')).toThrow('big goes past the limit file-size (2)');
});
