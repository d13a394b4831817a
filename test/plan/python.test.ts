import { expect, test } from 'vitest';
import { demoProject, recipeFor } from '../helpers/recipes.js';

test.each([
  ['setuptools', true],
  ['setuptools<80', false],
])('a solver that is asked for %s may take one without pkg_resources: %s', async (requirement, isNoted) => {
  const { notes } = await recipeFor('conda', {
    ...demoProject(),
    'pyproject.toml': `[build-system]\nrequires = ["${requirement}"]\nbuild-backend = "setuptools.build_meta"\n`,
    'setup.py': 'import pkg_resources\nfrom setuptools import setup\nsetup(name="demo", version="1.0")',
  });
  expect(notes.some(({ code }) => code === 'removed-api')).toBe(isNoted);
});
