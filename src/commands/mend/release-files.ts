import { posix } from 'node:path';
import { fileNameOf, isWithin } from '../../sources/paths.js';
import type { OpenedRelease } from '../../sources/types.js';
import { groupBy } from '../../support/collections.js';

/** Maps a path in a log to a file of the release, so that a log cannot name any other file. */
export interface ReleaseFiles {
  /** The file or folder that a path ends in. */
  endOf(path: string): string | undefined;
  /** Of the files within `folders` that have the path's file name, the one that ends most like it. */
  closestTo(path: string, folders: readonly string[]): string | undefined;
  hasFileNamed(name: string): boolean;
  text(path: string): Promise<string>;
}

export async function releaseFiles({ withFiles }: OpenedRelease): Promise<ReleaseFiles> {
  const tree = await withFiles((tree) => tree);
  const byName = groupBy(tree.paths, fileNameOf);
  return {
    endOf(path) {
      const parts = posix.normalize(path).split('/').filter(Boolean);
      const endings = parts.map((_, start) => parts.slice(start).join('/'));
      return endings.find((ending) => tree.has(ending) || tree.isFolder(ending));
    },
    closestTo: (path, folders) =>
      (byName.get(fileNameOf(path)) ?? [])
        .filter((file) => folders.some((folder) => isWithin(file, folder)))
        .sort((a, b) => sharedEnding(b, path) - sharedEnding(a, path) || a.length - b.length)[0],
    hasFileNamed: (name) => byName.has(name),
    text: (path) => withFiles((tree) => tree.text(path) ?? ''),
  };
}

/** How many last parts two paths have in common. */
function sharedEnding(a: string, b: string): number {
  const [ours, theirs] = [a.split('/').reverse(), b.split('/').reverse()];
  const firstDifference = ours.findIndex((part, index) => part !== theirs[index]);
  return firstDifference < 0 ? ours.length : firstDifference;
}
