import { describe, expect, it } from 'vitest';
import { matchesGlob } from '../../src/sources/globs.js';
import { fixtureFiles } from '../helpers/recipes.js';
import { empty, type Files, pkgInfo, pyproject, read, setupPy, sure, texts } from './helpers.js';

const savedAs: [string, (text: string) => Buffer | string][] = [
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['trailing spaces', (text) => text.replaceAll('\n', '  \n')],
  ['no last newline', (text) => text.trimEnd()],
];

describe.each(['setup-cfg', 'old-setup-py', 'setuptools-src', 'hatchling', 'flit'])('%s', (fixture) => {
  it.each(savedAs)('reads the same with %s', async (_, save) => {
    const clean = fixtureFiles(fixture) as Files;
    const untidy = Object.fromEntries(
      Object.entries(clean).map(([path, bytes]) => [path, save(bytes.toString())]),
    );
    const facts = async (files: Files) => {
      const project = await read(files);
      const ofBytes = { crlfDocuments: [], sizes: {} };
      return { ...project, notes: [], ...ofBytes, license: { ...project.license, text: '' } };
    };
    expect(await facts(untidy)).toEqual(await facts(clean));
  });
});

describe('forms that a standard forbids are read with a note', () => {
  const codes = async (files: Files) => (await read(files)).notes.map(({ code }) => code);

  it('a byte-order mark in pyproject.toml', async () => {
    expect(await codes({ 'pyproject.toml': `\uFEFF${pyproject('x', 'license = "MIT"')}` })).toEqual([
      'untidy-file',
    ]);
  });

  it('keys of pyproject.toml in another case', async () => {
    const text =
      '[Build-System]\nRequires = ["flit_core"]\n[project]\nName = "demo"\nversion = "1"\nlicense = "MIT"';
    const project = await read({ 'pyproject.toml': text });
    expect([project.name, texts(sure(project.requires.build)).at(-1)]).toEqual(['demo', 'flit_core']);
    expect(project.notes.map(({ code }) => code)).toEqual(['untidy-file']);
  });

  it('Latin-1 in PKG-INFO', async () => {
    const files = { 'PKG-INFO': Buffer.from(pkgInfo('Author: Zoë\nLicense: MIT'), 'latin1') };
    expect([(await read(files)).authors, await codes(files)]).toEqual([[{ name: 'Zoë' }], ['untidy-file']]);
  });

  it('a wildcard after >=', async () => {
    const files = { 'setup.py': setupPy('license="MIT", install_requires=["Sphinx>=2.2.*"]') };
    expect([texts(sure((await read(files)).requires.run)), await codes(files)]).toEqual([
      ['Sphinx>=2.2'],
      ['requirement-repaired'],
    ]);
  });
});

describe('refusals', () => {
  it.each<[Files, RegExp]>([
    [empty('README', 'x/setup.py'), /has no PKG-INFO/],
    [{ 'pyproject.toml': '[tool.x]' }, /name is unknown/],
    [{ 'pyproject.toml': pyproject('x', '', '../x') }, /not a valid project name/],
    [{ 'pyproject.toml': pyproject('x', `dependencies = [${'"a",'.repeat(30_000)}]`) }, /limit entries/],
    [{ 'PKG-INFO': pkgInfo('Requires-Dist: a\n'.repeat(30_000)) }, /limit entries/],
    [
      {
        'setup.py': setupPy(''),
        'demo.egg-info/top_level.txt': '',
        'demo.egg-info/requires.txt': 'a\n'.repeat(30_000),
      },
      /limit entries/,
    ],
  ])('case %#', (files, message) => expect(read(files)).rejects.toThrow(message));

  it('a requirement beyond repair leaves the list unknown', async () => {
    const project = await read({ 'setup.py': setupPy('install_requires=["a", "see the README!"]') });
    expect(project.requires.run).toMatchObject({ known: false, partial: [{ name: 'a' }] });
  });
});

it.each([
  ['LICEN[CS]E*', 'LICENCE.txt', true],
  ['LICEN*', 'LICENSES/MIT', false],
  ['**/[a-c].txt', 'x/y/b.txt', true],
  ['[!a]', 'a', false],
  [`${'*a'.repeat(40)}b`, 'a'.repeat(200), false],
])('the glob %s on %s', (glob, path, matches) => expect(matchesGlob(glob, path)).toBe(matches));

it('names the documents that have Windows line endings', async () => {
  const files = { 'README.md': 'a\r\n', CHANGES: 'b\n', LICENSE: 'c\r\n' };
  const project = await read({ 'setup.py': setupPy(''), ...files });
  expect(project.crlfDocuments).toEqual(['README.md', 'LICENSE']);
});

it('finds the manual page of each script, and the sizes of documents and installed files', async () => {
  const project = await read({
    'setup.py': setupPy('py_modules=["demo", "blank"], scripts=["run", "stop"]'),
    ...{ 'demo.py': 'x = 1', run: '#!/bin/sh', stop: '#!/bin/sh', README: 'abc', NEWS: 'de' },
    ...{ 'docs/de/run.1': '.TH', 'docs/run.1': '.TH', 'docs/other.1': '.TH', ...empty('stop.8', 'blank.py') },
  });
  expect(project.manualPages).toEqual(['docs/run.1']);
  expect(project.sizes).toEqual({ README: 3, NEWS: 2, 'blank.py': 0, 'demo.py': 5, run: 9, stop: 9 });
});
