import { posix } from 'node:path';
import { matchesName } from '../../../sources/globs.js';
import { isWithin } from '../../../sources/paths.js';
import { noteLimit } from '../../../sources/search-limits.js';
import { releaseRoot } from '../../shared/roots.js';
import { fail } from '../engine/exceptions.js';
import type { Machine } from '../engine/machine.js';
import { recordMissingFile } from '../engine/obstacles.js';
import { absolutePath, childPath, releasePath } from '../engine/paths.js';
import { joinTexts, newText, textOf } from '../engine/text.js';
import { byWorld, isVague, type Plain, unknown, unknownText, type Value } from '../engine/values.js';
import type { Action, FileChange } from '../types.js';

// The file system as a script sees it. The release's files are known. The system is assumed to have any header,
// library or program that the script looks for in a standard folder.

const usualFolders = /^\/(?:tmp|usr|(?:usr\/(?:local\/)?)?(?:include|bin|lib|lib64)(?:\/x86_64-linux-gnu)?)$/;

/** The folder that setuptools' commands fill, and that the wheel is then made from. */
export const wheelFolder = 'build/lib';

export function exists(m: Machine, path: Plain | undefined, kind: 'file' | 'folder' | 'any'): Value {
  const absolute = absolutePath(m, path);
  if (m.written.has(absolute)) return kind !== 'folder';
  const inside = releasePath(m, path);
  if (inside !== undefined) {
    if (m.followsFiles && isWithin(inside, wheelFolder)) return unknown(false);
    return (kind !== 'folder' && m.tree.has(inside)) || (kind !== 'file' && m.tree.isFolder(inside));
  }
  if (usualFolders.test(absolute)) return kind !== 'file';
  const search = kind === 'folder' ? undefined : searchFor(absolute);
  if (search) return byWorld(m.probe(search, posix.basename(search.name)), false, true);
  return isVague(absolute) || absolute.startsWith('/usr/include/') ? unknown() : false;
}

/** The header, library or program that a script is searching for when it tests this path. */
function searchFor(path: string): (Action & { kind: 'search' }) | undefined {
  if (path.length > 300 || !(path.startsWith('/usr/') || path.startsWith(unknownText))) return undefined;
  const tail = path.slice(path.lastIndexOf(unknownText) + 1);
  const header = /(?:\/include\/(?:x86_64-linux-gnu\/)?|^\/(?!.*include\/))([\w+./-]+\.(?:h|hh|hpp))$/.exec(
    tail,
  )?.[1];
  if (header) return { kind: 'search', for: 'header', name: header };
  const library = /\/lib([\w+.-]+?)\.(?:so|a)$/.exec(tail)?.[1];
  if (library) return { kind: 'search', for: 'link', name: library };
  const program = /^\/usr\/bin\/([\w+.-]+)$/.exec(path)?.[1];
  return program ? { kind: 'search', for: 'program', name: program } : undefined;
}

export function readFile(m: Machine, path: Plain | undefined): Value {
  const written = m.written.get(absolutePath(m, path));
  if (written !== undefined) return newText(m, written);
  const inside = releasePath(m, path);
  if (inside === undefined)
    return isVague(textOf(path)) || textOf(path).startsWith('/usr/') ? unknown() : notFound(m, path);
  if (!m.tree.has(inside)) return notFound(m, path);
  const isTooLarge = (m.tree.size(inside) ?? 0) > m.tree.limits['file-size'];
  if (isTooLarge) noteLimit(m.tree, inside, 'file-size');
  const text = isTooLarge ? undefined : m.tree.text(inside);
  if (text === undefined) return unknown();
  m.readFrom.set(text, inside);
  return newText(m, text);
}

function notFound(m: Machine, path: Plain | undefined): Value {
  recordMissingFile(m, absolutePath(m, path));
  return fail(m, 'FileNotFoundError');
}

export function writeFile(
  m: Machine,
  path: Plain | undefined,
  text: string,
  { append = false, source }: { append?: boolean; source?: string } = {},
): void {
  const absolute = absolutePath(m, path);
  const inside = releasePath(m, path);
  // Each world that starts the file is recorded, as another may have written it first.
  const starts = !append || !m.written.has(absolute);
  if (inside !== undefined && starts)
    m.record({ kind: 'write', path: inside, ...(m.hasCopiedPackages && { isLate: true }) });
  if (starts) recordChange(m, 'write', path, source);
  m.written.set(absolute, textOf(joinTexts(m, [(append && m.written.get(absolute)) || '', text])));
}

export function removePath(m: Machine, path: Plain | undefined): null {
  recordChange(m, 'remove', path);
  return null;
}

function recordChange(m: Machine, kind: FileChange['kind'], path: Plain | undefined, source?: string): void {
  if (!m.followsFiles) return;
  const inside = releasePath(m, path);
  if (isVague(absolutePath(m, path))) m.loseTrackOfFiles();
  else if (inside !== undefined && (!m.hasCopiedPackages || isWithin(inside, wheelFolder)))
    m.recordChange({ kind, path: inside, source });
}

/** Undefined for a folder outside the release. */
export function listFolder(m: Machine, path: Plain | undefined): string[] | undefined {
  const inside = releasePath(m, path);
  const names = inside === undefined ? undefined : m.tree.list(inside);
  m.spend(1 + (names?.length ?? 0));
  // The list lacks what the build has made.
  if (inside !== undefined && isWithin(inside, 'build')) m.loseTrackOfFiles();
  return names;
}

/** A folder and all the folders below it, spelled as `top` is. */
function foldersFrom(m: Machine, top: string): string[] {
  const folders = [top];
  for (const folder of folders) {
    for (const name of listFolder(m, folder) ?? []) {
      if (exists(m, childPath(folder, name), 'folder') === true) folders.push(childPath(folder, name));
    }
  }
  return folders;
}

/**
 * The matching paths, which start as the pattern does. Undefined for a pattern outside the release. `findsHidden`
 * is for pathlib, whose `*` also matches a leading dot.
 */
export function glob(m: Machine, pattern: string, findsHidden = false): string[] | undefined {
  const parts = pattern.split('/');
  const fixed = parts.findIndex((part) => /[*?[]/.test(part));
  const start = fixed < 0 ? posix.dirname(pattern) : parts.slice(0, fixed).join('/');
  if (isVague(pattern) || !isWithin(absolutePath(m, start), releaseRoot)) return undefined;
  if (fixed < 0) return exists(m, pattern, 'any') === true ? [pattern] : [];
  const step = (folder: string, part: string): string[] => {
    if (part === '**') return foldersFrom(m, folder);
    const names = (listFolder(m, folder) ?? []).filter(
      (name) => findsHidden || !name.startsWith('.') || part.startsWith('.'),
    );
    m.spendOnText(names.length * part.length);
    return names.filter((name) => matchesName(part, name)).map((name) => childPath(folder, name));
  };
  const steps = parts.at(-1) === '**' ? [...parts, '*'] : parts;
  return steps
    .slice(fixed)
    .filter(Boolean)
    .reduce((found, part) => found.flatMap((folder) => step(folder, part)), [start]);
}
