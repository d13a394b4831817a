import { existsSync, statSync } from 'node:fs';
import { normalizeName } from '../../standards/names.js';
import { groupBy } from '../../support/collections.js';
import { UsageError } from '../../support/errors.js';
import { didYouMean } from '../../support/nearest.js';
import type { BulkOptions, ManifestEntry, Task } from './types.js';

/** Gives the function that turns entries, the manifest's or added ones, into tasks. */
export function taskMaker(
  listed: readonly ManifestEntry[],
  { update = false, check = false, recursive = false }: BulkOptions,
  isOurs: (name: string) => boolean,
): (entries: readonly ManifestEntry[]) => Task[] {
  const names = listed.map(({ name }) => name);
  const named = new Set(Array.isArray(update) ? update.map(normalizeName) : []);
  const unlisted = [...named].find((name) => !names.includes(name));
  if (unlisted !== undefined && !recursive)
    throw new UsageError(
      `--update names ${unlisted}, which is not in the manifest`,
      didYouMean(unlisted, names),
    );

  const byBareName = groupBy(names, bareName);
  return (entries) =>
    largestFirst(entries).map((entry) => ({
      entry,
      update: update === true || named.has(entry.name),
      write: !check && isOurs(entry.name),
      hasNameClash: byBareName.get(bareName(entry.name))?.some((name) => name !== entry.name) ?? false,
    }));
}

/** Targets drop or add such a prefix, so `foo` and `python-foo` could get the same files. */
function bareName(name: string): string {
  return name.replace(/^(python3?|py)-/, '');
}

/** Otherwise one large archive at the end would leave the other cores idle. */
function largestFirst(entries: readonly ManifestEntry[]): ManifestEntry[] {
  const sizeOf = ({ form, source }: ManifestEntry): number =>
    form === 'path' && existsSync(source) ? statSync(source).size : 0;
  return entries
    .map((entry) => ({ entry, size: sizeOf(entry) }))
    .sort((a, b) => b.size - a.size)
    .map(({ entry }) => entry);
}
