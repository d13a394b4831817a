import { posix } from 'node:path';
import { matchesName } from '../../../sources/paths.js';
import { fail } from '../engine/exceptions.js';
import { absolutePath, releasePath } from '../engine/files.js';
import { iterator, listOfValues, tuple } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { noteUse } from '../engine/obstacles.js';
import { joinPath, rootOf } from '../engine/operators.js';
import { made, textOf } from '../engine/text.js';
import {
  hole,
  type Instance,
  type Item,
  isVague,
  type NativeFunction,
  object,
  type Plain,
  unknown,
  type Value,
} from '../engine/values.js';
import { everyWorld } from '../engine/worlds.js';
import { below, exists, glob, listFolder, readFile, writeFile } from './file-system.js';
import { linesOf } from './strings.js';
import { argumentsOf, each, nothing, type Table, textsOf, within } from './table.js';

/** A file object that reads `content`. */
export function reader(content: Value, name: Value = unknown()): Instance {
  let at = 0;
  const take =
    (work: (m: Machine, rest: string) => [Value, number]): NativeFunction =>
    (m) =>
      m.split(content, (text) => {
        if (typeof text !== 'string') return unknown();
        const [value, length] = work(m, text.slice(at));
        if (text === content) at += length;
        return value;
      });
  return object({
    name,
    read: (m, args, keywords) => {
      const [size] = args;
      const end = typeof size === 'number' && size >= 0 ? size : undefined;
      return take((_, rest) => [rest.slice(0, end), rest.slice(0, end).length])(m, args, keywords);
    },
    seek: (_, [position]) => {
      at = typeof position === 'number' ? position : at;
      return unknown();
    },
    ...each(
      'readlines __iter__',
      take((m, rest) => [linesOf(m, rest, true), rest.length]),
    ),
    readline: take((_, rest) => {
      const length = rest.indexOf('\n') + 1 || rest.length;
      return [rest.slice(0, length), length];
    }),
    close: nothing,
  });
}

function writer(m: Machine, path: Plain, append: boolean): Instance {
  writeFile(m, path, '', append);
  const write: NativeFunction = (_, [text]) => {
    for (const part of textsOf(m, text)) writeFile(m, path, part, true);
    return null;
  };
  return object({ name: path, ...each('write writelines', write), ...each('close flush', nothing) });
}

export const open: NativeFunction = (m, args, keywords) => {
  const [path = null, mode = 'r'] = argumentsOf(m, args, keywords, 'file mode');
  if (textOf(mode).includes('U')) noteUse(m, "open(mode='U')", 'ValueError');
  if (/[wax]/.test(textOf(mode))) return writer(m, path, textOf(mode).includes('a'));
  return reader(readFile(m, path), path);
};

/** The dots that a name starts with begin no extension. */
export function splitExtension(path: string): [stem: string, extension: string] {
  const name = path.slice(path.lastIndexOf('/') + 1).replace(/^\.+/, '');
  const extension = name.includes('.') ? name.slice(name.lastIndexOf('.')) : '';
  return [path.slice(0, path.length - extension.length), extension];
}

function splitPath(path: string): [folder: string, name: string] {
  const start = path.lastIndexOf('/') + 1;
  let end = start;
  while (path[end - 1] === '/') end--;
  return [path.slice(0, end || start), path.slice(start)];
}

function normalPath(path: string): string {
  const normal = posix.normalize(path).replace(/(?<=.)\/$/, '');
  return rootOf(path) === '//' ? `/${normal}` : normal;
}

/** A function of one path, which has no result if the path is wholly unknown. */
function ofPath(work: (m: Machine, path: string) => Value): NativeFunction {
  return (m, [path]) => (textOf(path) === hole ? unknown() : work(m, textOf(path)));
}

function listOrUnknown(m: Machine, texts: string[] | undefined): Value {
  return texts ? listOfValues(m, texts) : unknown();
}

const walk = ofPath((m, top) => {
  if (!listFolder(m, top)) return unknown();
  const rows: Item[] = [];
  // Top down, each folder after its parent. The loop's body may take a name out of the parent's list.
  const pending = exists(m, top, 'folder') ? [{ folder: top, isPruned: () => false }] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { folder, isPruned } = next;
    const ofKind = (kind: 'file' | 'folder'): string[] =>
      (listFolder(m, folder) ?? []).filter((name) => exists(m, below(folder, name), kind) === true);
    const names = ofKind('folder');
    const folders = listOfValues(m, names);
    const row = tuple(m, folder, folders, listOfValues(m, ofKind('file')));
    rows.push({ value: row, when: everyWorld, at: m.at, isPruned });
    for (const name of names.toReversed()) {
      const isGone = (): boolean =>
        isPruned() || !folders.items.some(({ value, open }) => open || value === name);
      pending.push({ folder: below(folder, name), isPruned: isGone });
    }
  }
  return iterator(m, rows);
});

