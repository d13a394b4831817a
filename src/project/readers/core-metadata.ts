import { checkCount } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import {
  type CoreMetadata,
  descriptionOf,
  fieldOf,
  fieldsOf,
  isFinal,
  parseCoreMetadata,
  rawFieldsOf,
} from '../../standards/core-metadata.js';
import { type Evidence, known, type Note } from '../../support/facts.js';
import type { Limits } from '../../support/limits.js';
import { type Claim, type Claims, claimIf } from '../claims.js';
import { peopleFrom } from '../people.js';
import { claimDependencies, type WrittenList, writtenList } from '../requirements.js';

export interface MetadataReading {
  file: string;
  /** The name, the version and what describes the project, which a build does not change. */
  description: Claims;
  /** Requirements and import names as the file has them. */
  contents: Claims;
  /** The part of `contents` that the standard makes binding on a wheel built from the sdist. */
  final: Claims;
  notes: Note[];
}

/** The release's own PKG-INFO or METADATA, or a lone file in PEP 566's JSON. */
export function findMetadataFile(tree: Tree, distInfo: string | undefined): string | undefined {
  if (distInfo !== undefined) return `${distInfo}/METADATA`;
  const lone = tree.paths.length === 1 ? tree.paths.filter((path) => !/\.(?:toml|cfg|py)$/.test(path)) : [];
  return ['PKG-INFO', 'METADATA', ...lone].find((path) => tree.has(path));
}

export function readCoreMetadata(text: string, file: string, limits: Limits): MetadataReading {
  const metadata = parseCoreMetadata(text, file);
  checkCount(metadata.fields.length, file, limits);
  const contents = readContents(metadata, file, limits);
  const ifFinal = <T>(claim: T, ...fields: string[]): T | undefined =>
    fields.every((field) => isFinal(metadata, field)) ? claim : undefined;
  return {
    file,
    description: readDescription(metadata, file),
    contents,
    final: {
      run: ifFinal(contents.run, 'Requires-Dist'),
      extras: ifFinal(contents.extras, 'Requires-Dist', 'Provides-Extra'),
      requiresPython: ifFinal(contents.requiresPython, 'Requires-Python'),
      importNames: ifFinal(contents.importNames, 'Import-Name'),
    },
    notes: metadata.warnings.map((warning) => ({
      code: 'untidy-file',
      message: `${file}: ${warning}. Check that it was read rightly.`,
    })),
  };
}

function evidenceFor(metadata: CoreMetadata, file: string, key: string): Evidence {
  const line = fieldOf(metadata, key)?.line;
  return line === undefined ? { file, key } : { file, line, key };
}

function readDescription(metadata: CoreMetadata, file: string): Claims {
  const value = (key: string): string | undefined => fieldOf(metadata, key)?.value;
  const claim = <T>(key: string, found: T | undefined): Claim<T> | undefined =>
    claimIf(found, evidenceFor(metadata, file, key));
  const text = (key: string): Claim<string> | undefined => claim(key, value(key));
  const some = <T>(key: string, items: T[]): Claim<T[]> | undefined =>
    claim(key, items.length > 0 ? items : undefined);
  const values = (key: string): string[] => fieldsOf(metadata, key).map((field) => field.value);
  const urls = [
    ...values('Home-page').map((url): [string, string] => ['homepage', url]),
    ...values('Project-URL').map((entry): [string, string] => [
      entry.split(',', 1)[0] ?? '',
      entry.slice(entry.indexOf(',') + 1),
    ]),
    ...values('Download-URL').map((url): [string, string] => ['download', url]),
  ];
  return {
    name: text('Name'),
    version: text('Version'),
    summary: text('Summary'),
    longDescription: claim('Description', descriptionOf(metadata)),
    licenseExpression: text('License-Expression'),
    licenseText: text('License'),
    licenseFiles: some('License-File', values('License-File')),
    classifiers: some('Classifier', values('Classifier')),
    authors: some('Author', peopleFrom(value('Author'), value('Author-email'))),
    maintainers: some('Maintainer', peopleFrom(value('Maintainer'), value('Maintainer-email'))),
    urls: some('Project-URL', urls),
  };
}

function readContents(metadata: CoreMetadata, file: string, limits: Limits): Claims {
  const at = (key: string): Evidence => evidenceFor(metadata, file, key);
  const values = (key: string): string[] => fieldsOf(metadata, key).map((field) => field.value);
  const sections = values('Provides-Extra').map((extra): [string, WrittenList] => [
    extra,
    writtenList([], at('Provides-Extra')),
  ]);
  const names = values('Import-Name').map((entry) => entry.split(';', 1)[0]?.trim() ?? '');
  return {
    ...claimDependencies(
      writtenList(values('Requires-Dist'), at('Requires-Dist')),
      { sections, evidence: at('Provides-Extra') },
      limits,
    ),
    requiresPython: known(values('Requires-Python').join(), at('Requires-Python')),
    importNames:
      rawFieldsOf(metadata, 'Import-Name').length > 0 ? known(names, at('Import-Name')) : undefined,
  };
}
