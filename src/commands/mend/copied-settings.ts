import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { stringify } from 'smol-toml';
import { readOverrides } from '../../plan/override-table.js';
import type { Project } from '../../project/types.js';
import { settingKeys } from '../../settings/keys.js';
import { fileSettings } from '../../settings/load.js';
import { normalizeName } from '../../standards/names.js';
import { parseToml, tableAt } from '../../standards/toml.js';
import { isRecord } from '../../support/collections.js';
import { readUserFile } from '../../support/files.js';
import { TableReader } from '../../support/table-reader.js';
import { oneLine, withoutCredentials } from '../../support/text.js';
import { isIn, isNew, type Notebook, withEntries } from './notebook.js';

/** Starts a new file with the settings of another, as recipegen reads only one of the two. */
export function withSettingsOf(notebook: Notebook, file: string): Notebook {
  if (!isNew(notebook)) return notebook;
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
  return { ...notebook, text: `${notebook.text}\n${copiedFrom(file, notebook)}${table}\n` };
}

function copiedFrom(file: string, { path }: Notebook): string {
  return `# Copied from ${oneLine(relative(dirname(path), file))}\n`;
}

/** Adds the project's entries of another settings file, unless they are there. */
export function withOverridesOf(notebook: Notebook, file: string, project: Project): Notebook {
  const tables = tableAt(parseToml(readUserFile(file).text, file), 'overrides') ?? {};
  const entries = Object.entries(tables)
    .filter(([name]) => normalizeName(name.trim()) === normalizeName(project.name))
    .flatMap(([, value]) => [value].flat().filter(isRecord));
  const isMissing = (entry: object): boolean =>
    readOverrides(new TableReader({ overrides: { [project.name]: entry } }, file, '')).some(
      (each) => !isIn(notebook, each),
    );
  const moved = (path: string): string => relative(dirname(notebook.path), resolve(dirname(file), path));
  const copies = entries.filter(isMissing).map((entry) => {
    const patches = new TableReader(entry, file, '').strings('patches');
    return { ...entry, ...(patches && { patches: patches.map(moved) }) };
  });
  return withEntries(notebook, copies, project, copiedFrom(file, notebook));
}
