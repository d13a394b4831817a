import { expect, test } from 'vitest';
import {
  descriptionOf,
  fieldOf,
  fieldsOf,
  formatCoreMetadata,
  isFinal,
  parseCoreMetadata,
} from '../../src/standards/core-metadata.js';
import { toMetadataJson } from '../../src/standards/core-metadata-json.js';

const read = (text) => parseCoreMetadata(text, 'PKG-INFO');
const jsonOf = (text) => toMetadataJson(read(text));
const head = 'Metadata-Version: 2.1\nName: demo\nVersion: 1.0\n';
const clean = `${head}Summary: A demo\nRequires-Dist: a\nRequires-Dist: b\n\n# Title\n\nAuthor: not a field\n`;

test('headers are written back byte for byte', () => {
  const text = `${head}Classifier: A\nX-Own: 1\nLicense: one\n        \n          two\nClassifier: B\nPlatform: UNKNOWN\n\nBody\n\n`;
  expect(formatCoreMetadata(read(text))).toBe(text);
  expect(fieldOf(read(text), 'license')).toEqual({ name: 'License', value: 'one\n\ntwo', line: 6 });
  expect(fieldsOf(read(text), 'Platform')).toEqual([]);
});

test.each([
  ['another letter case', clean.replace('Requires-Dist', 'requires-dist').replace('Name', 'NAME'), 0],
  ['tabs and a space before the colon', clean.replace('Summary: ', 'Summary :\t'), 0],
  ['spaces on the empty line', clean.replace('b\n\n', 'b\n  \n'), 0],
  ['empty lines first', `\n \n${clean}`, 1],
  ['an empty line among the fields', clean.replace('A demo\n', 'A demo\n\n'), 1],
  ['an empty line after every field', clean.replace(/^(\S+: [^n].*)\n(?=\S)/gm, '$1\n\n'), 1],
])('%s reads as the clean file does', (_, text, warnings) => {
  expect(jsonOf(text)).toEqual(jsonOf(clean));
  expect(jsonOf(text).description).toBe('# Title\n\nAuthor: not a field\n');
  expect(read(text).warnings).toHaveLength(warnings);
});

test('a body may start like a field', () => {
  expect(jsonOf(`${head}\nAuthor: Ann\nLicense: MIT\n\nText.`).description).toBe(
    'Author: Ann\nLicense: MIT\n\nText.',
  );
});

test('a value that distutils did not indent does not end the fields', () => {
  const metadata = read(`${head}Summary: one\ntwo\nAuthor: Ann`);
  expect([fieldOf(metadata, 'Summary')?.value, fieldOf(metadata, 'Author')?.value]).toEqual([
    'one\ntwo',
    'Ann',
  ]);
  expect(metadata.warnings).toEqual(['a value goes on without an indent (line 5)']);
});

test.each([
  ['Description: Title\n        \n          code\n        end\n'],
  ['Description: Title\n       |\n       |  code\n       |end\n'],
  ['\nTitle\n\n  code\nend'],
])('the description comes out of %j', (rest) => {
  expect(descriptionOf(read(head + rest))).toBe('Title\n\n  code\nend');
});

test('encoded names are decoded', () => {
  const metadata = read(`${head}Author-email: =?utf-8?q?Andr=C3=A9_?= =?utf-8?b?w5g=?= <a@index.example>\n`);
  expect(fieldOf(metadata, 'Author-email')?.value).toBe('André Ø <a@index.example>');
});

test('a field is final from 2.2, unless it is dynamic', () => {
  const metadata = read('Metadata-Version: 2.2\nDynamic: requires-dist\n');
  expect([
    isFinal(metadata, 'Requires-Dist'),
    isFinal(metadata, 'License'),
    isFinal(read(head), 'License'),
  ]).toEqual([false, true, false]);
});

test('a newer minor version warns and a newer major one is refused', () => {
  expect(read('Metadata-Version: 2.9').warnings).toEqual([
    expect.stringContaining('"2.9" is newer than 2.6'),
  ]);
  expect(() => read('Metadata-Version: 3.0')).toThrow('PKG-INFO: Metadata-Version "3.0" is newer');
});

test('JSON keeps every value, and goes back to the same headers', () => {
  const text = `${head}Keywords: a b,c\nSummary: one\nSummary: two\nX-Own: 1\nConstructor: 2\nImport-Name: \nDescription: a\n        b\n`;
  expect(jsonOf(text)).toEqual({
    metadata_version: '2.1',
    name: 'demo',
    version: '1.0',
    keywords: ['a b', 'c'],
    summary: ['one', 'two'],
    x_own: '1',
    constructor: '2',
    import_name: [''],
    description: 'a\n        b',
  });
  for (const each of [text, clean]) expect(formatCoreMetadata(read(JSON.stringify(jsonOf(each))))).toBe(each);
});

test('a value cannot start a field of its own', () => {
  const written = formatCoreMetadata(
    read(JSON.stringify({ summary: 'a\nRequires-Dist: b\rRequires-Dist: c\n\nd' })),
  );
  expect(Object.keys(jsonOf(written))).toEqual(['summary']);
});

test.each([
  ['{"name": ', 'is not core metadata in JSON'],
  ['{"name": {"a": 1}}', '"name" must be a string or a list of strings'],
  ['{"a: b": ""}', '"a: b" cannot be the name of a field'],
])('%s is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
