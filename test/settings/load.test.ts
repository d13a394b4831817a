import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { loadSettings } from '../../src/index.js';
import { chooseIndexes } from '../../src/sources/network/indexes.js';
import { savedFile } from '../helpers/recipes.js';
import { optionsFor } from '../sources/helpers.js';

const settingsOf = (text: string | Buffer) => loadSettings(savedFile('recipegen.toml', text));

beforeEach(() => {
  vi.stubEnv('PIP_INDEX_URL', '');
  vi.stubEnv('UV_DEFAULT_INDEX', '');
});
afterEach(() => vi.unstubAllEnvs());

test('paths start at the folder of the file', () => {
  const file = savedFile('recipegen.toml', 'templates = "mine"\nmapping = "a.json"\n[limits]\nentries = 5');
  expect(loadSettings(file)).toMatchObject({
    templates: join(dirname(file), 'mine'),
    mappings: [join(dirname(file), 'a.json')],
    limits: { entries: 5 },
  });
});

test('the environment wins over the file', () => {
  const text = 'index-url = "https://index.example/file"\noffline = false';
  expect(settingsOf(text).indexUrl).toBe('https://index.example/file');
  vi.stubEnv('PIP_INDEX_URL', 'https://index.example/pip');
  vi.stubEnv('RECIPEGEN_OFFLINE', '1');
  expect(settingsOf(text)).not.toHaveProperty('indexUrl');
  expect(settingsOf(text).offline).toBe(true);
});

test('an untidy file reads as the clean one', () => {
  const untidy = Buffer.from('\uFEFFGitHub_User = " you "  \r\n\r\n\tTests = "Import"', 'utf16le');
  expect(settingsOf(untidy)).toEqual(settingsOf('github-user = "you"\ntests = "import"\n'));
});

test.each([
  ['maintaner = "x"', 'unknown key maintaner', 'Did you mean "maintainer"?'],
  [
    '[overrides.demo]\ndrop-bound = []',
    'unknown key overrides.demo.drop-bound',
    'Did you mean "drop-bounds"?',
  ],
  [
    'python\u00a0= "3.10"',
    'is not valid TOML',
    'That line has U+00A0, a typographic space, dash or quote. Type a plain one in its place.',
  ],
  [
    'python = \u201c3.10\u201d',
    'is not valid TOML',
    'That line has U+201C, a typographic space, dash or quote. Type a plain one in its place.',
  ],
  ['python = 3.10', 'python must be a string in quotes, but is a number', 'Put quotes around it.'],
  ['[overrides.demo]\nversions = "soon"', 'overrides.demo.versions must be a range', 'Correct that value.'],
  ['[overrides.demo]\ntargets = ["debain"]', 'there is no target "debain"', 'Did you mean "debian"?'],
  [
    '[overrides.demo]\npatches = ["gone.patch"]',
    'the patch gone.patch does not exist',
    "Give its path from that file's folder.",
  ],
  ['format = 2', 'is in a newer format', 'Upgrade recipegen.'],
  ['offline = ', 'is not valid TOML', 'Correct that line and try again.'],
])('%j is refused', (text, cause, hint) => {
  expect(() => settingsOf(text)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(cause), hint }),
  );
});

test("variables take pip's words for a switch, and stray spaces", () => {
  vi.stubEnv('RECIPEGEN_OFFLINE', 'On');
  vi.stubEnv('RECIPEGEN_RETRIES', ' 2');
  expect(loadSettings(savedFile('recipegen.toml', ''))).toMatchObject({ offline: true, retries: 2 });
});

test.each(['PIP_INDEX_URL', 'UV_DEFAULT_INDEX', 'UV_INDEX_URL'])('%s beats recipegen.toml', (variable) => {
  optionsFor(undefined);
  const file = savedFile('recipegen.toml', 'index-url = "https://index.example/stored/"');
  expect(chooseIndexes(loadSettings(file)).indexes[0].pathname).toBe('/stored/');
  vi.stubEnv(variable, 'https://index.example/named/');
  expect(chooseIndexes(loadSettings(file)).indexes[0].pathname).toBe('/named/');
});

test('a stray Latin-1 byte leaves the UTF-8 around it as it is', () => {
  const mixed = Buffer.concat([
    Buffer.from('# caf\xe9\n', 'latin1'),
    Buffer.from('maintainer = "Zoë <z@example.org>"'),
  ]);
  expect(settingsOf(mixed).defaultMaintainer).toBe('Zoë <z@example.org>');
});
