import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { parseToml, type TomlTable } from '../../standards/toml.js';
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
  const { UV_CONFIG_FILE, UV_NO_CONFIG = '', XDG_CONFIG_HOME, XDG_CONFIG_DIRS } = process.env;
  if (UV_CONFIG_FILE) return [resolve(expandHome(UV_CONFIG_FILE))];
  if (isOn(UV_NO_CONFIG)) return [];
  const project = [process.cwd()];
  for (const folder of project) if (dirname(folder) !== folder) project.push(dirname(folder));
  const user = [join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'uv')];
  const system = [...(XDG_CONFIG_DIRS || '/etc/xdg').split(delimiter), '/etc'].map((folder) =>
    join(folder, 'uv'),
  );
  return [project, user, system].flatMap(
    (folders) => folders.map((folder) => join(folder, 'uv.toml')).find((path) => existsSync(path)) ?? [],
  );
}

/** A switch in a variable or in pip.conf. */
export function isOn(text: string): boolean {
  return /^(?:1|y|yes|t|true|on)$/i.test(text.trim());
}
