import { posix } from 'node:path';
import { fileNameOf } from '../../../sources/paths.js';
import { pathInRelease, piecesOfJoinedPath } from '../../shared/paths.js';
import type { Machine } from './machine.js';
import { joinTexts, textOf } from './text.js';
import { type Path, type Plain, unknownText } from './values.js';

const longestPath = 4096;

export function absolutePath(m: Machine, path: Plain | undefined): string {
  const text = textOf(path);
  if (text.length > longestPath) return unknownText;

  return text.startsWith(unknownText) ? text : posix.resolve(m.folder, text);
}

/** The path inside the release; undefined if it is elsewhere or not wholly known. */
export function releasePath(m: Machine, path: Plain | undefined): string | undefined {
  const absolute = absolutePath(m, path);
  return absolute.includes(unknownText) ? undefined : pathInRelease(absolute);
}

/** `os.path.join`. */
export function joinPath(m: Machine, parts: Plain[]): string {
  return textOf(joinTexts(m, piecesOfJoinedPath(parts.map(textOf))));
}

/** `pathlib.Path(*parts)`. */
export function newPath(m: Machine, parts: Plain[]): Path {
  const joined = joinPath(m, parts);
  // Unlike `normpath`, it keeps `..`.
  const names = joined.split('/').filter((name) => name !== '' && name !== '.');
  return { kind: 'path', text: rootOf(joined) + names.join('/') || '.' };
}

/** A path's root: `/`, `//` or nothing. POSIX keeps exactly two leading slashes, and reads three or more as one. */
export function rootOf(path: string): string {
  return /^\/\/(?!\/)|^\//.exec(path)?.[0] ?? '';
}

/** `os.path.splitext`. A name such as `.bashrc` has no extension. */
export function splitExtension(path: string): [stem: string, extension: string] {
  const name = fileNameOf(path).replace(/^\.+/, '');
  const extension = name.includes('.') ? name.slice(name.lastIndexOf('.')) : '';
  return [path.slice(0, path.length - extension.length), extension];
}

/** Appends a name to a folder, and keeps the folder as the script wrote it. */
export function childPath(folder: string, name: string): string {
  return folder === '' || folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}
