import { join } from 'node:path';
import type { Pin } from '../../sources/types.js';
import { tryParseJson } from '../../standards/json.js';
import { parseToml, stringAt, tablesAt, valueAt } from '../../standards/toml.js';
import { tryParseVersion } from '../../standards/version.js';
import { isRecord } from '../../support/collections.js';
import { decodeText } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';
import { type FileToWrite, readIfPresent } from '../../support/files.js';
import { staysInside } from '../../support/paths.js';
import { oneLine } from '../../support/text.js';
import type { TargetName } from '../../targets/registry.js';

// What is kept under DIR/.recipegen/NAME/: pin.toml, and TARGET.json with the text that was last generated.

const formatVersion = 1;

export interface StoredPin {
  version: string;
  /** Absent for a folder or a lone file. */
  sha256?: string;
  filename: string;
  /** The releases that were pinned before, newest first, which a Spack recipe keeps. */
  earlier: Pin[];
}

/** The bases of the three-way merge, by path below the package's place. */
export interface Generation {
  /** The package's own folder below DIR/TARGET/, or empty. It stays once chosen. */
  folder: string;
  files: Map<string, string>;
  /** The generated text that an unresolved conflict is about. */
  proposed: Map<string, string>;
  /** For a conflict that a new release caused: the sha256 of the person's text, which must change to settle it. */
  outdated: Map<string, string>;
  /** For a recipe that a person wrote: its main file, below DIR. It is edited in place, and has no bases. */
  adopted?: string;
}

export function emptyGeneration(folder: string): Generation {
  return { folder, files: new Map(), proposed: new Map(), outdated: new Map() };
}

export function stateFolder(output: string): string {
  return join(output, '.recipegen');
}

export function pinPath(output: string, name: string): string {
  return join(stateFolder(output), name, 'pin.toml');
}

/** The overrides that `--build` has learned. */
export function learnedPath(output: string, name: string): string {
  return join(stateFolder(output), name, 'learned.toml');
}

export function readPin(output: string, name: string): StoredPin | undefined {
  const path = pinPath(output, name);
  const table = readState(path, parseToml);
  if (!table) return undefined;
  const checked = (entry: unknown): Omit<StoredPin, 'filename' | 'earlier'> => {
    const [version = '', sha256] = [stringAt(entry, 'version'), stringAt(entry, 'sha256')];
    if (!tryParseVersion(version) || (sha256 !== undefined && !/^[0-9a-f]{64}$/.test(sha256)))
      throw damaged(path);
    return { version, sha256 };
  };
  const earlier = tablesAt(table, 'earlier')
    .map(checked)
    .flatMap(({ version, sha256 }) => (sha256 ? [{ version, sha256 }] : []));
  return { ...checked(table), filename: stringAt(table, 'filename') ?? '', earlier };
}

export function pinText({ version, sha256, filename, earlier }: StoredPin): string {
  const pair = (key: string, value: string | undefined): string =>
    value ? `${key} = ${JSON.stringify(oneLine(value))}\n` : '';
  const history = earlier.map(
    (pin) => `\n[[earlier]]\n${pair('version', pin.version)}${pair('sha256', pin.sha256)}`,
  );
  return [
    `format = ${formatVersion}\n`,
    pair('version', version),
    pair('sha256', sha256),
    pair('filename', filename),
    ...history,
  ].join('');
}

export function readGeneration(output: string, name: string, target: TargetName): Generation | undefined {
  const path = generationPath(output, name, target);
  const stored = readState(path, tryParseJson);
  if (!stored) return undefined;
  const folder = stringAt(stored, 'folder') ?? '';
  if (folder !== '' && folder !== name) throw damaged(path);
  const texts = (key: string): Map<string, string> => {
    const table = valueAt(stored, key) ?? {};
    if (!isRecord(table)) throw damaged(path);
    return new Map(
      Object.entries(table).map(([file, lines]) => {
        // These paths may be removed or written, so none may lead out of the folder.
        if (!isText(lines) || !staysInside(file)) throw damaged(path);
        return [file, lines.join('\n')];
      }),
    );
  };
  const adopted = stringAt(stored, 'adopted');
  if (adopted !== undefined && !staysInside(adopted)) throw damaged(path);
  return {
    folder,
    files: texts('files'),
    proposed: texts('proposed'),
    outdated: texts('outdated'),
    ...(adopted !== undefined && { adopted }),
  };
}

export function generationFile(
  output: string,
  name: string,
  target: TargetName,
  { folder, files, proposed, outdated, adopted }: Generation,
): FileToWrite {
  // A line of text on each line of JSON, so that git's diffs stay small.
  const lines = (texts: Map<string, string>): object =>
    Object.fromEntries([...texts].map(([path, text]) => [path, text.split('\n')]));
  const stored = {
    format: formatVersion,
    folder,
    files: lines(files),
    adopted,
    ...(proposed.size > 0 && { proposed: lines(proposed) }),
    ...(outdated.size > 0 && { outdated: lines(outdated) }),
  };
  return { path: generationPath(output, name, target), content: `${JSON.stringify(stored, null, 1)}\n` };
}

function generationPath(output: string, name: string, target: TargetName): string {
  return join(stateFolder(output), name, `${target}.json`);
}

function readState(
  path: string,
  parse: (text: string, path: string) => unknown,
): Record<string, unknown> | undefined {
  const bytes = readIfPresent(path);
  if (!bytes) return undefined;
  const stored = parse(decodeText(bytes).text, path);
  if (!isRecord(stored) || typeof stored.format !== 'number') throw damaged(path);
  if (stored.format > formatVersion)
    throw new InputError(`${path} is in a newer format than this recipegen reads`, 'Upgrade recipegen.');
  return stored;
}

function isText(lines: unknown): lines is string[] {
  return Array.isArray(lines) && lines.every((line) => typeof line === 'string');
}

function damaged(path: string): InputError {
  return new InputError(
    `${path} is damaged`,
    'Restore it from git. Or delete its folder, and run again with --adopt.',
  );
}
