import { type Dirent, lstatSync, readdirSync, readlinkSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { codeOf, diskError } from '../../support/errors.js';
import type { Limits } from '../../support/limits.js';
import type { ArchiveEntry } from '../archive/entry.js';
import { Inventory } from '../archive/inventory.js';
import { layOut } from '../archive/layout.js';
import type { OpenedRelease, Selector } from '../types.js';
import { diskTree } from './disk-tree.js';

const toolFolders = new Set([
  ...['.git', '.hg', '.svn', '.bzr', '.jj', '_darcs', 'CVS'],
  ...[
    '.tox',
    '.nox',
    '.eggs',
    '.pixi',
    '.pybuild',
    '.recipegen',
    'node_modules',
    '__pycache__',
    '__pypackages__',
  ],
]);
/** A folder that holds one of these is an environment, a cache or a build's output. */
const outputMarkers = new Set([
  'pyvenv.cfg',
  'conda-meta',
  'CACHEDIR.TAG',
  'CMakeCache.txt',
  'meson-private',
]);
/** At the root, these are output too, unless they hold a sign of sources. */
const outputFolders = new Set(['build', '_build', '_skbuild', 'dist', 'wheelhouse']);
const sourceMarkers = new Set(['__init__.py', 'CMakeLists.txt', 'meson.build']);

/** A project folder, without what version control, environments and builds have put in it. */
export function openFolder(folder: string, select: Selector, limits: Limits): OpenedRelease {
  const inventory = new Inventory(folder, limits);
  const pending = [''];
  for (let current = pending.pop(); current !== undefined; current = pending.pop()) {
    for (const child of sourcesIn(folder, current)) {
      const name = current === '' ? child.name : `${current}/${child.name}`;
      const entry = entryOf(folder, name, child);
      if (entry) inventory.add(entry);
      if (child.isDirectory()) pending.push(name);
    }
  }
  const { listing, nameOf } = layOut(inventory, undefined);
  const tree = diskTree(listing, (path) => join(folder, nameOf(path)), select, limits);
  return { origin: { kind: 'folder', filename: '' }, withFiles: async (read) => read(tree) };
}

function sourcesIn(root: string, folder: string): Dirent[] {
  let children: Dirent[];
  try {
    children = readdirSync(join(root, folder), { withFileTypes: true });
  } catch (error) {
    if (folder !== '' && cannotBeFound(error)) return [];
    throw diskError('read', join(root, folder), error);
  }
  const holds = (markers: Set<string>): boolean => children.some(({ name }) => markers.has(name));
  if (folder !== '' && holds(outputMarkers)) return [];
  if (outputFolders.has(folder) && !holds(sourceMarkers)) return [];
  return children.filter(({ name }) => !toolFolders.has(name));
}

function entryOf(root: string, name: string, child: Dirent): ArchiveEntry | undefined {
  const path = join(root, name);
  const entry = { name, size: 0, time: 0, target: '' };
  try {
    if (child.isFile()) return { ...entry, kind: 'file', size: lstatSync(path).size };
    if (!child.isSymbolicLink()) return { ...entry, kind: 'other' };
    // Links are followed among the listed names, never by the system, so none leads out of the folder.
    const target = readlinkSync(path);
    return {
      ...entry,
      kind: 'symlink',
      target: isAbsolute(target) ? relative(realpathSync(dirname(path)), target) : target,
    };
  } catch (error) {
    if (cannotBeFound(error)) return undefined;
    throw diskError('read', path, error);
  }
}

/** The entry has gone since it was listed, or its name is not UTF-8. */
function cannotBeFound(error: unknown): boolean {
  return codeOf(error) === 'ENOENT';
}