/** The copy's content is left unknown: reading it could cost a second pass over the archive. */
const copyFile: NativeFunction = (m, [source, target = null]) => {
  const isFolder = exists(m, target, 'folder');
  if (isFolder === false) writeFile(m, target, hole);
  else if (isFolder === true) writeFile(m, below(textOf(target), splitPath(textOf(source))[1]), hole);
  return target;
};

const copyFolder: NativeFunction = (m, [source, target = null]) => {
  const folder = releasePath(m, source);
  if (!folder) return target;
  for (const path of m.tree.under(folder)) writeFile(m, textOf(target) + path.slice(folder.length), hole);
  return target;
};

export const io: Table = {
  functions: {
    ...each('builtins.open io.open codecs.open tokenize.open', open),
    ...within('os.path', {
      join: (m, parts) => made(m, joinPath(m, parts)),
      ...each('abspath realpath', ofPath(absolutePath)),
      normpath: ofPath((_, path) => normalPath(path)),
      normcase: ofPath((_, path) => path),
      expanduser: ofPath((m, path) => made(m, path.replace(/^~[^/]*/, hole))),
      expandvars: ofPath((m, path) => made(m, path.replace(/\$(?:\w+|\{\w*\})/g, hole))),
      dirname: ofPath((_, path) => splitPath(path)[0]),
      basename: ofPath((_, path) => splitPath(path)[1]),
      split: ofPath((m, path) => tuple(m, ...splitPath(path))),
      splitext: ofPath((m, path) => tuple(m, ...splitExtension(path))),
      isabs: ofPath((_, path) => path.startsWith('/')),
      relpath: (m, args, keywords) => {
        const [path, start = '.'] = argumentsOf(m, args, keywords, 'path start');
        if (isVague(textOf(path)) || isVague(textOf(start))) return unknown();
        return posix.relative(absolutePath(m, start), absolutePath(m, path)) || '.';
      },
      ...each('exists lexists', (m, [path]) => exists(m, path, 'any')),
      isfile: (m, [path]) => exists(m, path, 'file'),
      isdir: (m, [path]) => exists(m, path, 'folder'),
      islink: () => false,
    }),
    'os.access': (m, [path]) => exists(m, path, 'any'),
    'os.stat': (m, [path]) => (exists(m, path, 'any') === false ? fail(m, 'FileNotFoundError') : unknown()),
    'os.getcwd': (m) => m.folder,
    'os.chdir': (m, [path]) => {
      if (!isVague(textOf(path))) m.folder = absolutePath(m, path);
      return null;
    },
    'os.listdir': (m, [path = '.']) => listOrUnknown(m, listFolder(m, path)),
    'os.walk': walk,
    ...each('glob.glob glob.iglob', (m, [pattern], keywords) => {
      if (keywords.has('root_dir')) return unknown();
      const isRecursive = keywords.has('recursive') && keywords.get('recursive') !== false;
      return listOrUnknown(m, glob(m, isRecursive ? textOf(pattern) : textOf(pattern).replaceAll('**', '*')));
    }),
    ...each('fnmatch.fnmatch fnmatch.fnmatchcase', (m, [name, pattern]) => {
      m.spendOnText(textOf(name).length * textOf(pattern).length);
      return isVague(name) || isVague(pattern) ? unknown() : matchesName(textOf(pattern), textOf(name));
    }),
    ...each('shutil.copy shutil.copy2 shutil.copyfile build.copy_file shutil.move os.rename', copyFile),
    ...each('shutil.copytree build.copy_tree', copyFolder),
    'build.convert_path': ofPath((_, path) => path),
    ...each('tempfile.mkdtemp tempfile.TemporaryDirectory tempfile.gettempdir', () => '/tmp'),
    'tempfile.NamedTemporaryFile': (m) => writer(m, '/tmp/temporary', false),
  },
  models: {
    'fnmatch.filter': `
import fnmatch
def filter(names, pattern): return [name for name in names if fnmatch.fnmatch(name, pattern)]
`,
  },
};
