import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseToml, type TomlTable } from '../../standards/toml.js';
import { switchIn, systemConfigFolders, userConfigFolder } from '../../support/configuration.js';
import { expandHome, readUserFile } from '../../support/files.js';

export interface UvConfig {
  path: string;
  table: TomlTable;
}

/** The uv.toml files that uv would read here, the strongest first: the project's, the user's and the system's. */
export function readUvConfigs(): UvConfig[] {
  return configFiles().map((path) => ({ path, table: parseToml(readUserFile(path).text, path) }));
}

function configFiles(): string[] {
  const { UV_CONFIG_FILE, UV_NO_CONFIG = '' } = process.env;
  if (UV_CONFIG_FILE) return [resolve(expandHome(UV_CONFIG_FILE))];
  if (switchIn(UV_NO_CONFIG)) return [];
  const project = [process.cwd()];
  for (const folder of project) if (dirname(folder) !== folder) project.push(dirname(folder));
  const user = [join(userConfigFolder(), 'uv')];
  const system = [...systemConfigFolders(), '/etc'].map((folder) => join(folder, 'uv'));
  return [project, user, system].flatMap(
    (folders) => folders.map((folder) => join(folder, 'uv.toml')).find((path) => existsSync(path)) ?? [],
  );
}
