import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import type { TomlTable } from '../../standards/toml.js';
import type { Checker } from '../../support/checker.js';
import { decodeText } from '../../support/decode.js';
import { staysInside } from '../../support/paths.js';
import type { ProjectTable } from './types.js';

/** A file that the standards want in UTF-8. Another encoding is read, with a warning under `key`. */
export function readText(tree: Tree, path: string, key: string, checker: Checker): string | undefined {
  const bytes = tree.bytes(path);
  if (!bytes) return undefined;
  const { text, encoding } = decodeText(bytes);
  if (encoding !== 'UTF-8') checker.warn(key, `expected a file in plain UTF-8, found ${encoding}`);
  return text;
}

/** The content of the file that a key names. */
export function namedFile({ tree, checker }: ProjectTable, key: string, path: string): string | undefined {
  if (staysInside(path) && tree.has(treePath(path))) return readText(tree, treePath(path), key, checker);
  return checker.expected(key, 'the path of a file in the project', path);
}

/** The content of a table that has either `file` or `text`. */
export function fileOrText(project: ProjectTable, key: string, table: TomlTable): string | undefined {
  const { checker } = project;
  const file = checker.string(`${key}.file`, table.file);
  const text = checker.string(`${key}.text`, table.text);
  if ('file' in table === 'text' in table) {
    return checker.error(
      key,
      `expected one of the keys file and text, found ${'file' in table ? 'both' : 'neither'}`,
    );
  }
  return file === undefined ? text : namedFile(project, `${key}.file`, file);
}
