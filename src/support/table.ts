import { readFileSync } from 'node:fs';
import { lazy, rememberingRecent } from './collections.js';
import { shippedPath } from './shipped.js';

/** Gives the other columns of the row with that key. */
export type Table = (key: string) => string[] | undefined;

/**
 * A shipped file of tab-separated ASCII rows, sorted by their first column. It is read on first use and
 * searched in place, so even a large one costs next to nothing at start-up.
 */
export function shippedTable(path: string): Table {
  const text = lazy(() => readFileSync(shippedPath(path), 'latin1'));
  // A run over many packages looks the same names up for each.
  return rememberingRecent((key) => findRow(text(), key));
}

export function findRow(text: string, key: string): string[] | undefined {
  if (key.includes('\t')) return undefined;
  const wanted = `${key}\t`;
  let [low, high] = [0, text.length];
  while (low < high) {
    const start = text.lastIndexOf('\n', ((low + high) >> 1) - 1) + 1;
    const end = text.indexOf('\n', start);
    const line = text.slice(start, end);
    if (line.startsWith(wanted)) return line.slice(wanted.length).split('\t');
    if (line < wanted) low = end + 1;
    else high = start;
  }
  return undefined;
}
