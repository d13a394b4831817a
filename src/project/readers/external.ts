import { readExternalTable } from '../../standards/external.js';
import { valueAt } from '../../standards/toml.js';
import type { Note } from '../../support/facts.js';
import { inPyproject, type Release } from '../claims.js';
import type { DeclaredExternal } from '../types.js';

/** PEP 725's `[external]`, in any of its spellings. */
export function readExternal({ tree, pyproject }: Release): { external?: DeclaredExternal[]; notes: Note[] } {
  const table = valueAt(pyproject, 'external');
  if (table === undefined) return { notes: [] };
  const { entries, problems } = readExternalTable(table, tree.limits);
  return {
    external: entries.map(({ key, ...entry }) => ({ ...entry, evidence: inPyproject(key) })),
    notes: problems
      .filter(({ severity }) => severity === 'error')
      .map(({ key, message }) => ({
        code: 'external-invalid',
        message: `pyproject.toml (${key}) was left out: ${message}. Add what it stands for by hand.`,
      })),
  };
}
