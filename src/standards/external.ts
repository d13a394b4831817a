// PEP 725's [external] table.

import { Checker, type Problem } from '../support/checker.js';
import type { Limits } from '../support/limits.js';
import { quoted } from '../support/text.js';
import { readExternalRequirement } from './depurl.js';
import { expandGroups } from './groups.js';
import { namedEntries } from './names.js';
import type { ExternalRequirement, Role } from './types.js';

interface ExternalEntry extends ExternalRequirement {
  role: Role;
  /** The normalised name of its optional group or dependency group; absent if it is required. */
  group?: string;
  /** The array that holds it: `external.optional-host-requires.ssl`. */
  key: string;
}

export interface ExternalTable {
  /** Every entry that could be read, whatever problems the others have. */
  entries: ExternalEntry[];
  /** The groups of `optional-dependencies`, even empty ones. */
  runExtras: string[];
  /** Older spellings are warnings. */
  problems: Problem[];
}

const roles: [name: string, role: Role][] = [
  ['build-requires', 'build'],
  ['host-requires', 'host'],
  ['build-host-requires', 'host'],
  ['dependencies', 'run'],
];
const allKeys = [...roles.flatMap(([name]) => [name, `optional-${name}`]), 'dependency-groups'];
const isOldKey = (name: string): boolean => name.includes('build-host');

/** `value` is the `external` table of a pyproject.toml. */
export function readExternalTable(value: unknown, limits: Limits): ExternalTable {
  const checker = new Checker();
  const table = checker.table('external', value) ?? {};
  const oldKeys = allKeys.filter((name) => isOldKey(name) && name in table);
  for (const name of oldKeys)
    checker.warn(`external.${name}`, `this key is now spelt ${name.replace('build-host', 'host')}`);
  checker.onlyKeys(
    'external',
    table,
    allKeys.filter((name) => !isOldKey(name) || oldKeys.includes(name)),
    'error',
  );

  const read = (text: string, itemKey: string): ExternalRequirement & { key: string } => {
    const { value: requirement, repairs } = readExternalRequirement(text, limits);
    if (repairs.length > 0)
      checker.warn(itemKey, `${quoted(text)} is an old spelling; the id is now ${requirement.id}`);
    return { ...requirement, key: itemKey.replace(/\[\d+]$/, '') };
  };
  const entries: ExternalEntry[] = [];
  const runExtras: string[] = [];
  for (const [name, role] of roles) {
    for (const entry of checker.strings(`external.${name}`, table[name], read))
      entries.push({ ...entry, role });
    for (const [group, { key, value: items }] of namedEntries(
      checker,
      `external.optional-${name}`,
      table[`optional-${name}`],
    )) {
      if (role === 'run') runExtras.push(group);
      for (const entry of checker.strings(key, items, read)) entries.push({ ...entry, role, group });
    }
  }
  for (const [group, members] of expandGroups(
    'external.dependency-groups',
    table['dependency-groups'],
    read,
    checker,
    limits,
  )) {
    for (const entry of members) entries.push({ ...entry, role: 'run', group });
  }
  return { entries, runExtras, problems: checker.problems };
}

/** `key` is that of the array which holds an entry. */
export function isInDependencyGroup({ key }: { key?: string }): boolean {
  return key?.startsWith('external.dependency-groups.') ?? false;
}
