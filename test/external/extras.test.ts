import { expect, test } from 'vitest';
import { external, externalTable } from '../../src/index.js';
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

test('dependency groups stay groups in the table', async () => {
  const table = `[external]

[external.optional-dependencies]
pdf = [
  "dep:generic/graphviz",
]

[external.dependency-groups]
dev = [
  "dep:generic/git",
  "dep:generic/graphviz",
]
`;
  expect((await externalTable(await sdistOf(demoProject({ tables: table })))).toml).toBe(table);
});
