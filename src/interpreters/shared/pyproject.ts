import type { Tree } from '../../sources/types.js';
import { parseToml, type TomlTable, tableAt } from '../../standards/toml.js';
import { perTree } from './per-tree.js';

const tables = perTree<TomlTable | undefined>();

export function tomlFile(tree: Tree, path: string): TomlTable | undefined {
  return tables(tree, path, () => {
    const text = tree.text(path);
    return text === undefined ? undefined : parseToml(text, path);
  });
}

/** `[tool.NAME]` of pyproject.toml. */
export function toolTable(tree: Tree, name: string): TomlTable | undefined {
  return tableAt(tomlFile(tree, 'pyproject.toml'), 'tool', name);
}
