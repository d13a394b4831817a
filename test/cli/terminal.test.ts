import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commands } from '../../src/cli/commands.js';
import { completionScript } from '../../src/cli/completion.js';
import { runCommand } from '../helpers/command.js';
import { faults, startIndex } from '../helpers/index-server.js';
import { demoProject, sdistOf } from '../helpers/recipes.js';
import { folderWith, sdist } from '../sources/helpers.js';

const has = (program) => spawnSync(program, ['--version']).status === 0;

test('-q says only what fails', async () => {
  const args = ['fedora', await sdistOf(demoProject({ project: 'version = "1!2.0"' })), '-q'];
  expect(await runCommand(args)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(await runCommand([...args, '--strict'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^review/),
  });
  expect((await runCommand(['inspect', './absent', '-q'])).stderr).toMatch(/^error: .*\nhint: /);
});

test('-v shows each request, and why a line is there', async () => {
  const content = readFileSync(await sdistOf(demoProject({ project: 'dependencies = ["click>=8"]' })));
  const index = await startIndex([{ filename: 'demo-1.0.tar.gz', content }]);
  const { stderr } = await runCommand([
    'conda',
    'demo',
    '-v',
    '--index-url',
    index.url.replace('//', '//me:secret@'),
  ]);
  expect(stderr).toContain(`request: GET ${index.url}demo/: 200\n`);
  expect(stderr).toMatch(/^why: click: .*click>=8.*\[pyproject.toml/m);
});

test('waiting and trying again are announced', async () => {
  const index = await startIndex([sdist('1')]);
  index.inject(/simple/, faults.status(503), 1);
  index.inject(/files/, faults.silence, 1);
  const { status, stderr } = await runCommand([
    'inspect',
    'demo',
    '--index-url',
    index.url,
    '--timeout',
    '3',
  ]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^retrying: .*503.*try 2 of 4/m);
  expect(stderr).toMatch(/^waiting: .*demo-1.tar.gz has not answered yet\nretrying: .*stalled/m);
});

test.each([['inspect', '.'], ['external', '.', '--ecosystem', 'debian'], ['--help'], ['external', '--help']])(
  '%s fits a narrow terminal',
  async (...args) => {
    const { stdout } = await runCommand(args, { cwd: 'examples/crcsum', env: { COLUMNS: '60' } });
    // A command that is meant to be copied stays on one line.
    const lines = stdout.split('\n').filter((line) => !line.includes('apt'));
    expect([lines.length > 5, lines.filter((line) => line.length > 60)]).toEqual([true, []]);
  },
);

test('cache clean empties what cache dir names, and leaves what is not ours', async () => {
  const home = folderWith({ 'recipegen/notes.txt': 'mine' });
  const settings = { env: { XDG_CACHE_HOME: home } };
  await runCommand(['inspect', 'demo', '--index-url', (await startIndex([sdist('1')])).url], settings);
  const folder = (await runCommand(['cache', 'dir'], settings)).stdout.trim();
  expect([folder, readdirSync(folder).includes('archives-v1')]).toEqual([join(home, 'recipegen'), true]);
  expect((await runCommand(['cache', 'clean'], settings)).status).toBe(0);
  expect(readdirSync(folder)).toEqual(['notes.txt']);
});

describe('completion', () => {
  const cases = [
    ['fe', 'fedora'],
    ['fedora x --dry', '--dry-run'],
    ['conda x --recipe-format ', 'v0 v1'],
    ['build d', 'debian'],
    ['fedora x --accept yan', 'yanked'],
    ['cache c', 'clean'],
  ];

  test.skipIf(!has('bash')).each(cases)('in bash: %s', (line, expected) => {
    const words = ['recipegen', ...line.split(' ')];
    const ask = `COMP_WORDS=("$@"); COMP_CWORD=${words.length - 1}; _recipegen; echo "\${COMPREPLY[*]}"`;
    expect(
      `${execFileSync('bash', ['-c', completionScript('bash', commands) + ask, 'bash', ...words])}`.trim(),
    ).toBe(expected);
  });

  test.skipIf(!has('fish')).each(cases)('in fish: %s', (line, expected) => {
    const script = `${completionScript('fish', commands)}complete -C 'recipegen ${line}'`;
    const offered = `${execFileSync('fish', ['--no-config', '-c', script])}`.replace(/\t.*/g, '');
    expect(offered.trim().split('\n').join(' ')).toBe(expected);
  });

  test.skipIf(!has('zsh'))("in zsh, a command's flags go to _arguments", () => {
    const stubs = 'compdef() { :; }; _arguments() { print -l -- "$@"; }\n';
    const input = `${stubs}${completionScript('zsh', commands)}words=(recipegen conda -); CURRENT=3; _recipegen`;
    expect(`${execFileSync('zsh', ['-f'], { input })}`).toMatch(
      /^\*--recipe-format=\[.*\]:value:\(v0 v1\)$/m,
    );
  });
});

test('the man page has every command and flag', () => {
  const page = readFileSync('dist/man/recipegen.1', 'utf8').replaceAll('\\-', '-');
  const words = commands.flatMap(({ name, flags }) => [
    `.SS recipegen ${name} `,
    ...Object.values(flags())
      .flat()
      .map(({ long }) => long),
  ]);
  expect(words.filter((word) => !page.includes(word))).toEqual([]);
});
