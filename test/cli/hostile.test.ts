import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand } from '../helpers/command.js';
import { savedFile, scratchFolder } from '../helpers/recipes.js';

test.each([
  ['a mistyped flag', ['inspect', 'demo', '--indexurl=https://me:secret@index.example/?token=secret']],
  ['a path that holds an address', ['inspect', './https://me:secret@index.example/demo.zip']],
])('no credential is repeated from %s', async (_, args) => {
  const { stderr } = await runCommand(args);
  expect(stderr).toContain('index.example');
  expect(stderr).not.toContain('secret');
});

test("a file's name cannot start a line of the log", async () => {
  const { stderr } = await runCommand(['inspect', savedFile('a\n::error::b.tar.gz', '')]);
  expect(stderr).toMatch(/^error: .*a ::error::b.*\nhint: .*\n$/);
});

test('a file where the state belongs fails each package, and not recipegen', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, '.recipegen'), '');
  const { stderr } = await runCommand(['bulk', savedFile('list', 'demo'), '--target', 'fedora'], { cwd });
  expect(stderr).toMatch(/a file is in the way.*\n1 package: 1 failed\n$/);
});
