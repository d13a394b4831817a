import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { diskError } from '../support/errors.js';
import { expandHome, tidy, writeAtomically } from '../support/files.js';
import { hashOfFile, sha256Of } from './hashing.js';
import type { SourceOptions } from './types.js';

// Every file arrives by a rename and is checked against a hash when read. So runs need no lock, and a
// damaged file counts as absent. A cache that cannot be written costs time, never a result.

type CacheOptions = Pick<SourceOptions, 'cacheDir'>;

const hashLength = 64;
/** A file system's clock may be this coarse, so a younger file could change again with the same times. */
const settlingMilliseconds = 2000;

export function cacheRoot({ cacheDir }: CacheOptions): string {
  const xdg = process.env.XDG_CACHE_HOME;
  if (cacheDir !== undefined) return resolve(expandHome(cacheDir));
  return join(xdg && isAbsolute(xdg) ? xdg : join(homedir(), '.cache'), 'recipegen');
}

/** All that is ours in the cache's folder, which the user may share with other things. */
const cacheParts = ['archives', 'entries', 'partial', 'removed'] as const;

export function cacheFolder(options: CacheOptions, part: (typeof cacheParts)[number]): string {
  return join(cacheRoot(options), `${part}-v1`);
}

/** Gives the number of bytes that it freed. */
export function cleanCache(options: CacheOptions): number {
  let freed = 0;
  for (const folder of cacheParts
    .map((part) => cacheFolder(options, part))
    .filter((path) => existsSync(path))) {
    try {
      freed += totalSize(filesIn(folder));
      rmSync(folder, { recursive: true, force: true });
    } catch (error) {
      throw diskError('write', folder, error);
    }
  }
  return freed;
}

/** What this process may be using is never removed. */
const startedAt = Date.now() - process.uptime() * 1000 - settlingMilliseconds;
/** Looking at every file takes a while, so a run over many packages does it only now and then. */
const trimEveryMilliseconds = 10_000;
const trimmedAt = new Map<string, number>();

/** Removes the downloads and entries that were used longest ago, until the rest is within the limit cache-size. */
export function trimCache(options: Pick<SourceOptions, 'cacheDir' | 'limits'>): void {
  const root = cacheRoot(options);
  if (Date.now() - (trimmedAt.get(root) ?? 0) < trimEveryMilliseconds) return;
  trimmedAt.set(root, Date.now());
  tidy(() => {
    const files = [cacheFolder(options, 'archives'), cacheFolder(options, 'entries')].flatMap(filesIn);
    let size = totalSize(files);
    for (const file of files.sort((a, b) => a.usedAt - b.usedAt)) {
      if (size <= options.limits['cache-size'] || file.usedAt >= startedAt) break;
      rmSync(file.path, { force: true });
      size -= file.size;
    }
  });
}

function filesIn(folder: string): { path: string; size: number; usedAt: number }[] {
  return (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? { path, size: stats.size, usedAt: Math.max(stats.atimeMs, stats.mtimeMs) } : [];
  });
}

function totalSize(files: readonly { size: number }[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

export function cachedArchivePath(sha256: string, options: CacheOptions): string {
  return join(cacheFolder(options, 'archives'), sha256);
}

export function getCachedBytes(key: string, options: CacheOptions): Buffer | undefined {
  try {
    const stored = readFileSync(entryPath(key, options));
    const content = stored.subarray(hashLength);
    return stored.toString('latin1', 0, hashLength) === sha256Of(content) ? content : undefined;
  } catch {
    return undefined;
  }
}

export function putCachedBytes(key: string, content: Buffer, options: CacheOptions): void {
  try {
    const stored = Buffer.concat([Buffer.from(sha256Of(content)), content]);
    writeAtomically([{ path: entryPath(key, options), content: stored }]);
  } catch {
    // The next run does the work again.
  }
}

/** The key must name everything that the value depends on, our own build included. */
export function getCachedJson<T>(key: string, options: CacheOptions): T | undefined {
  const content = getCachedBytes(key, options);
  return content && (JSON.parse(content.toString()) as T);
}

export function putCachedJson(key: string, value: unknown, options: CacheOptions): void {
  putCachedBytes(key, Buffer.from(JSON.stringify(value)), options);
}

/** The sha256 of a local file, read again only if its size, times or inode have changed. */
export function hashOfLocalFile(path: string, options: CacheOptions): string {
  const { identity, changed } = stampOf(path);
  const key = `hash ${resolve(path)}`;
  const memo = getCachedJson<{ identity: string; sha256: string }>(key, options);
  if (memo?.identity === identity) return memo.sha256;
  const settled = Date.now() - changed > settlingMilliseconds;
  const sha256 = hashOfFile(path);
  if (settled) putCachedJson(key, { identity, sha256 }, options);
  return sha256;
}

function stampOf(path: string): { identity: string; changed: number } {
  try {
    const { dev, ino, size, mtimeNs, ctimeNs, ctimeMs } = statSync(path, { bigint: true });
    return { identity: [dev, ino, size, mtimeNs, ctimeNs].join(' '), changed: Number(ctimeMs) };
  } catch (error) {
    throw diskError('read', path, error);
  }
}

function entryPath(key: string, options: CacheOptions): string {
  return join(cacheFolder(options, 'entries'), sha256Of(key));
}
