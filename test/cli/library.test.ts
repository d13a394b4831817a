import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commands } from '../../src/cli/commands.js';
import { flagOptions } from '../../src/cli/options.js';
import { generate, inspect, writeRecipe } from '../../src/index.js';
import { settingKeys } from '../../src/settings/keys.js';
import { optionNames } from '../../src/settings/option-checks.js';
import { folderWith } from '../sources/helpers.js';

test.each([
  [{ indexURL: 'x' }, 'there is no option "indexURL"', 'Did you mean "indexUrl"?'],
  [{ limits: { entrys: 5 } }, 'there is no limit "entrys"', 'Did you mean "entries"?'],
  [{ extras: 'cli' }, 'the option extras must be an array of strings', 'Correct that value.'],
  [{ tests: 'all' }, 'the option tests must be "run" or "import"', 'Correct that value.'],
])('%j is refused', async (options, message, hint) => {
  const error = { name: 'UsageError', message, hint };
  await expect(generate('fedora', './examples/crcsum', options)).rejects.toMatchObject(error);
  await expect(inspect('./examples/crcsum', options)).rejects.toMatchObject(error);
  expect(() => writeRecipe({ files: [] }, folderWith(), options)).toThrow(message);
});

test('every flag and setting is an option, unless it is about the terminal', () => {
  const flags = commands
    .flatMap(({ flags }) => Object.values(flags()).flat())
    .map((option) => [option.attributeName(), true]);
  const names = [
    ...Object.keys(flagOptions(Object.fromEntries(flags))),
    ...Object.values(settingKeys).map(([name]) => name),
  ];
  const ofTheTerminal = ['stdout', 'format', 'log', 'exitCode', 'failOn', 'allExtras', 'report'];
  expect(names.filter((name) => !optionNames.includes(name) && !ofTheTerminal.includes(name))).toEqual([]);
});

test("the types need neither Node's nor a browser's", () => {
  const folder = folderWith({
    'package.json': '{"type": "module"}',
    'use.ts': "export * from './types/index.js';",
  });
  execFileSync(process.execPath, ['scripts/types.mjs', join(folder, 'types')]);
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--lib', 'es2023', 'use.ts'];
  const { status, stdout } = spawnSync(join(process.cwd(), 'node_modules/.bin/tsc'), flags, { cwd: folder });
  expect([`${stdout}`, status]).toEqual(['', 0]);
});
