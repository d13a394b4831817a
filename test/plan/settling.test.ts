import { describe, expect, test } from 'vitest';
import { generate, loadSettings } from '../../src/index.js';
import { demoProject, fixedOptions, recipeFor, savedFile, sdistOf } from '../helpers/recipes.js';

const targets = ['fedora', 'debian', 'conda', 'spack'];
const overriding = (lines: string, name = 'demo') =>
  loadSettings(savedFile('recipegen.toml', `[overrides.${name}]\n${lines}`));
const requiring = (...names: string[]) => demoProject({ project: `dependencies = ${JSON.stringify(names)}` });
const allText = ({ files }) => files.map(({ content }) => content).join('\n');

describe.each(targets)('%s', (target) => {
  test('a stated licence, summary and version settle their notes', async () => {
    const project = demoProject({ project: 'license = { text = "ask us" }' });
    expect((await recipeFor(target, project)).codes).toContain('license-unclear');
    const stated = overriding(
      'license = "Zlib"\nsummary = "Our own words"\nversion = "7.1"\nsource-url = "https://user:secret@files.example/demo-7.1.tar.gz"',
    );
    const recipe = await recipeFor(target, project, stated);
    expect([recipe.codes, recipe.version]).toEqual([[], '7.1']);
    for (const text of [/Zlib/, /[Oo]ur own words/, /https:\/\/files.example\//])
      expect(allText(recipe)).toMatch(text);
    expect(allText(recipe)).not.toContain('secret');
  });

  test("an accepted note leaves the recipe, the target's own too", async () => {
    const project = requiring('nowhere', 'six @ https://files.example/six.zip');
    expect((await recipeFor(target, project)).codes.sort()).toEqual([
      'dependency-unavailable',
      'url-requirement',
    ]);
    const recipe = await recipeFor(target, project, {
      ...overriding('accept = ["url-requirement"]'),
      accept: ['dependency-missing'],
    });
    expect(recipe.codes).toEqual([]);
    expect(allText(recipe)).not.toContain('REVIEW');
  });

  test('the name that a note prints works in the override', async () => {
    const [{ message }] = (await recipeFor(target, requiring('nowhere'))).notes;
    const recipe = await recipeFor(
      target,
      requiring('nowhere'),
      overriding(`drop-requires = ["${/lacks? (\S+)\./.exec(message)[1]}"]`),
    );
    expect([recipe.codes, recipe.warnings]).toEqual([[], []]);
  });

  test.each(['v1.0.tar.gz', 'demo-1.0 (1).tar.gz'])('no address is made up for %s', async (filename) => {
    const recipe = await generate(target, await sdistOf(demoProject(), { filename }), fixedOptions);
    expect(recipe.notes).toMatchObject([{ code: 'source-address' }]);
    expect(allText(recipe)).not.toContain('index.example');
  });
});

test('a flag wins over an override, and a wrong value is refused', async () => {
  const { text } = await recipeFor('fedora', demoProject(), {
    ...overriding('summary = "Stored"'),
    summary: 'Given',
  });
  expect(text).toMatch(/^Summary: +Given$/m);
  const refusals = [
    [{ license: 'MIT and or' }, '--license'],
    [{ setVersion: 'latest' }, /"latest".*not a valid version/],
    [{ sourceUrl: 'demo.tar.gz' }, 'not a web address'],
    [{ accept: ['licence-unclear'] }, 'no note has the code'],
  ];
  for (const [options, message] of refusals)
    await expect(recipeFor('fedora', demoProject(), options)).rejects.toThrow(message);
});

test('an override that matches nothing draws a warning with the nearest name', async () => {
  const warningsOf = async (options) => (await recipeFor('debian', requiring('requests'), options)).warnings;
  expect(await warningsOf(overriding('drop-bounds = ["reqeusts"]'))).toEqual([
    expect.stringMatching(/"reqeusts".*Did you mean "requests"/),
  ]);
  for (const name of ['dmeo', 'python3-demo'])
    expect(await warningsOf(overriding('tests = "import"', name))).toEqual([
      expect.stringContaining('Did you mean "demo"'),
    ]);
  expect(await warningsOf(overriding('tests = "import"', 'another-project'))).toEqual([]);
});

test('a dotted name needs quotes, and a misspelt table is no such name', () => {
  const hintOf = (lines, name) => {
    try {
      return overriding(lines, name);
    } catch ({ hint }) {
      return hint;
    }
  };
  expect(hintOf('tests = "import"', 'ruamel.yaml.clib')).toBe('Write [overrides."ruamel.yaml.clib"].');
  expect(hintOf('CC = "gcc"', 'demo.enviroment')).toBe('Did you mean "environment"?');
});

test.each([
  'remove-files = ["/usr/../etc"]',
  'remove-files = ["/*"]',
  'list-files = ["usr/x"]',
  'compiler-flags = ["-O2; id"]',
])('%s is refused', (line) => {
  expect(() => overriding(line)).toThrow('must be');
});

test('each line has its reason and evidence', async () => {
  const { decisions } = await recipeFor(
    'debian',
    requiring('six>=1', 'idna'),
    overriding('reason = "unused"\ndrop-requires = ["idna"]'),
  );
  expect(decisions).toContainEqual({
    subject: 'python3-six',
    reason: 'upstream needs six>=1 to run',
    evidence: [expect.objectContaining({ file: 'pyproject.toml' })],
  });
  expect(decisions).toContainEqual({
    subject: 'idna',
    reason: 'left out: unused',
    evidence: [{ file: 'recipegen.toml', key: 'overrides.demo' }],
  });
});
