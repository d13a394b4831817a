import { deserialize, serialize } from 'node:v8';
import type { PlanOptions, Reading } from '../plan/types.js';
import type { ReadOptions } from '../settings/options.js';
import { getCachedBytes, putCachedBytes, trimCache } from '../sources/cache.js';
import { locate } from '../sources/locate.js';
import type { LocatedRelease, SourceOptions } from '../sources/types.js';
import { UsageError } from '../support/errors.js';
import { defaultLimits } from '../support/limits.js';
import { about } from '../support/shipped.js';

/** `setVersion` is for a release whose build takes its version from git. */
type ReadingOptions = ReadOptions & Pick<PlanOptions, 'setVersion'>;

/** A release that has been read, and can be opened again for its files. */
export interface Release {
  located: LocatedRelease;
  reading: Reading;
}

/** Finds a SOURCE and reads it. */
export async function readSource(source: string, options: ReadingOptions): Promise<Release> {
  const located = await locate(source, sourceOptions(options));
  return { located, reading: await readLocated(located, options) };
}

export async function readRelease(source: string, options: ReadingOptions): Promise<Reading> {
  return (await readSource(source, options)).reading;
}

/** A release that was read before comes from the cache, and its archive is not opened. */
export async function readLocated(release: LocatedRelease, options: ReadingOptions): Promise<Reading> {
  const identity = await release.identity?.();
  const key = identity && JSON.stringify([identity, release.notes]);
  const cached = key && cachedReading(key, options);
  if (cached) return cached;
  const { reading, isRepeatable } = await (await import('./read-files.js')).readFiles(
    release,
    options.setVersion,
  );
  if (key && isRepeatable) keepReading(key, reading, options);
  return reading;
}

/** `key` names the release. Our build and the options that shape a reading are added here. */
export function cachedReading(key: string, options: ReadingOptions): Reading | undefined {
  const stored = getCachedBytes(fullKey(key, options), options);
  return stored && (deserialize(stored) as Reading);
}

export function keepReading(key: string, reading: Reading, options: ReadingOptions): void {
  putCachedBytes(fullKey(key, options), serialize(reading), options);
  trimCache(sourceOptions(options));
}

function fullKey(key: string, options: ReadingOptions): string {
  const { 'cache-size': _, ...limits } = sourceOptions(options).limits;
  return JSON.stringify(['reading', about().build, process.version, limits, options.setVersion, key]);
}

export function sourceOptions(options: ReadOptions): SourceOptions {
  if (options.python !== undefined && !/^3\.\d{1,2}$/.test(options.python)) {
    throw new UsageError(
      `"${options.python}" is not a version of Python 3`,
      'Write it as X.Y, such as 3.13.',
    );
  }
  return { ...options, limits: { ...defaultLimits, ...options.limits } };
}
