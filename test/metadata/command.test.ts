import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { metadata } from '../../src/index.js';
import { makeSdist, makeWheel } from '../helpers/archives.js';
import { runCommand } from '../helpers/command.js';
import { scratchFolder } from '../helpers/recipes.js';

function saved(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

const head = 'Metadata-Version: 2.1\nName: Demo\nVersion: 1.0\n';
const pkgInfo = `${head}Requires-Dist: b (>=1)\nRequires-Dist: a\nLicense: one\n        two\nPlatform: UNKNOWN\n\nText.\n`;

test('a round trip through JSON changes no byte, and other commands take that JSON', async () => {
  const json = saved(
    'demo.json',
    (await runCommand(['metadata', saved('PKG-INFO', pkgInfo), '--format', 'json'])).stdout,
  );
  expect(await runCommand(['metadata', json])).toEqual({ status: 0, stdout: pkgInfo, stderr: '' });
  const { stdout } = await runCommand(['inspect', json, '--format', 'json']);
  expect(JSON.parse(stdout)).toMatchObject({ version: '1.0', requires: { run: ['b>=1', 'a'] } });
});

test('every error is reported at once, and nothing is printed', async () => {
  const path = saved(
    'pyproject.toml',
    '[project]\nname = "a"\nversion = 1\nreadme = "README.md"\n[external]\nhost-requires = "zlib"',
  );
  expect(await runCommand(['metadata', path])).toEqual({
    status: 1,
    stdout: '',
    stderr: `error: external.host-requires: expected an array of strings, found the string "zlib"
error: project.version: expected a string, found the number 1
error: project.readme: expected the path of a file in the project, found the string "README.md"
`,
  });
});

test('a sloppy value is converted with a warning, and refused with --strict', async () => {
  const text = `${head}Requires-Dist: a>=1.*\n`;
  const path = saved('METADATA', text);
  expect(await runCommand(['metadata', path])).toEqual({
    status: 0,
    stdout: text,
    stderr: expect.stringMatching(/^warning: METADATA \(Requires-Dist\): /),
  });
  expect(await runCommand(['metadata', path, '--strict'])).toMatchObject({ status: 1, stdout: '' });
});

test('a terminal escape does not get out', async () => {
  const { stdout, stderr } = await runCommand(['metadata', saved('PKG-INFO', `${head}Summary: a\x1b[2Jb\n`)]);
  expect(stdout).toBe(`${head}Summary: a [2Jb\n`);
  expect(stderr).toContain('terminal escapes');
});

test('core metadata without a name is an error', async () => {
  expect(await metadata(saved('PKG-INFO', 'Metadata-Version: 2.1\nVersion: 1\n'))).toEqual({
    problems: [{ severity: 'error', key: 'PKG-INFO (Name)', message: 'expected this field, found nothing' }],
  });
});

test('a wheel, and an sdist without [project], have their own metadata converted', async () => {
  const sdist = makeSdist('demo-1.0', {
    'PKG-INFO': pkgInfo,
    'setup.py': '',
    'tests/a/PKG-INFO': 'Name: other',
  });
  expect((await metadata(saved('demo-1.0.tar.gz', sdist))).pkgInfo).toBe(pkgInfo);
  const wheel = makeWheel('demo', '1.0', {
    'demo-1.0.dist-info/METADATA': pkgInfo,
    'pyproject.toml': '[project]',
  });
  expect((await metadata(saved('demo-1.0-py3-none-any.whl', wheel))).pkgInfo).toBe(pkgInfo);
});

test("an sdist's [project] wins over its PKG-INFO, and its files are found at any depth", async () => {
  const pyproject = '[project]\nname = "demo"\nversion = "1.0"\nreadme = "docs/intro.rst"';
  const sdist = makeSdist('demo-1.0', {
    'PKG-INFO': pkgInfo,
    'docs/intro.rst': 'Intro\n',
    'pyproject.toml': pyproject,
  });
  expect((await metadata(saved('demo-1.0.tar.gz', sdist))).json).toEqual({
    metadata_version: '2.1',
    name: 'demo',
    version: '1.0',
    description_content_type: 'text/x-rst',
    description: 'Intro\n',
  });
});
