import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeAtomically } from '../../src/support/files.js';
import { scratchFolder } from '../helpers/recipes.js';

test('if one file cannot be written, none is, and no trace is left', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'old'), 'before');
  const files = ['old', 'new/deep/file', 'old/blocked'].map((path) => ({
    path: join(folder, path),
    content: 'after',
  }));
  expect(() => writeAtomically(files)).toThrow(/cannot write .*blocked: a file is in the way/);
  expect(readdirSync(folder)).toEqual(['old']);
  expect(readFileSync(join(folder, 'old'), 'utf8')).toBe('before');
});
