import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { splitWords } from '../../src/commands/build/words.js';
import { runCommand, startCommand } from '../helpers/command.js';
import { savedFile, scratchFolder } from '../helpers/recipes.js';
import { importLog, pytestLog } from '../logs/samples.js';
import { builderWith, demoSdist } from './demo.js';

const maintainer = ['--maintainer', 'Test Packager <packager@recipegen.example>'];
const lacksYaml = { unless: 'python3-yaml', log: importLog("ModuleNotFoundError: No module named 'yaml'") };
const failsOnce = {
  unless: 'test_0',
  log: pytestLog([{ id: 'tests/test_a.py::test_0', error: 'assert 0' }]),
};
const usesSockets = { files: { 'tests/test_b.py': 'import socket\ndef test_0(): socket.socket()' } };

function start(
  rules: object[],
  { source = demoSdist(), cwd = scratchFolder(), flags = [] as string[] } = {},
) {
  const args = ['build', 'debian', source, '--builder', builderWith(rules), ...maintainer, ...flags];
  return {
    cwd,
    source,
    read: (path: string) => readFileSync(join(cwd, path), 'utf8'),
    ...startCommand(args, { cwd }),
  };
}

test('it builds with the tests on, mends, and leaves a file that gives the same recipe', async () => {
  const { done, cwd, source, read } = start([failsOnce, lacksYaml], { source: demoSdist(usesSockets) });
  const { status, stderr } = await done;
  expect(stderr).toMatch(
    /Upstream's code runs[\s\S]*the installed package needs pyyaml[\s\S]*21 of upstream's tests passed/,
  );
  expect(status).toBe(0);
  expect(readdirSync(join(cwd, 'recipegen-build'))).toEqual([
    'packages',
    'round-1.log',
    'round-2.log',
    'round-3.log',
  ]);
  const again = scratchFolder();
  await runCommand(['debian', source, '--config', join(cwd, 'recipegen.toml'), ...maintainer], {
    cwd: again,
  });
  for (const path of ['debian/rules', 'debian/control'])
    expect(readFileSync(join(again, path), 'utf8')).toBe(read(path));
});

test('it fails when the rounds are spent, and goes on from there', async () => {
  const { done, cwd, source } = start([lacksYaml], { flags: ['--rounds', '1'] });
  expect(await done).toMatchObject({ status: 1, stderr: expect.stringContaining('No round is left') });
  expect(existsSync(join(cwd, 'recipegen-build/packages'))).toBe(false);
  expect(await start([lacksYaml], { cwd, source }).done).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('in 1 round'),
  });
});

test('it stops when nothing new is learned, and shows the lines that matter', async () => {
  const { status, stderr } = await start([{ log: lacksYaml.log }]).done;
  expect(stderr).toMatch(/not mended: .*yaml[\s\S]*line 5: ModuleNotFoundError[\s\S]*after 2 rounds/);
  expect(status).toBe(1);
  expect((await start([{ log: 'it is raining' }]).done).stderr).toContain('line 1: it is raining');
});

test('a builder that prints nothing is said to', async () => {
  const args = ['build', 'debian', demoSdist(), '--builder', `'${process.execPath}' -e process.exitCode=1`];
  const { stderr } = await runCommand([...args, ...maintainer]);
  expect(stderr).toContain('The builder failed and printed nothing');
});

test("a new recipegen.toml keeps the settings of the user's file, but no password", async () => {
  const settings = 'maintainer = "A B <a@recipegen.example>"\nindex-url = "https://a:secret@index.example/"';
  const [source, cwd, again] = [demoSdist(), scratchFolder(), scratchFolder()];
  const args = ['build', 'debian', source, '--builder', builderWith([lacksYaml])];
  expect((await runCommand([...args, '--config', savedFile('mine.toml', settings)], { cwd })).status).toBe(0);
  await runCommand(['debian', source, '--config', join(cwd, 'recipegen.toml')], { cwd: again });
  const control = (folder: string) => readFileSync(join(folder, 'debian/control'), 'utf8');
  expect(control(again)).toBe(control(cwd));
  expect(control(again)).toContain('A B <a@');
  expect(readFileSync(join(cwd, 'recipegen.toml'), 'utf8')).not.toContain('secret');
});

test('a pass does not count if the builder changed the recipe', async () => {
  expect(await start([{ edit: true }]).done).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('changed during the build'),
  });
});

