import { posix } from 'node:path';
import { releaseRoot } from '../../shared/roots.js';
import type { Machine } from './machine.js';
import { textOf } from './text.js';
import { hole, type Plain } from './values.js';

const longestPath = 4096;

export function absolutePath(m: Machine, path: Plain | undefined): string {
  const text = textOf(path);
  if (text.length > longestPath) return hole;

  return text.startsWith(hole) ? text : posix.resolve(m.folder, text);
}

/** The path inside the release; undefined if it is elsewhere or not wholly known. */
export function releasePath(m: Machine, path: Plain | undefined): string | undefined {
  const absolute = absolutePath(m, path);
  if (absolute.includes(hole) || !`${absolute}/`.startsWith(`${releaseRoot}/`)) return undefined;
  return absolute.slice(releaseRoot.length + 1);
}
