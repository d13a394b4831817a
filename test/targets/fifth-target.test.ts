// Follows "Adding a target" in docs/contributing.md, in a copy of the project.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { demoProject, scratchFolder, sdistOf } from '../helpers/recipes.js';

const mesonProject = demoProject({
  project: 'dependencies = ["click", "six"]',
  tables: '[build-system]\nrequires = ["meson-python"]\nbuild-backend = "mesonpy"',
  files: {
    'meson.build': "project('demo', 'c')\nblas = dependency(get_option('blas'))\nzlib = dependency('zlib')\n",
    'meson.options': "option('blas', type: 'string', value: 'openblas')\n",
  },
});

test('a fifth target takes two folders and two registry lines', async () => {
  const copy = scratchFolder();
  for (const path of [
    'src',
    'scripts',
    'mappings',
    'templates',
    'examples',
    'test/fixtures',
    'package.json',
    'tsconfig.json',
  ])
    cpSync(path, join(copy, path), { recursive: true });
  symlinkSync(realpathSync('node_modules'), join(copy, 'node_modules'));
  const read = (path: string) => readFileSync(join(copy, path), 'utf8');
  const edit = (path: string, change) => writeFileSync(join(copy, path), change(read(path)));
  const run = (...args: string[]) =>
    spawnSync(process.execPath, args, {
      cwd: copy,
      encoding: 'utf8',
      env: { PATH: process.env.PATH, HOME: copy },
    });
  const recipegen = (...args: string[]) => run('dist/recipegen.cjs', ...args);

  cpSync('test/targets/toy/ecosystem.ts.txt', join(copy, 'src/ecosystems/toy/index.ts'));
  edit(
    'src/ecosystems/registry.ts',
    (text) => `import { toy } from './toy/index.js';\n${text.replace('  spack,\n', '$&  toy,\n')}`,
  );
  expect(run('node_modules/.bin/tsc').stdout).toMatch(/^src\/targets\/registry\.ts.*'toy' is missing/m);

  cpSync('test/targets/toy/target.ts.txt', join(copy, 'src/targets/toy/index.ts'));
  edit('src/targets/registry.ts', (text) =>
    text.replace(
      '  spack: {',
      "  toy: { writes: 'a toy', example: 'six', load: () => import('./toy/index.js') },\n$&",
    ),
  );
  expect(run('node_modules/.bin/tsc')).toMatchObject({ status: 0, stdout: '' });
  expect(run('scripts/build.mjs').status).toBe(0);

  const sdist = await sdistOf(mesonProject);
  writeFileSync(
    join(copy, 'recipegen.toml'),
    '[overrides.demo]\ntargets = ["toy"]\ndrop-requires = ["six"]\n',
  );
  const recipe = recipegen('toy', sdist, '--stdout').stdout;
  expect(recipe.split('\n')).toEqual(
    expect.arrayContaining(['toy-click', 'toy-zlib', 'setup-args=-Dblas=toyblas']),
  );
  expect(recipe).not.toContain('toy-six');

  const { needs } = JSON.parse(recipegen('inspect', sdist, '--format', 'json').stdout);
  expect(needs.find(({ id }) => id === 'dep:generic/zlib').packages.toy).toEqual(['toy-zlib']);

  writeFileSync(join(copy, 'manifest.toml'), `targets = ["toy"]\npackages = [${JSON.stringify(sdist)}]\n`);
  expect(recipegen('bulk', 'manifest.toml', '-o', 'out').status).toBe(0);
  expect(read('out/toy/demo.toy')).toBe(recipe);
}, 180_000);
