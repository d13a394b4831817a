import { readRelease } from '../read.js';
import { compareReadings } from './compare.js';
import type { Diff, DiffOptions } from './types.js';
import { vocabularyFor } from './vocabulary.js';

/** What changed between two SOURCEs, by meaning. */
export async function diff(oldSource: string, newSource: string, options: DiffOptions = {}): Promise<Diff> {
  const old = await readRelease(oldSource, options);
  const current = await readRelease(newSource, options);
  return compareReadings(old, current, await vocabularyFor(options));
}
