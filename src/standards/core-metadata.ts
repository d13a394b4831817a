// PKG-INFO and METADATA, 1.0 to 2.6, as raw fields. Nothing is validated here, and nothing is lost.
import { decodeText } from '../support/decode.js';
import { InputError } from '../support/errors.js';
import { quoted } from '../support/text.js';
import { fieldDefinition, newestMetadataVersion } from './core-metadata-fields.js';
import { type CoreMetadata, isFolded, type MetadataField, parseHeaders } from './core-metadata-headers.js';
import { fromJsonText } from './core-metadata-json.js';
import { compareVersions, tryParseVersion } from './version.js';

export { type CoreMetadata, formatCoreMetadata, type MetadataField } from './core-metadata-headers.js';

/** Reads email headers or PEP 566's JSON, whichever the text is. `file` is for messages. */
export function parseCoreMetadata(text: string, file: string): CoreMetadata {
  const metadata = /^\s*\{/.test(text) ? fromJsonText(text, file) : parseHeaders(text);
  const declared = fieldOf(metadata, 'Metadata-Version')?.value ?? '';
  const version = tryParseVersion(declared);
  if (!version || compareVersions(version, newestMetadataVersion) <= 0) return metadata;
  const tooNew = `Metadata-Version ${quoted(declared)} is newer than ${newestMetadataVersion}, the last that recipegen knows`;
  if (compareVersions(version, '3') >= 0)
    throw new InputError(`${file}: ${tooNew}`, 'Update recipegen, or use an older release.');
  return { ...metadata, warnings: [...metadata.warnings, tooNew] };
}

/** Each use of a field, unfolded, decoded and trimmed. Empty values and `UNKNOWN` count as absent. */
export function fieldsOf(metadata: CoreMetadata, name: string): MetadataField[] {
  return rawFieldsOf(metadata, name)
    .map((field) => ({ ...field, value: decodeWords(unfold(field.value)).trim() }))
    .filter(({ value }) => value !== '' && value !== 'UNKNOWN');
}

export function fieldOf(metadata: CoreMetadata, name: string): MetadataField | undefined {
  return fieldsOf(metadata, name)[0];
}

/** As written. One empty Import-Name, for example, says that there are no modules. */
export function rawFieldsOf({ fields }: CoreMetadata, name: string): MetadataField[] {
  const standard = fieldDefinition(name)?.name ?? name;
  return fields.filter((field) => field.name === standard);
}

/** The body, or else the Description field. */
export function descriptionOf(metadata: CoreMetadata): string | undefined {
  const body = metadata.body?.trim() ?? '';
  return body === '' || body === 'UNKNOWN' ? fieldOf(metadata, 'Description')?.value : metadata.body;
}

function isAtLeast(metadata: CoreMetadata, metadataVersion: string): boolean {
  const version = tryParseVersion(fieldOf(metadata, 'Metadata-Version')?.value ?? '');
  return version !== undefined && compareVersions(version, metadataVersion) >= 0;
}

/** Whether an sdist's field, even an absent one, binds the wheel: from 2.2, unless it is Dynamic. */
export function isFinal(metadata: CoreMetadata, name: string): boolean {
  return (
    isAtLeast(metadata, '2.2') &&
    !fieldsOf(metadata, 'Dynamic').some(({ value }) => value.toLowerCase() === name.toLowerCase())
  );
}

/** Removes the margin of continuation lines: the standard's seven spaces and a bar, or their common indent. */
function unfold(value: string): string {
  if (!isFolded(value)) return value;
  const [first, ...rest] = value.split('\n');
  const filled = rest.filter((line) => line.trim() !== '');
  const margin = filled.every((line) => line.startsWith('       |'))
    ? 8
    : filled.reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return [first, ...rest.map((line) => line.slice(margin))].join('\n');
}

/** RFC 2047, in which some backends write people's names. */
function decodeWords(value: string): string {
  const word = /=\?(?:utf-8|iso-8859-1)\?([bq])\?([^?\s]*)\?=(?:\s+(?==\?))?/gi;
  return value.replace(word, (_, encoding: string, text: string) => {
    if (encoding.toLowerCase() === 'b') return decodeText(Buffer.from(text, 'base64')).text;
    const bytes = text
      .replaceAll('_', ' ')
      .replace(/=([\da-f]{2})/gi, (__, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    return decodeText(Buffer.from(bytes, 'latin1')).text;
  });
}
