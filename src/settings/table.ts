import { resolve } from 'node:path';
import { readOverrides } from '../plan/override-table.js';
import { InputError } from '../support/errors.js';
import { expandHome } from '../support/files.js';
import { defaultLimits, type Limits } from '../support/limits.js';
import type { TableReader } from '../support/table-reader.js';
import { settingKeys } from './keys.js';
import type { Options } from './options.js';

const formatVersion = 1;

/** The top-level keys of recipegen.toml. A manifest may hold them too. */
export const settingsTableKeys = ['format', ...Object.keys(settingKeys), 'limits', 'overrides'];

/** Reads the settings of a table. Paths start at `folder`. */
export function readSettingsTable(table: TableReader, folder: string): Options {
  if ((table.count('format') ?? formatVersion) > formatVersion) {
    throw new InputError(
      `${table.file} is in a newer format than this recipegen reads`,
      'Upgrade recipegen.',
    );
  }
  const absolute = (path: string): string => resolve(folder, expandHome(path));
  // A repository may start with `TARGET=`.
  const absolutePlace = (place: string): string =>
    place.includes('://')
      ? place
      : place.replace(/^([a-z]+=)?(.*)/s, (_, target = '', path) => target + absolute(path));
  const values = Object.entries(settingKeys)
    .filter(([key]) => table.raw(key) !== undefined)
    .map(([key, [option, kind]]): [string, unknown] => {
      if (kind === 'text') return [option, table.string(key)?.trim()];
      if (kind === 'path') return [option, absolute(table.string(key) ?? '')];
      if (kind === 'paths') return [option, table.strings(key)?.map(absolute)];
      if (kind === 'places') return [option, table.strings(key)?.map(absolutePlace)];
      if (kind === 'switch') return [option, table.boolean(key)];
      if (kind === 'count') return [option, table.count(key)];
      return [option, table.choice(key, kind)];
    });
  return { ...Object.fromEntries(values), limits: readLimits(table), overrides: readOverrides(table) };
}

function readLimits(table: TableReader): Partial<Limits> {
  const limits = table.table('limits', Object.keys(defaultLimits));
  return Object.fromEntries(limits.keys().map((key) => [key, limits.count(key)]));
}
