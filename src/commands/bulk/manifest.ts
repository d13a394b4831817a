import { dirname } from 'node:path';
import { readSettingsTable, settingsTableKeys } from '../../settings/table.js';
import { parseToml } from '../../standards/toml.js';
import { InputError } from '../../support/errors.js';
import { readUserFile } from '../../support/files.js';
import { didYouMean } from '../../support/nearest.js';
import { TableReader } from '../../support/table-reader.js';
import { type TargetName, targetNames } from '../../targets/registry.js';
import { type RequirementsFile, readRequirementsFile } from './requirements-file.js';

export interface Manifest extends RequirementsFile {
  path: string;
  targets: TargetName[];
}

/** Reads a TOML manifest, or a plain list with one SOURCE on each line. */
export function readManifest(path: string): Manifest {
  const { text } = readUserFile(path);
  if (text.includes('\0')) {
    throw new InputError(
      `${path} is not a text file`,
      'Give a TOML manifest, or a list with one package on each line.',
    );
  }
  const isToml = /\.toml$/i.test(path) || /^[ \t]*(packages|targets)[ \t]*=[ \t]*["'[]/im.test(text);
  if (!isToml) return { path, targets: [], ...readRequirementsFile(path, text) };

  const table = new TableReader(parseToml(text, path), path, '', [
    'targets',
    'packages',
    ...settingsTableKeys,
  ]);
  const sources = table.strings('packages');
  if (!sources)
    throw new InputError(
      `${path} has no list of packages`,
      'Add one above the first [table], such as packages = ["numpy", "lxml<6"].',
    );
  const targets = (table.strings('targets') ?? []).map((word) => targetIn(path, word));
  return { path, targets, sources, constraints: [], settings: readSettingsTable(table, dirname(path)) };
}

function targetIn(path: string, word: string): TargetName {
  const target = targetNames.find((name) => name === word.toLowerCase());
  if (target) return target;
  throw new InputError(`${path}: there is no target "${word}"`, didYouMean(word, targetNames));
}
