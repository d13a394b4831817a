import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { indexInEnvironment } from '../sources/network/settings.js';
import { parseToml } from '../standards/toml.js';
import { switchIn, userConfigFolder } from '../support/configuration.js';
import { expandHome, readUserFile } from '../support/files.js';
import { TableReader } from '../support/table-reader.js';
import { settingKeys } from './keys.js';
import type { Options } from './options.js';
import { readSettingsTable, settingsTableKeys } from './table.js';

/** The settings of the environment over those of recipegen.toml: `configFile`, else this folder's, else the user's. */
export function loadSettings(configFile?: string): Options {
  return underEnvironment(fileSettings(configFile));
}

/** Lays the environment over settings from files. */
export function underEnvironment({ maintainer, indexUrl, ...settings }: Options): Options {
  const stored = {
    ...settings,
    defaultMaintainer: maintainer,
    indexUrl: indexInEnvironment() ? undefined : indexUrl,
  };
  return layered(stored, environmentSettings());
}

/** Later settings win. Mappings, limits and overrides add up. */
export function layered(...layers: Options[]): Options {
  const set = layers.flatMap((layer) => Object.entries(layer).filter(([, value]) => value !== undefined));
  return {
    ...Object.fromEntries(set),
    mappings: layers.flatMap((layer) => layer.mappings ?? []),
    limits: Object.fromEntries(layers.flatMap((layer) => Object.entries(layer.limits ?? {}))),
    overrides: layers.flatMap((layer) => layer.overrides ?? []),
  };
}

/** The recipegen.toml that counts here, if there is one. */
export function settingsFile(configFile?: string): string | undefined {
  const userFolder = userConfigFolder();
  const places = ['.', join(userFolder, 'recipegen'), userFolder].map((folder) =>
    join(folder, 'recipegen.toml'),
  );
  return configFile === undefined ? places.find((place) => existsSync(place)) : expandHome(configFile);
}

export function fileSettings(configFile?: string): Options {
  const file = settingsFile(configFile);
  if (file === undefined) return {};
  const table = new TableReader(parseToml(readUserFile(file).text, file), file, '', settingsTableKeys);
  return readSettingsTable(table, dirname(file));
}

function environmentSettings(): Options {
  const values: Record<string, unknown> = {};
  for (const [key, [, kind]] of Object.entries(settingKeys)) {
    const text = process.env[`RECIPEGEN_${key.toUpperCase().replaceAll('-', '_')}`]?.trim();
    if (!text) continue;
    if (kind === 'switch') values[key] = switchIn(text) ?? text;
    else if (kind === 'count') values[key] = /^\d+$/.test(text) ? Number(text) : text;
    else if (kind === 'places') values[key] = text.split(/\s+/);
    else values[key] = kind === 'paths' ? text.split(delimiter) : text;
  }
  return readSettingsTable(new TableReader(values, 'the RECIPEGEN_* variables', ''), '.');
}