describe.runIf(process.platform === 'linux')('no process is left', () => {
  const isAlive = (pid: string) =>
    existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));

  test('after Ctrl-C', async () => {
    const hang = join(scratchFolder(), 'pids');
    const { child, done } = start([{ hang }]);
    await vi.waitFor(() => expect(readFileSync(hang, 'utf8')).toContain(' '), { timeout: 20_000 });
    child.kill('SIGINT');
    expect((await done).status).toBe(130);
    expect(readFileSync(hang, 'utf8').split(' ').filter(isAlive)).toEqual([]);
  });

  test('after a time-out', async () => {
    const hang = join(scratchFolder(), 'pids');
    const { done } = start([{ hang, log: 'compiling' }], { flags: ['--build-timeout', '3'] });
    expect(await done).toMatchObject({ status: 1, stderr: expect.stringContaining('ran out of time') });
    expect(readFileSync(hang, 'utf8').split(' ').filter(isAlive)).toEqual([]);
  });
});

describe('the choice of a builder', () => {
  const run = (args: string[], programs: string[] = [], cwd = scratchFolder()) => {
    const bin = join(scratchFolder(), 'bin');
    mkdirSync(bin);
    for (const name of programs) writeFileSync(join(bin, name), '#!/bin/sh\necho "$@"\n', { mode: 0o755 });
    return runCommand(['build', args[0], demoSdist(), ...args.slice(1), ...maintainer], {
      cwd,
      env: { PATH: bin },
    });
  };

  test.each([
    ['debian', 'apt install sbuild'],
    ['fedora', 'dnf install mock'],
    ['conda', 'conda install'],
    ['spack', 'setup-env.sh'],
  ])('%s says how to get its own, and writes nothing', async (target, hint) => {
    const cwd = scratchFolder();
    expect(await run([target], [], cwd)).toMatchObject({ status: 1, stderr: expect.stringContaining(hint) });
    expect(readdirSync(cwd)).toEqual([]);
  });

  test('one without a sandbox must be allowed', async () => {
    const args = ['conda', '--recipe-format', 'v1'];
    expect(await run(args, ['rattler-build'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--no-sandbox'),
    });
    const cwd = scratchFolder();
    expect((await run([...args, '--no-sandbox', '--base', 'mine'], ['rattler-build'], cwd)).status).toBe(0);
    expect(readFileSync(join(cwd, 'recipegen-build/round-1.log'), 'utf8')).toMatch(
      /^build --recipe \S+recipe.yaml .* -c mine$/m,
    );
  });

  test('mock builds, then installs and imports in a fresh root', async () => {
    const cwd = scratchFolder();
    const bin = scratchFolder();
    writeFileSync(join(bin, 'id'), '#!/bin/sh\necho users mock\n', { mode: 0o755 });
    writeFileSync(join(bin, 'mock'), '#!/bin/sh\necho "$4 $5 $6 $7 $8 $9"\n', { mode: 0o755 });
    await runCommand(['build', 'fedora', demoSdist(), ...maintainer], { cwd, env: { PATH: bin } });
    expect(readFileSync(join(cwd, 'recipegen-build/round-1.log'), 'utf8')).toMatch(
      /^--rebuild --spec=\S+demo.spec --sources=.*\n--clean *\n--install *\n--unpriv --chroot -- python3 -c import demo\n$/,
    );
  });

  test('recipegen.toml cannot name one', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'recipegen.toml'), 'builder = "evil"');
    expect(await run(['debian'], ['evil'], cwd)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('unknown key builder'),
    });
  });

  test('a command is split as by a shell, and nothing is expanded', () => {
    expect(splitWords(String.raw` a\ b 'c $d'"e\"\n" '' $(f);*`)).toEqual(['a b', 'c $de"\\n', '', '$(f);*']);
    expect(() => splitWords('a "b')).toThrow('not closed');
  });
});

test('mend reads a log, and exits with 1 if something is left', async () => {
  const mend = (log: string) =>
    runCommand(['mend', 'debian', demoSdist(), '--log', savedFile('log', log), ...maintainer]);
  expect(await mend(lacksYaml.log)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('needs pyyaml'),
  });
  expect(await mend(importLog('SyntaxError: no'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('SyntaxError'),
  });
});

test('overrides from another file are copied, and a dry run starts nothing', async () => {
  const config = savedFile('mine.toml', '[overrides.demo]\nadd-requires = ["six"]\n');
  const dry = start([], { flags: ['--config', config, '--dry-run'] });
  expect((await dry.done).stdout).toContain('+add-requires');
  expect(readdirSync(dry.cwd)).toEqual([]);
  for (const _ of ['first', 'again'])
    expect((await start([], { ...dry, flags: ['--config', config] }).done).status).toBe(0);
  expect(dry.read('recipegen.toml').match(/add-requires/g)).toHaveLength(1);
});
