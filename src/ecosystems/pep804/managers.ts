import type { TableReader } from '../../support/table-reader.js';
import { readLine, readWords } from './fields.js';

export interface ManagerCommand {
  /** One word is `{}`, which stands for the packages. */
  words: string[];
  multiple: 'always' | 'name-only' | 'never';
  elevated: boolean;
}

export interface PackageManager {
  name: string;
  install: ManagerCommand;
  query?: ManagerCommand;
  /** Templates with `{name}`, `{version}` and `{ranges}`. */
  nameOnly: string[];
  exactVersion?: string[];
  ranges?: { syntax: string[]; and?: string; bounds: Map<string, string> };
}

const boundKeys = {
  '==': 'equal',
  '>': 'greater_than',
  '>=': 'greater_than_equal',
  '<': 'less_than',
  '<=': 'less_than_equal',
};

/** The `package_managers` of a PEP 804 mapping. */
export function readManagers(document: TableReader): PackageManager[] {
  return document.tables('package_managers', ['name', 'commands', 'specifier_syntax']).map(readManager);
}

function readManager(manager: TableReader): PackageManager {
  const commands = manager.table('commands', ['install', 'query']);
  const syntax = manager.table('specifier_syntax', ['name_only', 'exact_version', 'version_ranges']);
  return {
    name: readLine(manager, 'name'),
    install: readCommand(commands, 'install', 'always'),
    query: commands.has('query') ? readCommand(commands, 'query', 'never') : undefined,
    nameOnly: readWords(syntax, 'name_only') ?? ['{name}'],
    exactVersion: readWords(syntax, 'exact_version'),
    ranges: syntax.has('version_ranges') ? readRanges(syntax) : undefined,
  };
}

function readCommand(
  commands: TableReader,
  key: string,
  usually: ManagerCommand['multiple'],
): ManagerCommand {
  const command = commands.table(key, ['command', 'multiple_specifiers', 'requires_elevation']);
  const words = readWords(command, 'command') ?? [];
  if (words.filter((word) => word === '{}').length !== 1 || words[0] === '{}')
    throw command.wrong('command', 'a program and its arguments, one of them "{}"');
  return {
    words,
    multiple: command.choice('multiple_specifiers', ['always', 'name-only', 'never']) ?? usually,
    elevated: command.boolean('requires_elevation') ?? false,
  };
}

function readRanges(specifierSyntax: TableReader): NonNullable<PackageManager['ranges']> {
  const ranges = specifierSyntax.table('version_ranges', ['syntax', 'and', ...Object.values(boundKeys)]);
  const supported = Object.entries(boundKeys).filter(([, key]) => ranges.raw(key));
  const syntax = readWords(ranges, 'syntax');
  if (!syntax) throw ranges.wrong('syntax', 'an array of strings');
  return {
    syntax,
    and: ranges.string('and'),
    bounds: new Map(supported.map(([operator, key]) => [operator, readLine(ranges, key)])),
  };
}
