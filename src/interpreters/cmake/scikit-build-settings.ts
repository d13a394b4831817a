// Follows scikit-build-core's settings/skbuild_overrides.py.
import type { Tree } from '../../sources/types.js';
import { attempt } from '../../standards/scanner.js';
import { parseSpecifiers, satisfies } from '../../standards/specifiers.js';
import { type TomlTable, tableAt, tablesAt, valueAt } from '../../standards/toml.js';
import { isRecord, lookUp } from '../../support/collections.js';
import { perTree } from '../shared/per-tree.js';
import { toolTable } from '../shared/pyproject.js';
import { matchesPattern } from './patterns.js';

interface Settings {
  /** `[tool.scikit-build]`, with the overrides that hold for the default build. */
  table: TomlTable;
  /** An override that may or may not hold has a say in what is installed. */
  isInDoubt: boolean;
}

/** Undefined where it depends on the builder. */
type Answer = boolean | undefined;

/** What the conditions of these names are matched with, as regular expressions. */
const defaultBuild: Record<string, string> = {
  'abi-flags': '',
  'implementation-name': 'cpython',
  'platform-machine': 'x86_64',
  'platform-system': 'linux',
  state: 'wheel',
};
const defaultPython = '3.13';

const fileSettings = {
  cmake: ['args', 'define', 'source-dir'],
  install: ['components'],
  sdist: ['include', 'exclude'],
  wheel: ['cmake', 'exclude', 'force-include', 'install-dir', 'packages'],
};

const settingsOf = perTree<Settings>();

export function scikitBuildSettings(tree: Tree): Settings {
  return settingsOf(tree, '', () => {
    const table = { ...toolTable(tree, 'scikit-build') };
    let isInDoubt = false;
    for (const { if: condition, inherit, ...changes } of tablesAt(table, 'overrides')) {
      const answer = holds(tree, condition);
      if (answer) Object.assign(table, overridden(table, changes, inherit));
      isInDoubt ||= answer === undefined && changesFiles(changes);
    }
    return { table, isInDoubt };
  });
}

function changesFiles(changes: TomlTable): boolean {
  return Object.entries(fileSettings).some(([section, keys]) =>
    keys.some((key) => valueAt(changes, section, key) !== undefined),
  );
}

function holds(tree: Tree, condition: unknown): Answer {
  const { any, not, ...all } = tableAt(condition) ?? {};
  const answers = (tests: unknown): Answer[] =>
    Object.entries(tableAt(tests) ?? {}).flatMap(([name, wanted]) =>
      // No variable is set, which counts as false.
      name === 'env'
        ? Object.values(tableAt(wanted) ?? {}).map((value) => value === false)
        : [passes(tree, name, wanted)],
    );
  const some = (list: Answer[]): Answer =>
    list.includes(true) || (list.includes(undefined) ? undefined : false);
  const negated = (answer: Answer): Answer => (answer === undefined ? undefined : !answer);
  const objections = [
    ...answers(all).map(negated),
    ...answers(not),
    any !== undefined && negated(some(answers(any))),
  ];
  return negated(some(objections));
}

function passes(tree: Tree, name: string, wanted: unknown): Answer {
  if (name === 'failed') return wanted === false;
  if (name === 'from-sdist') return wanted === tree.has('PKG-INFO');
  if (typeof wanted !== 'string') return undefined;
  if (name === 'python-version') {
    const specifiers = attempt(() => parseSpecifiers(wanted));
    return Array.isArray(specifiers) ? satisfies(defaultPython, specifiers) : undefined;
  }
  const actual = lookUp(defaultBuild, name);
  return actual === undefined ? undefined : matchesPattern(actual, wanted);
}

/** A section is merged key by key. Each value replaces the old one, unless `inherit` says to join them. */
function overridden(table: TomlTable, changes: TomlTable, inherit: unknown): TomlTable {
  const merged = (section: string, values: TomlTable): TomlTable => ({
    ...tableAt(table, section),
    ...Object.fromEntries(
      Object.entries(values).map(([key, value]) => [
        key,
        joined(valueAt(table, section, key), value, valueAt(inherit, section, key)),
      ]),
    ),
  });
  return Object.fromEntries(
    Object.entries(changes).map(([key, value]) => [
      key,
      isRecord(value) ? merged(key, value) : joined(table[key], value, valueAt(inherit, key)),
    ]),
  );
}

function joined(old: unknown, value: unknown, mode: unknown): unknown {
  if (mode !== 'append' && mode !== 'prepend') return value;
  const [first, last] = mode === 'append' ? [old, value] : [value, old];
  if (Array.isArray(first) && Array.isArray(last)) return [...first, ...last];
  return isRecord(first) && isRecord(last) ? { ...first, ...last } : value;
}
