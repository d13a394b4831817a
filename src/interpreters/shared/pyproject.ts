import type { Tree } from '../../sources/types.js';
import { parseToml, type TomlTable, tableAt } from '../../standards/toml.js';
import { InputError } from '../../support/errors.js';
import { perTree } from './per-tree.js';

const tables = perTree<TomlTable | undefined>();

export function tomlFile(tree: Tree, path: string): TomlTable | undefined {
  return tables(tree, path, () => {
    const text = tree.text(path);
    return text === undefined ? undefined : parseToml(text, path);
  });
}

/** Empty if the file is absent or broken, for a reader whose job is not to report that. */
export function tomlFileOrEmpty(tree: Tree, path: string): TomlTable {
  try {
    return tomlFile(tree, path) ?? {};
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}

/** `[tool.NAME]` of pyproject.toml. */
export function toolTable(tree: Tree, name: string): TomlTable | undefined {
  return tableAt(tomlFile(tree, 'pyproject.toml'), 'tool', name);
}
