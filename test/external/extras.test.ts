import { expect, test } from 'vitest';
import { external } from '../../src/index.js';
import { demoProject, sdistOf } from '../helpers/recipes.js';

test("a SOURCE's own extras choose needs, and a mistyped one is refused", async () => {
  const source = await sdistOf(
    demoProject({ tables: '[external.optional-host-requires]\nfast = ["dep:generic/gmp"]' }),
  );
  const commandFor = async (extras: string) =>
    (await external(source + extras, { ecosystem: 'fedora' })).command;
  expect(await commandFor('')).toBeNull();
  expect(await commandFor('[fast]')).toContain('gmp-devel');
  await expect(commandFor('[fats]')).rejects.toMatchObject({ hint: 'Did you mean "fast"?' });
});
