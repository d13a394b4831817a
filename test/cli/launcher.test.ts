import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { expect, test } from 'vitest';
import { verifiedBytecode } from '../../src/cli/bytecode.js';
import { folderWith } from '../sources/helpers.js';

/** The help of a copy of the command in which one file was changed. */
function helpAfter(file: string, change: (bytes: Buffer) => Buffer | string) {
  const folder = folderWith({ 'package.json': '{}' });
  for (const name of ['recipegen.cjs', 'command.cjs', 'command.bytecode', 'data/about.json'])
    cpSync(join('dist', name), join(folder, 'dist', name));
  const path = join(folder, 'dist', file);
  writeFileSync(path, change(readFileSync(path)));
  return `${execFileSync(process.execPath, [join(folder, 'dist/recipegen.cjs'), '--help'])}`;
}

test('V8 takes the bytecode that the build made', () => {
  const source = readFileSync('dist/command.cjs');
  const cachedData = verifiedBytecode('dist/command.bytecode', source);
  expect(new Script(`${source}`, { cachedData }).cachedDataRejected).toBe(false);
});

test('a patch to the bundle counts, even if it keeps the length', () => {
  expect(
    helpAfter('command.cjs', (bytes) => `${bytes}`.replace('Reads a Python', 'READS A PYTHON')),
  ).toContain('READS A PYTHON');
});

test.each([
  ['damaged', (bytes) => bytes.fill(0xff, 5000, 500_000)],
  ['cut short', (bytes) => bytes.subarray(0, 3)],
])('bytecode that is %s is passed over', (_, change) => {
  expect(helpAfter('command.bytecode', change)).toContain('Reads a Python');
});
