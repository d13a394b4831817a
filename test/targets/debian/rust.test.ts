import { describe, expect, test } from 'vitest';
import { cargoPatch } from '../../../src/plan/cargo-patch.js';
import { cargoRange } from '../../../src/plan/cargo-requirement.js';
import { satisfies } from '../../../src/standards/specifiers.js';
import { fixtureFiles } from '../../helpers/recipes.js';
import { debianFor } from './recipe.js';

const manifest = (tables) => `[package]
name = "rusty_sum"
version = "1.0.0"

[lib]
crate-type = ["cdylib"]

${tables}
`;
const withCrates = (tables, options = {}) =>
  debianFor({ ...fixtureFiles('maturin'), 'Cargo.toml': manifest(tables) }, options);

test.each([
  ['1.2.3', '1.9.0', '2.0.0'],
  ['0.22', '0.22.6', '0.23.0'],
  ['^0.0.3', '0.0.3', '0.0.4'],
  ['0', '0.9.0', '1.0.0'],
  ['~1.2', '1.2.9', '1.3.0'],
  ['=1.2.3', '1.2.3', '1.2.4'],
  ['1.*', '1.5.0', '2.0.0'],
  ['>1.2, <=1.4', '1.4.7', '1.2.9'],
])("Cargo's %s takes %s and not %s", (requirement, inside, outside) => {
  expect([inside, outside].map((version) => satisfies(version, cargoRange(requirement)))).toEqual([
    true,
    false,
  ]);
});

describe("Debian's crates", () => {
  test('are named by series and feature', async () => {
    const recipe = await withCrates(
      '[dependencies]\npyo3 = { version = "0.22.2", features = ["abi3"] }\nself_cell = "1"',
    );
    expect(recipe.field('Build-Depends')).toEqual(
      expect.arrayContaining([
        'librust-pyo3-0.22+abi3-dev (>= 0.22.2)',
        'librust-pyo3-0.22+default-dev (>= 0.22.2)',
        'librust-self-cell-1+default-dev',
      ]),
    );
    expect(recipe.notes).toEqual([]);
  });

  test.each([
    ['pyo3 = "0.27"', 'pyo3 0.27 (Debian has 0.22.6)'],
    ['pyo3 = "0.22.99"', 'pyo3 0.22.99 (Debian has 0.22.6)'],
    ['pyo3 = { version = "0.22", features = ["warp"] }', 'lacks the feature warp'],
    ['crate-for-nobody = "1"', 'crate-for-nobody 1 (not packaged)'],
  ])('do not fit %s, and a note says so', async (line, cause) => {
    const recipe = await withCrates(`[dependencies]\n${line}`);
    expect(recipe.notes).toEqual([{ code: 'crates-unavailable', message: expect.stringContaining(cause) }]);
    expect(recipe.file('patches/series')).toBeUndefined();
  });

  test("stand in for a pin, and a crate for Cargo's own tests is left out", async () => {
    const recipe = await withCrates(
      '[dependencies]\npyo3 = "=0.22.1"\n\n[dev-dependencies]\ncrate-for-nobody = "1"',
    );
    expect(recipe.file('patches/debian-crates.patch')).toContain(
      '@@ -6,7 +6,6 @@\n crate-type = ["cdylib"]\n \n [dependencies]\n-pyo3 = "=0.22.1"\n+pyo3 = "0.22.1"\n \n [dev-dependencies]\n-crate-for-nobody = "1"\n',
    );
    expect(recipe.notes).toEqual([]);
  });

  test('get no patch for an entry that cannot be found', () => {
    const manifests = [{ path: 'Cargo.toml', text: '[dev-dependencies]\nodd = { features = [\n"a"] }\n' }];
    expect(cargoPatch(manifests, [{ crate: 'odd', dropFromTests: true }])).toBeUndefined();
  });
});

test('--vendor builds from an orig-vendor component, and gives the command that makes it', async () => {
  const recipe = await withCrates('[dependencies]\npyo3 = "0.27"', { vendor: true });
  expect(recipe.file('rules')).toContain('\tcargo prepare-debian vendor\n');
  expect(recipe.field('Build-Depends').filter((entry) => entry.startsWith('librust'))).toEqual([]);
  expect(recipe.instructions).toEqual([
    expect.stringMatching(/cargo vendor .*\.\.\/python-rusty-sum_[\d.]+\.orig-vendor\.tar\.xz vendor$/),
  ]);
  expect(recipe.codes).toEqual(['vendored-crates']);
});
