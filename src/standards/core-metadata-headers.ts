// Core metadata as email headers.
import { fieldDefinition } from './core-metadata-fields.js';

export interface MetadataField {
  /** In the standard's spelling, if it has the field. */
  name: string;
  /** As written: continuation lines keep their margin. */
  value: string;
  /** Absent if it did not come from headers. */
  line?: number;
}

export interface CoreMetadata {
  fields: MetadataField[];
  body?: string;
  /** Forms that the standard forbids, and that were read all the same. */
  warnings: string[];
}

const isIndented = (line: string): boolean => line.startsWith(' ') || line.startsWith('\t');

function fieldOn(line: string): MetadataField | undefined {
  const [head, written = '', gap] = /^([!-9;-~]+)([ \t]*):[ \t]*/.exec(line) ?? [];
  const standard = fieldDefinition(written)?.name;
  return head === undefined || (gap && !standard)
    ? undefined
    : { name: standard ?? written, value: line.slice(head.length) };
}

function standardNameOn(line: string): string | undefined {
  return fieldDefinition(fieldOn(line)?.name ?? '')?.name;
}

export function parseHeaders(text: string): CoreMetadata {
  const lines = text.split('\n');
  const fields: MetadataField[] = [];
  const untidy = new Map<string, number>();
  const notice = (form: string, index: number): void => void untidy.set(form, untidy.get(form) ?? index + 1);
  // Lines up to here have been seen to be headers, whatever they look like.
  let headersReach = lines.findIndex((line) => line.trim() !== '') - 1;
  let index = 0;
  for (; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const [field, last] = [fieldOn(line), fields.at(-1)];
    if (field) {
      fields.push({ ...field, line: index + 1 });
    } else if (isBlank(lines, index) || (!last && line.trim() === '')) {
      if (index > headersReach) headersReach = lastStrayField(lines, index, fields);
      if (index > headersReach) break;
      notice('an empty line stands among the fields', index);
    } else if (last && isIndented(line)) {
      last.value += `\n${line}`;
    } else {
      // distutils wrote values of several lines as they were.
      if (index > headersReach) headersReach = lastFieldOfParagraph(lines, index);
      if (index > headersReach || !last) break;
      last.value += `\n        ${line}`;
      notice('a value goes on without an indent', index);
    }
  }
  const body = lines.slice(isBlank(lines, index) ? index + 1 : index).join('\n');
  const warnings = [...untidy].map(([form, line]) => `${form} (line ${line})`);
  return { fields, ...(body !== '' && { body }), warnings };
}

/** A few stray spaces do not make an empty line a continuation, unless the value goes on below. */
function isBlank(lines: readonly string[], index: number): boolean {
  const line = lines[index] ?? '';
  return line === '' || (/^[ \t]{1,6}$/.test(line) && !isIndented(lines[index + 1] ?? ''));
}

function lastFieldOfParagraph(lines: readonly string[], start: number): number {
  let last = -1;
  for (let index = start; !isBlank(lines, index); index++) {
    if (standardNameOn(lines[index] ?? '')) last = index;
  }
  return last;
}

/**
 * An empty line should start the body. The fields go on past it only if what follows cannot be prose: a README
 * may well start with `Author:` and `License:`, but not with `Requires-Dist:`.
 */
function lastStrayField(lines: readonly string[], start: number, before: readonly MetadataField[]): number {
  const seen = new Set(before.map(({ name }) => name));
  let isCertain = !seen.has('Name') || !seen.has('Version');
  let last = -1;
  for (let index = start; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (line.trim() === '' || (isIndented(line) && last >= 0)) continue;
    const name = standardNameOn(line);
    if (name === undefined || (seen.has(name) && !fieldDefinition(name)?.repeats))
      return isCertain ? last : -1;
    isCertain ||= name.includes('-') || name === 'Classifier';
    seen.add(name);
    last = index;
  }
  return last;
}

/** Whether the value has several lines and could stand in a header as it is. */
export function isFolded(value: string): boolean {
  return value.includes('\n') && !/\n(?![ \t])/.test(value);
}

export function formatCoreMetadata({ fields, body }: Pick<CoreMetadata, 'fields' | 'body'>): string {
  const headers = fields.map(({ name, value }) => {
    const text = value.replace(/\r\n?/g, '\n');
    return `${name}: ${isFolded(text) ? text : text.replaceAll('\n', '\n        ')}\n`;
  });
  return headers.join('') + (body ? `\n${body}` : '');
}
