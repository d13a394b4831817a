import { posix } from 'node:path';
import { matchesName } from '../../../sources/globs.js';
import { isWithin } from '../../../sources/paths.js';
import { fail } from '../engine/exceptions.js';
import { iterator, listOfValues, tuple } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { absolutePath, childPath, joinPath, releasePath, rootOf, splitExtension } from '../engine/paths.js';
import { newText, textOf } from '../engine/text.js';
import {
  type Item,
  isVague,
  type NativeFunction,
  unknown,
  unknownText,
  type Value,
} from '../engine/values.js';
import { everyWorld } from '../engine/worlds.js';
import { argumentsOf } from './arguments.js';
import { open, writer } from './file-objects.js';
import { exists, glob, listFolder, removePath, wheelFolder, writeFile } from './file-system.js';
import { aliases, inModule, type LibraryPart } from './part.js';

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
  return (m, [path]) => (textOf(path) === unknownText ? unknown() : work(m, textOf(path)));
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
      (listFolder(m, folder) ?? []).filter((name) => exists(m, childPath(folder, name), kind) === true);
    const names = ofKind('folder');
    const folders = listOfValues(m, names);
    const row = tuple(m, folder, folders, listOfValues(m, ofKind('file')));
    rows.push({ value: row, when: everyWorld, at: m.at, isPruned });
    for (const name of names.toReversed()) {
      const isGone = (): boolean =>
        isPruned() || !folders.items.some(({ value, open }) => open || value === name);
      pending.push({ folder: childPath(folder, name), isPruned: isGone });
    }
  }
  return iterator(m, rows);
});

/** We do not know the folders that a build makes, so there the names of the source and the target must tell. */
function isFolderToCopyInto(m: Machine, source: string, target: string): Value {
  const inside = releasePath(m, target);
  if (inside === undefined || !isWithin(inside, wheelFolder)) return exists(m, target, 'folder');
  if (splitPath(source)[1] === splitPath(target)[1] || splitExtension(target)[1] !== '') return false;
  return inside === wheelFolder || splitExtension(source)[1] !== '' || unknown();
}

/** The copy's content is left unknown: reading it could cost a second pass over the archive. */
const copyFile: NativeFunction = (m, args, keywords) => {
  const [source, target = null] = argumentsOf(m, args, keywords, 'src dst');
  const isFolder = isFolderToCopyInto(m, textOf(source), textOf(target));
  const path = isFolder === true ? childPath(textOf(target), splitPath(textOf(source))[1]) : target;
  if (typeof isFolder === 'boolean') writeFile(m, path, unknownText, { source: releasePath(m, source) });
  else m.loseTrackOfFiles();
  return target;
};

const moveFile: NativeFunction = (m, args, keywords) => {
  // It may be a folder, and we do not know what those of the build hold.
  if (exists(m, args[0], 'file') !== true) m.loseTrackOfFiles();
  const target = copyFile(m, args, keywords);
  removePath(m, args[0]);
  return target;
};

const copyFolder: NativeFunction = (m, args, keywords) => {
  const [source, target = null] = argumentsOf(m, args, keywords, 'src dst');
  const folder = releasePath(m, source);
  if (!folder || !m.tree.isFolder(folder) || keywords.has('ignore')) m.loseTrackOfFiles();
  for (const path of folder ? m.tree.under(folder) : [])
    writeFile(m, textOf(target) + path.slice(folder?.length), unknownText, { source: path });
  return target;
};

export const os: LibraryPart = {
  functions: {
    ...aliases('builtins.open io.open codecs.open tokenize.open', open),
    ...inModule('os.path', {
      join: (m, parts) => newText(m, joinPath(m, parts)),
      ...aliases('abspath realpath', ofPath(absolutePath)),
      normpath: ofPath((_, path) => normalPath(path)),
      normcase: ofPath((_, path) => path),
      expanduser: ofPath((m, path) => newText(m, path.replace(/^~[^/]*/, unknownText))),
      expandvars: ofPath((m, path) => newText(m, path.replace(/\$(?:\w+|\{\w*\})/g, unknownText))),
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
      ...aliases('exists lexists', (m, [path]) => exists(m, path, 'any')),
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
    ...aliases('glob.glob glob.iglob', (m, [pattern], keywords) => {
      if (keywords.has('root_dir')) return unknown();
      const isRecursive = keywords.has('recursive') && keywords.get('recursive') !== false;
      return listOrUnknown(m, glob(m, isRecursive ? textOf(pattern) : textOf(pattern).replaceAll('**', '*')));
    }),
    ...aliases('fnmatch.fnmatch fnmatch.fnmatchcase', (m, [name, pattern]) => {
      m.spendOnText(textOf(name).length * textOf(pattern).length);
      return isVague(name) || isVague(pattern) ? unknown() : matchesName(textOf(pattern), textOf(name));
    }),
    ...aliases('shutil.copy shutil.copy2 shutil.copyfile build.copy_file os.link os.symlink', copyFile),
    ...aliases('shutil.move os.rename os.replace build.move_file', moveFile),
    ...aliases('os.remove os.unlink shutil.rmtree build.remove_tree', (m, [path]) => removePath(m, path)),
    ...aliases('shutil.copytree build.copy_tree', copyFolder),
    'build.convert_path': ofPath((_, path) => path),
    ...aliases('tempfile.mkdtemp tempfile.TemporaryDirectory tempfile.gettempdir', () => '/tmp'),
    'tempfile.NamedTemporaryFile': (m) => writer(m, '/tmp/temporary', false),
  },
  models: {
    'fnmatch.filter': `
import fnmatch
def filter(names, pattern): return [name for name in names if fnmatch.fnmatch(name, pattern)]
`,
  },
};
