import { basename, dirname, resolve } from 'node:path';
import { archiveEnding, formOf } from '../sources/source.js';
import { readWanted } from '../sources/wanted.js';
import { normalizeName } from '../standards/names.js';
import { unique } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import type { Manifest } from './manifest.js';
import type { Entry } from './types.js';

/** A manifest's packages. A line that is no SOURCE, or a second one for a package, is refused by itself. */
export async function readEntries({
  path,
  sources,
}: Manifest): Promise<{ entries: Entry[]; refused: { name: string; error: unknown }[] }> {
  const entries = new Map<string, Entry>();
  const refused: { name: string; error: unknown }[] = [];
  for (const [index, source] of unique(sources).entries()) {
    // The line may hold a password, so it is named by its place and its first word.
    const label = `${/^[\w.-]*/.exec(source)?.[0] || 'package'} (number ${index + 1})`;
    try {
      const entry = await entryOf(source, dirname(path));
      if (entries.has(entry.name))
        throw new InputError(`${path} lists ${entry.name} more than once`, 'Keep one line for it.');
      entries.set(entry.name, entry);
    } catch (error) {
      refused.push({ name: label, error });
    }
  }
  return { entries: [...entries.values()], refused };
}

async function entryOf(text: string, folder: string): Promise<Entry> {
  const source = text.trim();
  const form = formOf(source, folder);
  if (form === 'path') {
    const path = source.startsWith('~') ? source : resolve(folder, source);
    return { source: path, form, name: nameInPath(path), extras: [], specifiers: [] };
  }
  if (form === 'url')
    return { source, form, name: nameInPath(source.replace(/[?#].*/s, '')), extras: [], specifiers: [] };
  const { name, extras, specifiers, url } = await readWanted(source, form);
  return { source, form: url === undefined ? 'index' : 'url', name, extras, specifiers };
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
