import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generalCodes, noteMeanings } from '../../src/support/note-codes.js';
import released from '../released/note-codes.json' with { type: 'json' };

test('docs/notes.md gives every code with its meaning', () => {
  const rows = [
    ...readFileSync('docs/notes.md', 'utf8').matchAll(/^\| `([\w-]+)` \| (.*?) \|(?: `([\w-]+)`)? \|$/gm),
  ];
  expect(rows.map((row) => row.slice(1))).toEqual(
    Object.entries(noteMeanings).map(([code, meaning]) => [code, meaning, generalCodes[code]]),
  );
});

test('every released code is still there, and every code is used', () => {
  expect(Object.keys(noteMeanings)).toEqual(expect.arrayContaining(released));
  const text = ['src', 'mappings']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /\.(ts|toml)$/.test(file) && !file.endsWith('note-codes.ts'))
    .map((file) => readFileSync(file, 'utf8'))
    .join('');
  expect(Object.keys(noteMeanings).filter((code) => !new RegExp(`['"]${code}['"]`).test(text))).toEqual([]);
});
