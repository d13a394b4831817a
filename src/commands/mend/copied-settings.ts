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
import { type ConfigFile, isIn, isNew, withEntries } from './config-file.js';

/** Starts a new file with the settings of another, as recipegen reads only one of the two. */
export function withSettingsOf(configFile: ConfigFile, file: string): ConfigFile {
  if (!isNew(configFile)) return configFile;
  const settings = fileSettings(file);
  const portable = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(portable);
    if (typeof value !== 'string') return value;
    return isAbsolute(value) ? relative(dirname(configFile.path), value) || '.' : withoutCredentials(value);
  };
  const entries = Object.entries(settingKeys).flatMap(([key, [option]]): [string, unknown][] =>
    settings[option] === undefined ? [] : [[key, portable(settings[option])]],
  );
  if (Object.keys(settings.limits ?? {}).length > 0) entries.push(['limits', settings.limits]);
  if (entries.length === 0) return configFile;
  const table = stringify(Object.fromEntries(entries)).trim();
  return { ...configFile, text: `${configFile.text}\n${copiedFrom(file, configFile)}${table}\n` };
}

function copiedFrom(file: string, { path }: ConfigFile): string {
  return `# Copied from ${oneLine(relative(dirname(path), file))}\n`;
}

/** Adds the project's entries of another settings file, unless they are there. */
export function withOverridesOf(configFile: ConfigFile, file: string, project: Project): ConfigFile {
  const tables = tableAt(parseToml(readUserFile(file).text, file), 'overrides') ?? {};
  const entries = Object.entries(tables)
    .filter(([name]) => normalizeName(name.trim()) === normalizeName(project.name))
    .flatMap(([, value]) => [value].flat().filter(isRecord));
  const isMissing = (entry: object): boolean =>
    readOverrides(new TableReader({ overrides: { [project.name]: entry } }, file, '')).some(
      (each) => !isIn(configFile, each),
    );
  const moved = (path: string): string => relative(dirname(configFile.path), resolve(dirname(file), path));
  const copies = entries.filter(isMissing).map((entry) => {
    const patches = new TableReader(entry, file, '').strings('patches');
    return { ...entry, ...(patches && { patches: patches.map(moved) }) };
  });
  return withEntries(configFile, copies, project, copiedFrom(file, configFile));
}
