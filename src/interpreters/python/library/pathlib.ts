import { posix } from 'node:path';
import { fail } from '../engine/exceptions.js';
import { listOfValues, tuple } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { absolutePath, newPath, splitExtension } from '../engine/paths.js';
import { textOf } from '../engine/text.js';
import { decoded, isVague, type Path, unknown, unknownText, type Value } from '../engine/values.js';
import { asBytes } from './bytes.js';
import { open } from './file-objects.js';
import { exists, glob, readFile, removePath, writeFile } from './file-system.js';
import { aliases, type LibraryPart, type Method } from './part.js';

function matches(m: Machine, { text }: Path, pattern: string): Value {
  const found = glob(m, `${text}/${pattern}`, true);
  return found
    ? listOfValues(
        m,
        found.map((path) => newPath(m, [path])),
      )
    : unknown();
}

function nameOf(path: string): string {
  return path === '.' ? '' : posix.basename(path);
}

/** Python's versions differ on a name that ends in a dot, or starts with two. */
function stemAndSuffix(path: string): [stem: string, suffix: string] {
  return /^\.\.|\.$/.test(nameOf(path)) ? [unknownText, unknownText] : splitExtension(nameOf(path));
}

export const pathMethods: Record<string, Method<Path>> = {
  ...aliases<Method<Path>>('resolve absolute', (m, path) => newPath(m, [absolutePath(m, path)])),
  expanduser: (m, { text }) => newPath(m, [text.replace(/^~[^/]*/, unknownText)]),
  ...aliases<Method<Path>>('as_posix __str__ __fspath__', (_, { text }) => text),
  joinpath: (m, path, parts) => newPath(m, [path, ...parts]),
  with_name: (m, { text }, [name = null]) => newPath(m, [posix.dirname(text), name]),
  with_suffix: (m, { text }, [suffix]) =>
    newPath(m, [posix.dirname(text), stemAndSuffix(text)[0] + textOf(suffix)]),
  relative_to: (m, path, [start = null], keywords) => {
    if (isVague(path.text) || isVague(textOf(start))) return unknown();
    const relative = posix.relative(absolutePath(m, start), absolutePath(m, path));
    const isOutside = `${relative}/`.startsWith('../') && !keywords.has('walk_up');
    return isOutside ? fail(m, 'ValueError') : newPath(m, [relative]);
  },
  is_absolute: (_, { text }) => text.startsWith('/'),
  exists: (m, path) => exists(m, path, 'any'),
  is_file: (m, path) => exists(m, path, 'file'),
  is_dir: (m, path) => exists(m, path, 'folder'),
  open: (m, path, args, keywords) => open(m, [path, ...args], keywords),
  read_text: (m, path) => readFile(m, path),
  read_bytes: (m, path) => asBytes(m, readFile(m, path)),
  ...aliases<Method<Path>>('write_text write_bytes', (m, path, [text]) =>
    writeFile(m, path, textOf(decoded(text))),
  ),
  unlink: removePath,
  touch: (m, path) => writeFile(m, path, '', { append: true }),
  glob: (m, path, [pattern]) => matches(m, path, textOf(pattern)),
  rglob: (m, path, [pattern]) => matches(m, path, `**/${textOf(pattern)}`),
  iterdir: (m, path) => matches(m, path, '*'),
};

export const pathProperties: Record<string, (m: Machine, text: string) => Value> = {
  name: (_, text) => nameOf(text),
  stem: (_, text) => stemAndSuffix(text)[0],
  suffix: (_, text) => stemAndSuffix(text)[1],
  parent: (m, text) => newPath(m, [posix.dirname(text)]),
  parts: (m, text) => tuple(m, ...(text === '.' ? [] : (text.slice(0, 4096).match(/^\/+|[^/]+/g) ?? []))),
  parents: (m, text) => {
    const parents: Path[] = [];
    for (let path = text; path !== posix.dirname(path); path = posix.dirname(path)) {
      parents.push(newPath(m, [posix.dirname(path)]));
    }
    return listOfValues(m, parents);
  },
};

export const pathlib: LibraryPart = {
  functions: {
    ...aliases(
      'pathlib.Path.__call__ pathlib.PurePath.__call__ pathlib.PosixPath.__call__ pathlib.PurePosixPath.__call__',
      (m, parts) => newPath(m, parts),
    ),
    'pathlib.Path.cwd': (m) => newPath(m, [m.folder]),
  },
};
