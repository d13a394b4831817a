import type { TableReader } from '../../support/table-reader.js';
import { printable } from '../../support/text.js';

export function readWords(table: TableReader, key: string): string[] | undefined {
  return table.strings(key)?.map((word) => readLine(table, key, word));
}

export function readLine(table: TableReader, key: string, text = table.string(key)?.trim()): string {
  if (text && !text.includes('\n') && printable(text) === text) return text;
  throw table.wrong(key, 'one line of text', text);
}
