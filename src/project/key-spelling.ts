import type { TomlTable } from '../standards/toml.js';
import { isRecord } from '../support/collections.js';
import type { Note } from '../support/facts.js';
import { listOf, quoted } from '../support/text.js';

const standardTables = ['build-system', 'external', 'project'];
const mostNamed = 5;

/** Reads `[Project]` and `Build_Backend` as the standards spell them, unless that spelling is there too. */
export function withStandardKeys(document: TomlTable): { pyproject: TomlTable; notes: Note[] } {
  const misspelt: string[] = [];
  const respell = (table: TomlTable, isStandard: (key: string) => boolean): [string, unknown][] =>
    Object.entries(table).map(([written, value]) => {
      const key = written.toLowerCase().replaceAll('_', '-');
      if (Object.hasOwn(table, key) || !isStandard(key)) return [written, value];
      misspelt.push(written);
      return [key, value];
    });
  const entries = respell(document, (key) => standardTables.includes(key)).map(([key, value]) => [
    key,
    standardTables.includes(key) && isRecord(value) ? Object.fromEntries(respell(value, () => true)) : value,
  ]);
  if (misspelt.length === 0) return { pyproject: document, notes: [] };
  const keys = listOf(misspelt.slice(0, mostNamed).map((key) => quoted(key)));
  const message = `pyproject.toml's keys must be in lower case, with hyphens, and ${keys} were read so. Build tools will not do that: correct them with a patch.`;
  return { pyproject: Object.fromEntries(entries), notes: [{ code: 'untidy-file', message }] };
}
