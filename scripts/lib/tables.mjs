// The tables that src/support/table.ts searches: one row a line, tab-separated, sorted by the first column.
import { readFileSync } from 'node:fs';

export function formatTable(rows, comment) {
  const lines = [...rows].map((row) => `${row.join('\t')}\n`).sort();
  return (comment ? `# ${comment}\n` : '') + lines.join('');
}

export function readTable(path) {
  return readFileSync(path, 'utf8')
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => line.split('\t'));
}
