import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { hostileText, withText } from '../generated.js';
import { planFor } from '../plans.js';
import { conda } from './rendering.js';

const ourJinja =
  /\$?\{\{ (?:version|PYTHON|RECIPE_DIR|target_platform|(?:compiler|stdlib)\('{1,2}\w+'{1,2}\)) \}\}|^\{% set version = "1.0" %\}$/gm;
const ourSelector = / {2}# \[(?:unix|win|linux|build_platform != target_platform)\]$/;
const letters = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, '');

test('prose loses what a second rendering would act on', async () => {
  const { v1 } = await conda([withText(await planFor('conda'), 'C# issue #12 {{ x }} [win]')]);
  expect(v1.about.summary).toBe('C# issue 12 { { x }} (win)');
});

test("upstream's text stays text", async () => {
  const plan = await planFor('conda');
  const property = fc.asyncProperty(hostileText, async (hostile) => {
    const { text, v1, v1Text } = await conda([withText(plan, hostile)]);
    const [bare = '', bareV1] = [text, v1Text].map((recipe) =>
      recipe.replace(ourJinja, (found) => (found.startsWith('{%') ? '' : 'x')),
    );
    expect(`${bare}${bareV1}`).not.toMatch(/\{[{%#]|[^\n\P{Cc}]/u);
    const code = bare.split('\n').filter((line) => !/^ *#/.test(line));
    expect(code.filter((line) => /[[\]]/.test(line.replace(ourSelector, '')))).toEqual([]);

    const v0 = parse(bare, { version: '1.1' });
    expect(Object.keys(v0)).toEqual(['package', 'source', 'build', 'requirements', 'test', 'about', 'extra']);
    expect(v0.about.summary).toBe(v1.about.summary);
    expect(v0.about.description).toBe(v1.about.description);
    expect(letters(v1.about.summary)).toContain(letters(hostile));

    // Outside double quotes a command has no shell syntax, and inside them none that is still live.
    for (const command of [...v0.build.script, ...v0.test.commands]) {
      expect(command).not.toMatch(/[$`%!]/);
      expect(command.replace(/"[^"]*"/g, '')).toMatch(/^[\w @+=:./\\-]+$/);
    }
    for (const setting of v0.build.script_env ?? []) expect(setting).not.toMatch(/[$`%!"\\]/);
    for (const path of v0.about.license_file) expect(path).not.toMatch(/^\/|(^|\/)\.\.(\/|$)|\*/);
  });
  await fc.assert(property, { seed: 18, numRuns: 100 });
});
