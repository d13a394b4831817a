import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Reading } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { hashOfLocalFile } from '../../sources/cache.js';
import { locate, locatePinned } from '../../sources/locate.js';
import { indexInEnvironment } from '../../sources/network/settings.js';
import { archiveEnding } from '../../sources/source.js';
import type { LocatedRelease, Pin } from '../../sources/types.js';
import { cachedReading, keepReading, readLocated, sourceOptions } from '../read.js';
import type { ManifestEntry } from './types.js';

// A reading is also kept under its archive's hash, so a pinned package asks the index nothing.

/** Reads the newest release that the entry allows; for a path, whatever is there now. */
export async function readNewest(entry: ManifestEntry, options: Options): Promise<Reading> {
  if (entry.form === 'path' && archiveEnding.test(entry.source) && existsSync(entry.source)) {
    const kept = keptReading(entry, hashOfLocalFile(entry.source, options), options);
    if (kept?.origin.filename === basename(entry.source)) return kept;
  }
  return readAndKeep(entry, await locate(entry.source, sourceOptions(options)), options);
}

export async function readPinned(entry: ManifestEntry, pin: Pin, options: Options): Promise<Reading> {
  const kept = keptReading(entry, pin.sha256, options);
  return kept ?? readAndKeep(entry, await locatePinned(entry.source, pin, sourceOptions(options)), options);
}

export function keptReading(entry: ManifestEntry, sha256: string, options: Options): Reading | undefined {
  return cachedReading(keyOf(entry, sha256, options), options);
}

async function readAndKeep(
  entry: ManifestEntry,
  release: LocatedRelease,
  options: Options,
): Promise<Reading> {
  const reading = await readLocated(release, options);
  if (reading.origin.sha256) keepReading(keyOf(entry, reading.origin.sha256, options), reading, options);
  return reading;
}

/** A reading also holds notes on the Python that it was chosen for, and an address that a recipe may repeat. */
function keyOf(
  { form, source }: ManifestEntry,
  sha256: string,
  { sourceBase, indexUrl, python }: Options,
): string {
  const index = sourceBase === 'index' ? [indexUrl, indexInEnvironment()] : [];
  const circumstance = { index: python, url: source, path: '' }[form];
  return [sha256, form, circumstance, ...index].join(' ');
}
