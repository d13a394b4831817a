import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { recipeFrom } from '../../../src/commands/generate/recipe.js';
import { readRelease } from '../../../src/commands/read.js';
import { demoProject, fixedOptions, scratchFolder, sdistOf } from '../../helpers/recipes.js';
import { hostileText, poison } from './hostile.js';
import { inspectable } from './recipe.js';

/** Checks a property of the recipes of a release whose every text is hostile. */
async function forHostileRecipes(numRuns, check) {
  const project = demoProject({ files: { 'tests/test_demo.py': 'import pytest\ndef test_it(): pass\n' } });
  const clean = await readRelease(await sdistOf(project), {});
  const recipeWith = async (text) => {
    const reading = structuredClone(clean);
    poison(reading, text);
    return inspectable(
      (await recipeFrom('debian', reading, { ...fixedOptions, sourceBase: undefined })).recipe,
    );
  };
  const harmless = await recipeWith('two words');
  const property = fc.asyncProperty(hostileText, async (text) =>
    check(await recipeWith(text), text, harmless),
  );
  await fc.assert(property, { seed: 18, numRuns });
}

/** The field names and paragraph breaks of a deb822 file. */
const outline = (text) =>
  text
    .split('\n')
    .filter((line) => !/^#|^ +\S/.test(line))
    .map((line) => line.split(':')[0]);

test("upstream's text makes no field, paragraph, variable, path or watch rule", async () => {
  await forHostileRecipes(300, ({ file, files }, _text, harmless) => {
    for (const name of ['control', 'copyright'])
      expect(outline(file(name))).toEqual(outline(harmless.file(name)));
    const variables = file('control')
      .replace(/^#.*/gm, '')
      .match(/\$\{[^}]+\}/g);
    expect(variables).toEqual(['${misc:Depends}', '${python3:Depends}']);
    expect(file('control') + file('copyright')).not.toMatch(/^ \..+/m);

    for (const { content } of files) expect(content).not.toMatch(/[^\P{Cc}\n\t]|\u2028/u);
    for (const name of ['clean', 'python3-demo.docs', 'pybuild.testfiles']) {
      expect(file(name) ?? '').not.toMatch(/^[-/#]|(^|\/)\.\.\/|[ $]/m);
    }
    expect(file('watch').split(/\s+/)).toHaveLength(harmless.file('watch').split(/\s+/).length);
    expect(file('watch')).not.toContain('@ANY@');
    const metadata = parse(file('upstream/metadata'));
    expect(Object.keys(metadata)).toEqual(Object.keys(parse(harmless.file('upstream/metadata'))));
    for (const value of Object.values(metadata)) expect(value).toMatch(/^https:\/\/demo\.example\/\S*$/);
  });
});

test.skipIf(spawnSync('make', ['--version']).status !== 0)(
  'make and the shell give it back as text',
  async () => {
    const cwd = scratchFolder();
    const run = (command, args, input) => spawnSync(command, args, { cwd, input, encoding: 'utf8' }).stdout;
    await forHostileRecipes(60, ({ file }, text) => {
      const show = 'show:\n\t@printenv DEMO PYBUILD_BUILD_ARGS\n';
      const [variable, args] = run('make', ['-sf', '-', 'show'], file('rules') + show).split('\n');
      const expected = text.replace(/[\p{Cc}\u2028]/gu, ' ');
      expect(variable).toBe(expected);

      // As Python's str.format does, where no brace stands alone.
      expect(args.replace(/\{\{|\}\}/g, '')).not.toMatch(/[{}]/);
      const formatted = args.replace(/([{}])\1/g, '$1');
      expect(run('sh', ['-c', `printf '[%s]' ${formatted}`], '')).toBe(`[--config-setting=${expected}]`);
      expect(readdirSync(cwd)).toEqual([]);
    });
  },
);
