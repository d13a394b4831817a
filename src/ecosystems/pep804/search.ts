import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, isAbsolute, join } from 'node:path';
import { lazy, remembered, sortedUnique, unique } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';
import { type Layer, type MappingDocument, readDocument, readShippedDocument } from './documents.js';

const ending = '.mapping.json';

const shippedEcosystems = lazy(() =>
  Object.keys(shippedJson<{ ecosystems: object }>('pep804/known-ecosystems.json').ecosystems),
);

/** `debian+13` is a release of `debian`. */
export function familyOf(ecosystem: string): string {
  return ecosystem.replace(/\+.*/s, '');
}

const shippedDocuments = new Map<string, Layer>();

export function shippedDocument(ecosystem: string): Layer | undefined {
  const family = familyOf(ecosystem);
  if (!shippedEcosystems().includes(family)) return undefined;
  return remembered(shippedDocuments, family, () => readShippedDocument(`pep804/${family}${ending}`));
}

/** Keyed by the options' own array, so that a run over many packages searches once. */
const found = new WeakMap<readonly string[], Map<string, MappingDocument[]>>();

/** The user's documents for an ecosystem, strongest first: the last file named, down to the system's folders. */
export function userDocuments(ecosystem: string, files: readonly string[]): MappingDocument[] {
  const byEcosystem = remembered(found, files, () => new Map<string, MappingDocument[]>());
  return remembered(byEcosystem, ecosystem, () => search(ecosystem, files));
}

function search(ecosystem: string, files: readonly string[]): MappingDocument[] {
  const named = files.toReversed().map(readDocument);
  const names = unique([ecosystem + ending, familyOf(ecosystem) + ending, 'registry.json']);
  const installed = standardFolders()
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .filter((path) => existsSync(path));
  return [...named.filter((document) => appliesTo(document, ecosystem)), ...installed.map(readDocument)];
}

/** Ours, those in the standard folders, and those that the named files bring with a package manager. */
export function knownEcosystems(files: readonly string[]): string[] {
  const installed = standardFolders().flatMap(fileNamesIn);
  const added = files.map(readDocument).filter(({ managers }) => managers.length > 0);
  return sortedUnique([
    ...shippedEcosystems(),
    ...installed
      .filter((file) => file.endsWith(ending))
      .map((file) => familyOf(file.slice(0, -ending.length))),
    ...added.map((document) => statedEcosystem(document) ?? stemOf(document.path)),
  ]);
}

function appliesTo(document: MappingDocument, ecosystem: string): boolean {
  const family = familyOf(ecosystem);
  return stemOf(document.path) === family || (statedEcosystem(document) ?? family) === family;
}

/** The one of our ecosystems that the file's name, or else the document's, mentions. */
function statedEcosystem({ path, name }: MappingDocument): string | undefined {
  const mentionedIn = (text: string): string | undefined => {
    const words: string[] = text.toLowerCase().match(/[a-z]+/g) ?? [];
    return shippedEcosystems().find((ecosystem) => words.includes(ecosystem.replace(/-.*/, '')));
  };
  return mentionedIn(basename(path)) ?? mentionedIn(name ?? '');
}

function stemOf(path: string): string {
  return familyOf(basename(path).toLowerCase()).replace(/(\.mapping)?\.json$/, '');
}

function standardFolders(): string[] {
  const { XDG_DATA_HOME, XDG_DATA_DIRS, LOCALAPPDATA } = process.env;
  const parents = [
    XDG_DATA_HOME || join(homedir(), '.local/share'),
    ...(process.platform === 'darwin' ? [join(homedir(), 'Library/Application Support')] : []),
    ...(LOCALAPPDATA ? [LOCALAPPDATA] : []),
    ...(XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':'),
  ];
  return unique(parents.filter(isAbsolute)).map((parent) =>
    join(parent, 'external-packaging-metadata-mappings'),
  );
}

function fileNamesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
