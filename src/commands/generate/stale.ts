// Which files in a recipe's folder are left from an earlier run of ours.
import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { cacheFolder, getCachedJson, putCachedJson } from '../../sources/cache.js';
import { sha256Of } from '../../sources/hashing.js';
import { unique } from '../../support/collections.js';
import { readIfPresent, readIfReadable, writeAtomically } from '../../support/files.js';
import type { RecipeToWrite, WriteOptions } from './write.js';

/** The sha256 of each file, by its path in the recipe. */
type Written = Record<string, string>;

/** The cache's record of the last run in this folder. */
export function lastWritten(
  recipe: RecipeToWrite,
  folder: string,
  options: WriteOptions,
): Written | undefined {
  return getCachedJson<Written>(keyOf(recipe, folder), options);
}

export function isAsWritten(written: Written | undefined, path: string, content: Buffer): boolean {
  return written?.[path] === sha256Of(content);
}

/** Without a record, it goes by the files' names. */
export function staleFiles(
  recipe: RecipeToWrite,
  folder: string,
  written: Written | undefined,
): { path: string; content: Buffer }[] {
  const current = new Set(recipe.files.map(({ path }) => path));
  return (written ? Object.keys(written) : likelyOurs(recipe, folder)).flatMap((path) => {
    const isStale = !current.has(path) && statSync(join(folder, path), { throwIfNoEntry: false })?.isFile();
    const content = isStale ? readIfPresent(join(folder, path)) : undefined;
    return content ? { path, content } : [];
  });
}

export function recordWritten(recipe: RecipeToWrite, folder: string, options: WriteOptions): void {
  const written: Written = Object.fromEntries(
    recipe.files.map(({ path, content }) => [path, sha256Of(content)]),
  );
  putCachedJson(keyOf(recipe, folder), written, options);
}

/** Saves a file in the cache before it is removed, and returns the copy's path. */
export function keepCopy(path: string, content: Uint8Array, options: WriteOptions): string {
  const copy = join(
    cacheFolder(options, 'removed'),
    sha256Of(Buffer.from(content)).slice(0, 12),
    basename(path),
  );
  writeAtomically([{ path: copy, content }]);
  return copy;
}

/** The target's other files, and the patches that the old recipe names. */
function likelyOurs({ files, otherPaths = [] }: RecipeToWrite, folder: string): string[] {
  const patches = [...files.map(({ path }) => path), ...otherPaths].flatMap((path) => {
    const lines = readIfReadable(join(folder, path)).replace(/^[ \t]*#.*/gm, '');
    const names = lines.match(/(?<![\w.+/-])\w[\w.+-]{0,200}\.(?:patch|diff)\b/g) ?? [];
    return names.map((name) => join(dirname(path), name));
  });
  return unique([...otherPaths, ...patches]);
}

/** A recipe is known by its own folder or, if it shares one as specs do, by its first file. */
function keyOf({ files: [first] }: RecipeToWrite, folder: string): string {
  return `written ${resolve(folder, first?.path.split('/', 1)[0] ?? '')}`;
}
