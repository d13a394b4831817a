import { isUtf8 } from 'node:buffer';
import { isDeepStrictEqual } from 'node:util';
import { stringify } from 'smol-toml';
import type { TargetName } from '../../ecosystems/registry.js';
import { readOverrides } from '../../plan/override-table.js';
import type { Override } from '../../plan/types.js';
import type { Project } from '../../project/types.js';
import { normalizeName } from '../../standards/names.js';
import { parseToml } from '../../standards/toml.js';
import { decodeText } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';
import { readIfPresent } from '../../support/files.js';
import { TableReader } from '../../support/table-reader.js';
import type { Lesson } from './types.js';

/** The TOML file that keeps what was learned. Entries are only ever added at its end, so a person's text stays. */
export interface ConfigFile {
  path: string;
  text: string;
}

const heading = '# What "recipegen build" and "recipegen mend" learn is added below. Edit it as you like.\n';

/** These work around a fault of one release, so the next release is tried without them. */
const keysOfOneVersion = ['failing-tests', 'compiler-flags', 'absent-files', 'drop-requires'];

export function openConfigFile(path: string): ConfigFile {
  const bytes = readIfPresent(path);
  if (!bytes) return { path, text: heading };
  // Decoding would change a person's line endings.
  return { path, text: isUtf8(bytes) ? bytes.toString() : decodeText(bytes).text };
}

export function isNew({ text }: ConfigFile): boolean {
  return text === heading;
}

export function overridesIn({ path, text }: ConfigFile): Override[] {
  return readOverrides(new TableReader(parseToml(text, path), path, ''));
}

export function withLessons(
  configFile: ConfigFile,
  lessons: readonly Lesson[],
  target: TargetName,
  project: Project,
): ConfigFile {
  const entries = lessons.map(({ reason, keys }) => {
    const isForOneVersion = keys.tests === 'import' || keysOfOneVersion.some((key) => key in keys);
    return {
      reason,
      targets: [target],
      ...(isForOneVersion && { versions: `==${project.version}` }),
      ...keys,
    };
  });
  return withEntries(configFile, entries, project);
}

export function isIn(configFile: ConfigFile, { evidence: _, ...entry }: Override): boolean {
  return overridesIn(configFile).some(({ evidence: _, ...each }) => isDeepStrictEqual(each, entry));
}

export function withEntries(
  configFile: ConfigFile,
  entries: readonly object[],
  project: Project,
  comment = '',
): ConfigFile {
  if (entries.length === 0) return configFile;
  const name = normalizeName(project.name);
  // TOML cannot add [[overrides.name]] to a person's [overrides.name], but another spelling means the same project.
  for (const spelling of [name, name.toUpperCase(), `${name} `]) {
    const added = `${/\n$|^$/.test(configFile.text) ? '' : '\n'}\n${comment}${stringify({ overrides: { [spelling]: entries } }).trim()}\n`;
    const text =
      configFile.text + (configFile.text.includes('\r\n') ? added.replaceAll('\n', '\r\n') : added);
    if (isToml(text)) return { ...configFile, text };
  }
  throw new InputError(
    `${configFile.path}: no override can be added`,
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
