import { posix } from 'node:path';

const untidy = /\\|(?:^|\/)\.{0,2}(?:\/|$)/;

/** Joins paths as a Tree spells them: no `./`, no last slash, and `''` for the root. */
export function treePath(...parts: string[]): string {
  const joined = parts.filter((part) => part !== '').join('/');
  if (!untidy.test(joined)) return joined;
  const path = posix.join('.', ...parts.map((part) => part.replaceAll('\\', '/'))).replace(/\/$/, '');
  return path === '.' ? '' : path;
}

export function isWithin(path: string, folder: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}

/** The rest of a path that lies within `folder`. */
export function below(path: string, folder: string): string {
  return folder === '' ? path : path.slice(folder.length + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
