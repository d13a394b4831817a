import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeSdist } from '../helpers/archives.js';
import { runCommand } from '../helpers/command.js';
import { startIndex } from '../helpers/index-server.js';
import { demoProject, scratchFolder } from '../helpers/recipes.js';
import { importLog } from '../logs/samples.js';
import { builderWith } from './demo.js';

function release(name: string, ...dependencies: string[]) {
  const { 'demo/__init__.py': module, ...files } = demoProject({
    project: `name = "${name}"\ndependencies = ${JSON.stringify(dependencies)}`,
  });
  return {
    filename: `${name}-1.0.tar.gz`,
    content: makeSdist(`${name}-1.0`, { ...files, [`${name}/__init__.py`]: module }),
  };
}

async function distribution() {
  const index = await startIndex([
    release('topkit', 'midkit'),
    release('midkit', 'lowkit'),
    release('lowkit'),
    release('lonekit'),
  ]);
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'manifest.toml'),
    'targets = ["debian"]\nmaintainer = "A B <a@b.example>"\npackages = ["topkit", "lonekit"]\n',
  );
  const bulk = (...flags: string[]) =>
    runCommand(
      ['bulk', 'manifest.toml', '--recursive', '--index-url', index.url, '--report', 'report.json', ...flags],
      { cwd },
    );
  const builds = () =>
    Object.fromEntries(
      JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8')).packages.map(({ name, builds }) => [
        name,
        builds[0],
      ]),
    );
  return { cwd, bulk, builds };
}

test('dependencies are built first and offered, lessons are kept, and a pass is not built again', async () => {
  const { cwd, bulk, builds } = await distribution();
  const builder = builderWith([
    { only: 'python3-topkit', needs: 'python3-lowkit', log: 'it lacks lowkit' },
    {
      only: 'python3-midkit',
      unless: 'python3-yaml',
      log: importLog("ModuleNotFoundError: No module named 'yaml'"),
    },
  ]);
  expect((await bulk('--build', '--builder', builder)).status).toBe(0);
  expect(builds()).toMatchObject({
    topkit: { status: 'pass' },
    midkit: { status: 'mended', rounds: 2 },
    lowkit: { status: 'pass' },
  });
  expect(readFileSync(join(cwd, '.recipegen/midkit/learned.toml'), 'utf8')).toContain('pyyaml');
  expect((await bulk('--check')).status).toBe(0);
  expect((await bulk('--build', '--builder', 'no-such-builder')).status).toBe(0);
});

test('a failure stops only what depends on it', async () => {
  const { bulk, builds } = await distribution();
  const builder = builderWith([{ only: 'python3-midkit', log: importLog('SyntaxError: no') }]);
  expect((await bulk('--build', '--builder', builder)).status).toBe(1);
  expect(builds()).toMatchObject({
    midkit: { status: 'failed', cause: expect.stringContaining('SyntaxError') },
    topkit: { status: 'failed', rounds: 0, cause: expect.stringContaining('needs midkit') },
    lonekit: { status: 'pass' },
  });
});
