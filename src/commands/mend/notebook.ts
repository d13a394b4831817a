import { isUtf8 } from 'node:buffer';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { stringify } from 'smol-toml';
import type { TargetName } from '../../ecosystems/registry.js';
import { readOverrides } from '../../plan/override-table.js';
import type { Override } from '../../plan/types.js';
import type { Project } from '../../project/types.js';
import { settingKeys } from '../../settings/keys.js';
import { fileSettings } from '../../settings/load.js';
import { normalizeName } from '../../standards/names.js';
import { parseToml, tableAt } from '../../standards/toml.js';
import { isRecord } from '../../support/collections.js';
import { decodeText } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';
import { readIfPresent, readUserFile } from '../../support/files.js';
import { TableReader } from '../../support/table-reader.js';
import { oneLine, withoutCredentials } from '../../support/text.js';
import type { Lesson } from './types.js';

/** The TOML file that keeps what was learned. Entries are only ever added at its end, so a person's text stays. */
export interface Notebook {
  path: string;
  text: string;
}

const heading = '# What "recipegen build" and "recipegen mend" learn is added below. Edit it as you like.\n';

/** These work around a fault of one release, so the next release is tried without them. */
const keysOfOneVersion = ['failing-tests', 'compiler-flags', 'absent-files', 'drop-requires'];

export function openNotebook(path: string): Notebook {
  const bytes = readIfPresent(path);
  if (!bytes) return { path, text: heading };
  // Decoding would change a person's line endings.
  return { path, text: isUtf8(bytes) ? bytes.toString() : decodeText(bytes).text };
}

export function overridesIn({ path, text }: Notebook): Override[] {
  return readOverrides(new TableReader(parseToml(text, path), path, ''));
}

export function withLessons(
  notebook: Notebook,
  lessons: readonly Lesson[],
  target: TargetName,
  project: Project,
): Notebook {
  const entries = lessons.map(({ reason, keys }) => {
    const isForOneVersion = keys.tests === 'import' || keysOfOneVersion.some((key) => key in keys);
    return {
      reason,
      targets: [target],
      ...(isForOneVersion && { versions: `==${project.version}` }),
      ...keys,
    };
  });
  return withEntries(notebook, entries, project);
}

/** Starts a new file with the settings of another, as recipegen reads only one of the two. */
export function withSettingsOf(notebook: Notebook, file: string): Notebook {
  if (notebook.text !== heading) return notebook;
  const settings = fileSettings(file);
  const portable = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(portable);
    if (typeof value !== 'string') return value;
    return isAbsolute(value) ? relative(dirname(notebook.path), value) || '.' : withoutCredentials(value);
  };
  const entries = Object.entries(settingKeys).flatMap(([key, [option]]): [string, unknown][] =>
    settings[option] === undefined ? [] : [[key, portable(settings[option])]],
  );
  if (Object.keys(settings.limits ?? {}).length > 0) entries.push(['limits', settings.limits]);
  if (entries.length === 0) return notebook;
  const table = stringify(Object.fromEntries(entries)).trim();
  return { ...notebook, text: `${heading}\n${copiedFrom(file, notebook)}${table}\n` };
}

function copiedFrom(file: string, { path }: Notebook): string {
  return `# Copied from ${oneLine(relative(dirname(path), file))}\n`;
}

/** Adds the project's entries of another settings file, unless they are there. */
export function withCopies(notebook: Notebook, file: string, project: Project): Notebook {
  const tables = tableAt(parseToml(readUserFile(file).text, file), 'overrides') ?? {};
  const entries = Object.entries(tables)
    .filter(([name]) => normalizeName(name.trim()) === normalizeName(project.name))
    .flatMap(([, value]) => [value].flat().filter(isRecord));
  const isNew = (entry: object): boolean =>
    readOverrides(new TableReader({ overrides: { [project.name]: entry } }, file, '')).some(
      (each) => !isIn(notebook, each),
    );
  const moved = (path: string): string => relative(dirname(notebook.path), resolve(dirname(file), path));
  const copies = entries.filter(isNew).map((entry) => {
    const patches = new TableReader(entry, file, '').strings('patches');
    return { ...entry, ...(patches && { patches: patches.map(moved) }) };
  });
  return withEntries(notebook, copies, project, copiedFrom(file, notebook));
}

export function isIn(notebook: Notebook, { evidence: _, ...entry }: Override): boolean {
  return overridesIn(notebook).some(({ evidence: _, ...each }) => isDeepStrictEqual(each, entry));
}

function withEntries(
  notebook: Notebook,
  entries: readonly object[],
  project: Project,
  comment = '',
): Notebook {
  if (entries.length === 0) return notebook;
  const name = normalizeName(project.name);
  // TOML cannot add [[overrides.name]] to a person's [overrides.name], but another spelling means the same project.
  for (const spelling of [name, name.toUpperCase(), `${name} `]) {
    const added = `${/\n$|^$/.test(notebook.text) ? '' : '\n'}\n${comment}${stringify({ overrides: { [spelling]: entries } }).trim()}\n`;
    const text = notebook.text + (notebook.text.includes('\r\n') ? added.replaceAll('\n', '\r\n') : added);
    if (isToml(text)) return { ...notebook, text };
  }
  throw new InputError(
    `${notebook.path}: no override can be added`,
    `Write its overrides as [[overrides.${name}]] tables.`,
  );
}

function isToml(text: string): boolean {
  try {
    parseToml(text, '');
    return true;
  } catch {
    return false;
  }
}
