import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Reading } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { getCachedJson, hashOfLocalFile, putCachedJson } from '../../sources/cache.js';
import { locate, locatePinned } from '../../sources/locate.js';
import { indexInEnvironment } from '../../sources/network/settings.js';
import { archiveEnding } from '../../sources/source.js';
import type { LocatedRelease, Pin } from '../../sources/types.js';
import { about } from '../../support/shipped.js';
import { readLocated, sourceOptions } from '../read.js';
import type { ManifestEntry } from './types.js';

type Asked = Pick<ManifestEntry, 'source' | 'form'>;

// A release's facts are cached by its hash and our build, so an unchanged package opens no archive.

/** Reads the newest release that the entry allows; for a path, whatever is there now. */
export async function readNewest(entry: Asked, options: Options): Promise<Reading> {
  if (entry.form === 'path' && archiveEnding.test(entry.source) && existsSync(entry.source)) {
    const cached = cachedReading(entry, await hashOfLocalFile(entry.source, options), options);
    if (cached?.origin.filename === basename(entry.source)) return cached;
  }
  return readOnce(entry, await locate(entry.source, sourceOptions(options)), options);
}

export async function readOnce(entry: Asked, release: LocatedRelease, options: Options): Promise<Reading> {
  return (
    (release.sha256 !== undefined && cachedReading(entry, release.sha256, options)) ||
    readAndKeep(entry, release, options)
  );
}

export async function readPinned(entry: Asked, pin: Pin, options: Options): Promise<Reading> {
  const cached = cachedReading(entry, pin.sha256, options);
  return cached ?? readAndKeep(entry, await locatePinned(entry.source, pin, sourceOptions(options)), options);
}

export function cachedReading(entry: Asked, sha256: string, options: Options): Reading | undefined {
  return getCachedJson<Reading>(keyOf(entry, sha256, options), options);
}

async function readAndKeep(entry: Asked, release: LocatedRelease, options: Options): Promise<Reading> {
  const reading = await readLocated(release);
  if (reading.origin.sha256) putCachedJson(keyOf(entry, reading.origin.sha256, options), reading, options);
  return reading;
}

/**
 * A reading also holds notes on the Python that it was chosen for and an address that a recipe may repeat,
 * and a limit may have cut it short.
 */
function keyOf({ form, source }: Asked, sha256: string, options: Options): string {
  const { sourceBase, indexUrl, python } = options;
  const limits = Object.values(sourceOptions(options).limits);
  const index = sourceBase === 'index' ? [indexUrl, indexInEnvironment()] : [];
  const circumstance = { index: python, url: source, path: '' }[form];
  return ['reading', about().build, sha256, form, circumstance, ...limits, ...index].join(' ');
}
