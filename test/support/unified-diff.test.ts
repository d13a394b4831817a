import { applyPatch } from 'diff';
import { expect, test } from 'vitest';
import { unifiedDiff } from '../../src/support/unified-diff.js';

test('a changed, a new and a removed file', () => {
  expect(unifiedDiff('a', 'x\n', 'x\n')).toBe('');
  expect(unifiedDiff('d/a', 'x\ny\n', 'x\nz\n')).toBe('--- a/d/a\n+++ b/d/a\n@@ -1,2 +1,2 @@\n x\n-y\n+z\n');
  expect(unifiedDiff('a', undefined, 'x\n')).toBe('--- /dev/null\n+++ b/a\n@@ -0,0 +1,1 @@\n+x\n');
  expect(unifiedDiff('a', 'x\n', undefined)).toBe('--- a/a\n+++ /dev/null\n@@ -1,1 +0,0 @@\n-x\n');
});

test('a file that changes throughout still gives a patch that applies', () => {
  const lines = (word: string) => Array.from({ length: 1100 }, (_, index) => `${word} ${index}`).join('\n');
  expect(applyPatch(lines('old'), unifiedDiff('a', lines('old'), lines('new')))).toBe(lines('new'));
});
