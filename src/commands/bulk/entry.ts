import { basename, dirname, resolve } from 'node:path';
import { locate } from '../../sources/locate.js';
import { publicAddress } from '../../sources/network/address.js';
import { archiveEnding, formOf } from '../../sources/source.js';
import { readWanted } from '../../sources/wanted.js';
import { type Environment, evaluateMarker } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import { toRange } from '../../standards/ranges.js';
import { formatRequirement, readRequirement } from '../../standards/requirement.js';
import type { Marker, Requirement, Specifier } from '../../standards/types.js';
import { sortedUnique, unique } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { sourceOptions } from '../read.js';
import type { Manifest } from './manifest.js';
import type { ManifestEntry } from './types.js';

export interface Listing {
  entries: ManifestEntry[];
  refused: { name: string; error: unknown }[];
  constraints: Requirement[];
}

/**
 * A manifest's packages, less those whose marker holds in none of `environments`. A line that is no SOURCE,
 * or that contradicts another, is refused by itself.
 */
export async function readEntries(
  { path, sources, constraints }: Manifest,
  environments: readonly Environment[],
): Promise<Listing> {
  const entries = new Map<string, ManifestEntry>();
  const refused: Listing['refused'] = [];
  const applies = (marker: Marker | undefined): boolean =>
    environments.some((environment) => evaluateMarker(marker, environment) !== false);
  const ranges = constraints
    .map((line) => readRequirement(line).value)
    .filter(({ marker }) => applies(marker));
  for (const [index, source] of unique(sources).entries()) {
    // The line may hold a password, so it is named by its place and its first word.
    const label = `${/^[\w.-]*/.exec(source)?.[0] || 'package'} (number ${index + 1})`;
    try {
      const entry = await entryOf(source, dirname(path));
      if (!applies(entry.marker)) continue;
      const earlier = entries.get(entry.name);
      entries.set(entry.name, earlier ? joined(earlier, entry) : constrained(entry, ranges));
    } catch (error) {
      refused.push({ name: label, error });
    }
  }
  return { entries: [...entries.values()], refused, constraints: ranges };
}

/** Two lines for one project ask for all the extras of both, within both ranges. */
function joined(a: ManifestEntry, b: ManifestEntry): ManifestEntry {
  const place = ({ source }: ManifestEntry): string => source.replace(/\[[^[]*]/, '');
  const extras = sortedUnique([...a.extras, ...b.extras]);
  if (place(a) === place(b)) return { ...a, extras };
  if (a.form !== 'index' || b.form !== 'index' || toRange([...a.specifiers, ...b.specifiers]).length === 0)
    throw listedTwice(a.name);
  return narrowed({ ...a, extras }, b.specifiers);
}

export function constrained(entry: ManifestEntry, constraints: readonly Requirement[]): ManifestEntry {
  const own = constraints.filter(({ name }) => normalizeName(name) === entry.name);
  return entry.form === 'index'
    ? narrowed(
        entry,
        own.flatMap(({ specifiers }) => specifiers),
      )
    : entry;
}

function narrowed(entry: ManifestEntry, more: readonly Specifier[]): ManifestEntry {
  if (more.length === 0) return entry;
  const specifiers = [...entry.specifiers, ...more];
  return { ...entry, specifiers, source: formatRequirement({ name: entry.name, extras: [], specifiers }) };
}

export function listedTwice(name: string): InputError {
  return new InputError(`the manifest lists ${name} more than once`, 'Keep one line for it.');
}

async function entryOf(text: string, folder: string): Promise<ManifestEntry> {
  const source = text.trim();
  const form = formOf(source, folder);
  if (form === 'path') {
    const path = source.startsWith('~') ? source : resolve(folder, source);
    const extras = path.endsWith(']') ? (await locate(path, sourceOptions({}))).extras : [];
    return { source: path, form, name: nameInPath(path.replace(/\[[^[]*]$/, '')), extras, specifiers: [] };
  }
  if (form === 'url')
    return { source, form, name: nameInPath(publicAddress(source)), extras: [], specifiers: [] };
  const { name, extras, specifiers, url } = await readWanted(source, form);
  const marker =
    form === 'requirement' && source.includes(';') ? readRequirement(source).value.marker : undefined;
  return { source, form: url === undefined ? 'index' : 'url', name, extras, specifiers, marker };
}

/** `Foo_Bar-1.0.tar.gz`, `foo-bar/` and `foo-bar/pyproject.toml` all give `foo-bar`. */
function nameInPath(path: string): string {
  const stem = basename(path.replace(/\/(pyproject\.toml|PKG-INFO|METADATA)$/, '')).replace(
    archiveEnding,
    '',
  );
  return (
    normalizeName(stem.replace(/-v?\d+(\.\d.*|-.*-.*)?$/s, '').replace(/[^A-Za-z0-9]+/g, '-')).replace(
      /^-|-$/g,
      '',
    ) || 'unnamed'
  );
}
