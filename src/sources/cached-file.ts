import { existsSync } from 'node:fs';
import { InputError } from '../support/errors.js';
import { cachedArchivePath, cacheFolder, getCachedJson, hashOfLocalFile, putCachedJson } from './cache.js';
import { RemoteArchive } from './download.js';
import { sha256Of } from './hashing.js';
import { filenameIn, parseAddress, pathOf, publicAddress } from './network/address.js';
import { Client, type Response } from './network/client.js';
import type { SourceOptions } from './types.js';

/** What an address last gave, and the headers that ask the server whether that still holds. */
interface LastFetch {
  sha256: string;
  conditions: Record<string, string>;
}

/**
 * The path of a cached copy of what is at an address; the copy is named by its sha256. The server is asked whether
 * it has changed, unless `offline` is set. A `file:` address gives its own path, and a 404 a NotFoundError.
 */
export async function fetchIntoCache(address: string, options: SourceOptions): Promise<string> {
  const url = parseAddress(address, 'the address');
  if (url.protocol === 'file:') return pathOf(url);
  const key = `fetched ${sha256Of(publicAddress(url) + url.search)}`;
  const last = intactFetch(key, options);
  if (last && options.offline) return cachedArchivePath(last.sha256, options);

  const client = new Client(url, options);
  const download = new RemoteArchive({ filename: filenameIn(url), url, key }, client, options);
  const fetched = await client.get(url, last?.conditions ?? {}, async (response): Promise<LastFetch> => {
    if (last && response.status === 304) return last;
    const { sha256 } = await download.receive(response, async () => {});
    return { sha256, conditions: conditionsFor(response) };
  });
  const path = cachedArchivePath(fetched.sha256, options);
  if (!existsSync(path)) {
    throw new InputError(
      `cannot keep ${publicAddress(url)} in ${cacheFolder(options, 'archives')}`,
      'Name a folder that can be written with --cache-dir.',
    );
  }
  putCachedJson(key, fetched, options);
  return path;
}

function intactFetch(key: string, options: SourceOptions): LastFetch | undefined {
  const last = getCachedJson<LastFetch>(key, options);
  if (!last) return undefined;
  const path = cachedArchivePath(last.sha256, options);
  return existsSync(path) && hashOfLocalFile(path, options) === last.sha256 ? last : undefined;
}

function conditionsFor({ headers }: Response): Record<string, string> {
  const { etag, 'last-modified': modified } = headers;
  return { ...(etag && { 'if-none-match': etag }), ...(modified && { 'if-modified-since': modified }) };
}
