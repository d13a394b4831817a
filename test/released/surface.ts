import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bulk, diff, external, generate, inspect, metadata } from '../../src/index.js';
import { runCommand } from '../helpers/command.js';
import { demoProject, fixedOptions, savedFile, scratchFolder, sdistOf } from '../helpers/recipes.js';

/** Every path of keys in a JSON value, such as `needs[].evidence[].file`. */
function keyPaths(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => keyPaths(item, `${path}[]`));
  if (value === null || typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, item]) => [
    `${path}.${key}`,
    ...keyPaths(item, `${path}.${key}`),
  ]);
}

export function exportedNames() {
  const lists = readFileSync('src/index.ts', 'utf8').matchAll(/^export (?:type )?\{([^}]*)\}/gm);
  return [...lists].flatMap(([, names]) => names.match(/\w+(?=\s*(?:,|$))/g));
}

export async function flagsOf(command: string) {
  const { stdout } = await runCommand([command, '--help']);
  return stdout.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+|(?<=^ {2})-\w(?=,)/gm);
}

export async function jsonKeys() {
  const tables = '[project.optional-dependencies]\nfast = ["idna"]\n[project.scripts]\ndemo = "demo:main"';
  const older = await sdistOf(demoProject({ project: 'dependencies = ["click>=7", "six"]' }));
  const newer = await sdistOf(
    demoProject({ project: 'version = "2.0"\ndependencies = ["click>=8"]', tables }),
  );
  const sources = [newer, await sdistOf('external'), await sdistOf('c-extension'), await sdistOf('maturin')];
  const each = (read) => Promise.all(sources.map((source) => read(source)));
  const manifest = savedFile('manifest.toml', `targets = ["fedora"]\npackages = ${JSON.stringify([newer])}`);
  const folder = scratchFolder();
  const results = {
    generate: await each((source) => generate('debian', source, fixedOptions)),
    inspect: await each(inspect),
    external: await each((source) => external(source, { ecosystem: 'debian' })),
    metadata: await each(metadata),
    diff: await diff(older, newer, { target: 'debian' }),
    bulk: await bulk(manifest, {
      ...fixedOptions,
      output: join(folder, 'out'),
      cacheDir: join(folder, 'cache'),
    }),
  };
  const paths = Object.entries(results).flatMap(([name, result]) =>
    keyPaths(JSON.parse(JSON.stringify(result)), name),
  );
  return [...new Set(paths)].sort();
}

/** The variables that a user's own template is given. */
export async function templateVariables(target, template: string) {
  const templates = join(savedFile(`${template}.hbs`, 'VARIABLES{{#each this}} {{@key}}{{/each}}'), '..');
  const recipeFormat = template === 'recipe.yaml' ? 'v1' : 'v0';
  const { files } = await generate(target, await sdistOf('c-extension'), {
    ...fixedOptions,
    templates,
    recipeFormat,
  });
  return files
    .find(({ content }) => content.startsWith('VARIABLES'))
    ?.content.split(' ')
    .slice(1);
}
