// What the readers of pyproject.toml's tables share.
import { stringsAt, type TomlTable, tableAt } from '../../standards/toml.js';
import { inPyproject } from '../claims.js';
import { type WrittenList, writtenList } from '../requirements.js';

export function stringEntries(table: TomlTable | undefined): [string, string][] | undefined {
  return (
    table && Object.entries(table).filter((entry): entry is [string, string] => typeof entry[1] === 'string')
  );
}

/** A table from names to lists of requirements. */
export function requirementSections(table: TomlTable | undefined, key: string): [string, WrittenList][] {
  return Object.keys(table ?? {}).map((name) => [
    name,
    writtenList(stringsAt(table, name) ?? [], inPyproject(`${key}.${name}`)),
  ]);
}

export function isDynamic(pyproject: TomlTable, key: string): boolean {
  return !tableAt(pyproject, 'project') || (stringsAt(pyproject, 'project', 'dynamic') ?? []).includes(key);
}
