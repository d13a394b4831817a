import { posix } from 'node:path';
import { fail } from '../engine/exceptions.js';
import { absolutePath } from '../engine/files.js';
import { listOfValues, tuple } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { pathOf } from '../engine/operators.js';
import { textOf } from '../engine/text.js';
import { hole, isVague, type Path, unknown, type Value } from '../engine/values.js';
import type { Method } from './collections.js';
import { exists, glob, readFile, writeFile } from './file-system.js';
import { open, splitExtension } from './io.js';
import { each, type Table } from './table.js';

function matches(m: Machine, { text }: Path, pattern: string): Value {
  const found = glob(m, `${text}/${pattern}`, true);
  return found
    ? listOfValues(
        m,
        found.map((path) => pathOf(m, [path])),
      )
    : unknown();
}

function nameOf(path: string): string {
  return path === '.' ? '' : posix.basename(path);
}

/** Python's versions differ on a name that ends in a dot, or starts with two. */
function stemAndSuffix(path: string): [stem: string, suffix: string] {
  return /^\.\.|\.$/.test(nameOf(path)) ? [hole, hole] : splitExtension(nameOf(path));
}

export const pathMethods: Record<string, Method<Path>> = {
  ...each<Method<Path>>('resolve absolute', (m, path) => pathOf(m, [absolutePath(m, path)])),
  expanduser: (m, { text }) => pathOf(m, [text.replace(/^~[^/]*/, hole)]),
  ...each<Method<Path>>('as_posix __str__ __fspath__', (_, { text }) => text),
  joinpath: (m, path, parts) => pathOf(m, [path, ...parts]),
  with_name: (m, { text }, [name = null]) => pathOf(m, [posix.dirname(text), name]),
  with_suffix: (m, { text }, [suffix]) =>
    pathOf(m, [posix.dirname(text), stemAndSuffix(text)[0] + textOf(suffix)]),
  relative_to: (m, path, [start = null], keywords) => {
    if (isVague(path.text) || isVague(textOf(start))) return unknown();
    const relative = posix.relative(absolutePath(m, start), absolutePath(m, path));
    const isOutside = `${relative}/`.startsWith('../') && !keywords.has('walk_up');
    return isOutside ? fail(m, 'ValueError') : pathOf(m, [relative]);
  },
  is_absolute: (_, { text }) => text.startsWith('/'),
  exists: (m, path) => exists(m, path, 'any'),
  is_file: (m, path) => exists(m, path, 'file'),
  is_dir: (m, path) => exists(m, path, 'folder'),
  open: (m, path, args, keywords) => open(m, [path, ...args], keywords),
  ...each<Method<Path>>('read_text read_bytes', (m, path) => readFile(m, path)),
  ...each<Method<Path>>('write_text write_bytes', (m, path, [text]) => writeFile(m, path, textOf(text))),
  glob: (m, path, [pattern]) => matches(m, path, textOf(pattern)),
  rglob: (m, path, [pattern]) => matches(m, path, `**/${textOf(pattern)}`),
  iterdir: (m, path) => matches(m, path, '*'),
};

export const pathProperties: Record<string, (m: Machine, text: string) => Value> = {
  name: (_, text) => nameOf(text),
  stem: (_, text) => stemAndSuffix(text)[0],
  suffix: (_, text) => stemAndSuffix(text)[1],
  parent: (m, text) => pathOf(m, [posix.dirname(text)]),
  parts: (m, text) => tuple(m, ...(text === '.' ? [] : (text.slice(0, 4096).match(/^\/+|[^/]+/g) ?? []))),
  parents: (m, text) => {
    const parents: Path[] = [];
    for (let path = text; path !== posix.dirname(path); path = posix.dirname(path)) {
      parents.push(pathOf(m, [posix.dirname(path)]));
    }
    return listOfValues(m, parents);
  },
};

export const pathlib: Table = {
  functions: {
    ...each(
      'pathlib.Path.__call__ pathlib.PurePath.__call__ pathlib.PosixPath.__call__ pathlib.PurePosixPath.__call__',
      (m, parts) => pathOf(m, parts),
    ),
    'pathlib.Path.cwd': (m) => pathOf(m, [m.folder]),
  },
};
