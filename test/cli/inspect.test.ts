import { expect, test } from 'vitest';
import { inspect } from '../../src/commands/inspect/index.js';
import { inspectionTable } from '../../src/commands/inspect/table.js';
import { runCommand } from '../helpers/command.js';
import { demoProject, sdistOf } from '../helpers/recipes.js';

const example = new URL('../../examples/crcsum', import.meta.url).pathname;

test('the JSON has each fact, and each need with its evidence and packages', async () => {
  const inspection = JSON.parse((await runCommand(['inspect', example, '--format', 'json'])).stdout);
  expect(inspection).toMatchObject({
    format: 1,
    name: 'crcsum',
    version: '1.0',
    license: 'MIT',
    modules: ['crcsum'],
    scripts: ['crcsum'],
    compilers: ['c'],
    requires: { build: ['setuptools>=77'], run: ['click>=8'], extras: {} },
    verdict: { kind: 'libraries' },
    notes: [],
  });
  expect(inspection.needs.find(({ id }) => id === 'dep:generic/zlib')).toMatchObject({
    role: 'host',
    optional: false,
    evidence: [
      { file: 'setup.py', line: 3 },
      { file: 'src/crcsum/_crc.c', line: 3 },
    ],
    packages: { fedora: ['zlib-devel'], debian: ['zlib1g-dev'] },
  });
});

test('the table shows the evidence and ends with the verdict', async () => {
  const { stdout } = await runCommand(['inspect', example]);
  expect(stdout).toMatch(/^dep:generic\/zlib .*\n {2}seen in +setup.py:3/m);
  expect(stdout).toMatch(/\nVerdict: .*zlib.*\n$/);
});

test('what is unknown is null, with its reason', async () => {
  const setup =
    'import far\nfrom setuptools import setup\nsetup(name="demo", version="1", install_requires=far.away())';
  const { stdout } = await runCommand(['inspect', await sdistOf({ 'setup.py': setup }), '--format', 'json']);
  expect(JSON.parse(stdout)).toMatchObject({
    requires: { run: null },
    unknown: { 'requires.run': expect.stringContaining('setup.py') },
  });
});

test.each(['table', 'json'])("upstream's text cannot drive the terminal in the %s", async (format) => {
  const sdist = await sdistOf(demoProject({ project: 'description = "a\\u001b[2Jb\\u009bc"' }));
  const { stdout } = await runCommand(['inspect', sdist, '--format', format]);
  expect(stdout).toContain('[2Jb');
  expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('the installed files are listed in the JSON, and counted in the table', async () => {
  const { installed } = JSON.parse((await runCommand(['inspect', example, '--format', 'json'])).stdout);
  expect(installed).toContainEqual({ place: 'site-packages', path: 'crcsum/_crc.so', kind: 'extension' });
  expect((await runCommand(['inspect', example])).stdout).toContain(
    `site-packages crcsum/ (${installed.length})`,
  );
});

test('the table fits a narrow terminal, and loses no text', async () => {
  const inspection = await inspect(example);
  const [narrow, wide] = [44, 200].map((width) => inspectionTable(inspection, (_, text) => text, width));
  expect(Math.max(...narrow.split('\n').map((line) => line.length))).toBeLessThanOrEqual(44);
  expect(narrow.replace(/\s/g, '')).toBe(wide.replace(/\s/g, ''));
});

test('a removed API draws its note, unless --python still has it', async () => {
  const setup = 'import imp\nfrom setuptools import setup\nsetup(name="demo", version="1")';
  const sdist = await sdistOf({ 'setup.py': setup });
  const codesFor = async (options) => (await inspect(sdist, options)).notes.map(({ code }) => code);
  expect(await codesFor({})).toContain('removed-api');
  expect(await codesFor({ python: '3.11' })).not.toContain('removed-api');
});
