import { existsSync } from 'node:fs';
import { devNull, homedir } from 'node:os';
import { join } from 'node:path';
import { parseIni } from '../../standards/ini.js';
import { systemConfigFolders, userConfigFolder } from '../../support/configuration.js';
import { expandHome, readIfReadable } from '../../support/files.js';

/** pip's options by name, from its configuration files. A later file wins, and a command's section beats [global]. */
export function readPipConfig(): Map<string, string> {
  const files = configFiles().map((path) => parseIni(readIfReadable(path)));
  const options = new Map<string, string>();
  for (const section of ['global', 'install', 'download']) {
    for (const { sections } of files)
      for (const [key, { value }] of sections.get(section) ?? [])
        options.set(key.replaceAll('_', '-'), value.trim().replace(/^(["'])(.*)\1$/, '$2'));
  }
  return options;
}

function configFiles(): string[] {
  const { PIP_CONFIG_FILE = '', VIRTUAL_ENV } = process.env;
  const named = expandHome(PIP_CONFIG_FILE);
  if (named === devNull) return [];
  const system = [...systemConfigFolders().map((folder) => join(folder, 'pip')), '/etc'];
  const user = [
    join(homedir(), '.pip'),
    join(userConfigFolder(), 'pip'),
    ...(process.platform === 'darwin' ? [join(homedir(), 'Library/Application Support/pip')] : []),
  ];
  const folders = [
    ...system,
    ...(named && existsSync(named) ? [] : user),
    ...(VIRTUAL_ENV ? [VIRTUAL_ENV] : []),
  ];
  return [...folders.map((folder) => join(folder, 'pip.conf')), ...(named ? [named] : [])];
}
