import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fetchIntoCache } from '../../sources/cached-file.js';
import { parseAddress, pathOf, publicAddress } from '../../sources/network/address.js';
import { NotFoundError } from '../../sources/network/faults.js';
import type { SourceOptions } from '../../sources/types.js';
import { compareText } from '../../support/collections.js';
import { diskError, InputError } from '../../support/errors.js';
import type { IndexPlace } from './types.js';

const compressedEnding = /\.(gz|xz|bz2|lz4|zst)$/;

export function placeAt(written: string, options: SourceOptions): IndexPlace {
  if (!/^[a-z]{3,5}:\/\//i.test(written)) return localPlace(written);
  const url = parseAddress(written, 'the repository');
  return url.protocol === 'file:' ? localPlace(pathOf(url)) : remotePlace(url, options);
}

function localPlace(path: string): IndexPlace {
  let isFolder: boolean;
  try {
    isFolder = statSync(path).isDirectory();
  } catch (error) {
    throw diskError('read', path, error);
  }
  return {
    label: path,
    path,
    asFile: async () => (isFolder ? undefined : path),
    below: async (inner) => (isFolder && existsSync(join(path, inner)) ? join(path, inner) : undefined),
  };
}

function remotePlace(url: URL, options: SourceOptions): IndexPlace {
  const folder = new URL(url);
  folder.pathname = folder.pathname.replace(/(\/repodata\/repomd\.xml|\/*)$/, '/');
  return {
    label: publicAddress(url),
    asFile: async (fileName) =>
      hasName(url.pathname.replace(/.*\//, ''), fileName) ? fetchIntoCache(url.href, options) : undefined,
    async below(inner) {
      const file = new URL(folder);
      file.pathname += inner;
      try {
        return await fetchIntoCache(file.href, options);
      } catch (error) {
        // Offline, only the file that was fetched before is there.
        if (error instanceof NotFoundError || (options.offline && error instanceof InputError))
          return undefined;
        throw error;
      }
    },
  };
}

function hasName(name: string, fileName: RegExp): boolean {
  return fileName.test(name.replace(compressedEnding, ''));
}

/** The index files in a local folder. */
export function indexFilesIn({ path }: IndexPlace, folder: string, fileName: RegExp): string[] {
  if (path === undefined || !existsSync(join(path, folder))) return [];
  const names = readdirSync(join(path, folder)).filter((name) => hasName(name, fileName));
  return names.sort(compareText).map((name) => join(path, folder, name));
}

/** From each folder, the first of several spellings of one file, such as Packages.gz and Packages.xz. */
export async function firstInEach(
  place: IndexPlace,
  folders: readonly string[],
  names: readonly string[],
): Promise<string[]> {
  const copies: string[] = [];
  for (const folder of folders) {
    let copy: string | undefined;
    for (const name of names) copy ??= await place.below(folder + name);
    if (copy !== undefined) copies.push(copy);
  }
  return copies;
}
