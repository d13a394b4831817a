import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generate, loadSettings } from '../../src/index.js';
import { releaseOf } from '../bulk/world.js';
import { runCommand } from '../helpers/command.js';
import { startIndex } from '../helpers/index-server.js';
import {
  demoProject,
  fixedOptions,
  recipeFor,
  savedFile,
  scratchFolder,
  sdistOf,
} from '../helpers/recipes.js';

const needsNowhere = 'dependencies = ["nowhere"]';

describe('--fit', () => {
  async function fit(source: string, ...files) {
    const { url } = await startIndex(files);
    return generate('debian', source, {
      ...fixedOptions,
      indexUrl: url,
      cacheDir: scratchFolder(),
      fit: true,
    });
  }

  test('names the releases that need another Python', async () => {
    const future = ['2.0', '2.1'].map((version) => ({
      ...releaseOf('demo', version),
      requiresPython: '>=3.99',
    }));
    expect(await fit('demo', releaseOf('demo', '1.0'), ...future)).toMatchObject({
      version: '1.0',
      information: ["2.0 to 2.1 do not fit: Its Requires-Python excludes the target's Python 3.13."],
    });
  });

  test('passes over an older release that lacks an extra, but refuses a mistyped one', async () => {
    const extra = 'optional-dependencies = { cli = ["six"] }';
    const files = [
      releaseOf('demo', '1.0', extra),
      releaseOf('demo', '2.0'),
      releaseOf('demo', '3.0', `${extra}\n${needsNowhere}`),
    ];
    const { version, information } = await fit('demo[cli]', ...files);
    expect([version, information[1]]).toEqual(['1.0', expect.stringMatching(/^2.0 does not fit: .*"cli"/)]);
    await expect(fit('demo[clj]', ...files)).rejects.toMatchObject({ hint: 'Did you mean "cli"?' });
  });
});

describe('an accepted code', () => {
  const overriding = (lines: string) => loadSettings(savedFile('recipegen.toml', lines));
  const warningsOf = async (options) =>
    (await recipeFor('debian', demoProject({ project: needsNowhere }), options)).warnings;

  test('that no note has draws a warning, which names the open notes', async () => {
    expect(await warningsOf({ accept: ['not-packaged'] })).toEqual([
      '--accept names the note "not-packaged", which this recipe does not have. Did you mean dependency-unavailable?',
    ]);
    expect(
      await warningsOf(overriding('[overrides.demo]\naccept = ["yanked", "dependency-unavailable"]')),
    ).toEqual([expect.stringMatching(/recipegen.toml.* "yanked".* Remove it/)]);
  });

  test.each([
    ['demo', 'accept = ["dependency-missing"]'],
    ['demo', 'accept = ["newer-release", "dependency-missing:six"]'],
    ['demo', 'accept = ["yanked"]\ntargets = ["conda"]'],
    ['another', 'accept = ["yanked"]'],
  ])('draws none for %s with %s', async (project, lines) => {
    expect(await warningsOf(overriding(`[overrides.${project}]\n${lines}`))).toEqual([]);
  });

  test('that does not exist gets a hint which does not pass for the whole list', async () => {
    await expect(warningsOf({ accept: ['wheel'] })).rejects.toMatchObject({
      hint: expect.stringMatching(/^There are \d+ to choose from, such as .*wheel-only/),
    });
  });
});

test.each(['--repository=~/Packages', '--repository=debian=~/Packages'])(
  '~ is expanded in %s',
  async (flag) => {
    const home = dirname(savedFile('Packages', 'Package: python3-demo\nVersion: 0.5-1\n'));
    const args = [
      'debian',
      await sdistOf(demoProject()),
      flag,
      '--stdout',
      '--maintainer',
      'A <a@b.example>',
    ];
    expect((await runCommand(args, { env: { HOME: home } })).stderr).toContain('as python3-demo 0.5');
  },
);
