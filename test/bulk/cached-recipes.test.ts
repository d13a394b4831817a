import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { targetVariables } from '../../src/commands/bulk/recipes.js';
import { loadTarget } from '../../src/targets/registry.js';
import { releaseOf, statusesOf, worldWith } from './world.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const zlibAs = (name: string) => JSON.stringify({ mappings: [{ id: 'dep:generic/zlib', specs: name }] });
const needsZlib =
  'optional-dependencies = { more = ["six"] }\n[external]\nhost-requires = ["dep:generic/zlib"]';

/** A package that was generated once, with a mapping, a template and a patch of the user's. */
async function generatedOnce(project = needsZlib) {
  const world = await worldWith([releaseOf('demo', '1.0', project)], ['demo'], ['fedora', 'debian']);
  const save = (path: string, text: string) => {
    mkdirSync(dirname(join(world.folder, path)), { recursive: true });
    writeFileSync(join(world.folder, path), text);
    return join(world.folder, path);
  };
  const patchTo = (line: string) =>
    save('fix.patch', `--- a/LICENSE\n+++ b/LICENSE\n@@ -1 +1 @@\n-a\n+${line}\n`);
  const list = (source: string, more = '') =>
    world.list([source], `[overrides.demo]\npatches = ["fix.patch"]\n${more}`);
  vi.stubEnv('XDG_DATA_HOME', join(world.folder, 'data'));
  patchTo('b');
  list('demo');
  save('templates/debian/rules.hbs', 'ours\n');
  const options = {
    maintainer: undefined,
    mappings: [save('fedora.mapping.json', zlibAs('zlib-one'))],
    templates: join(world.folder, 'templates'),
  };
  expect(statusesOf(await world.run(options))).toEqual({ demo: 'changed' });
  const check = async (more = {}) => statusesOf(await world.run({ ...options, ...more, check: true })).demo;
  return { ...world, save, patchTo, list, check };
}

test('a package whose inputs are the same is not generated again', async () => {
  const { check } = await generatedOnce();
  const write = vi.spyOn(await loadTarget('fedora'), 'write');
  expect(await check({ jobs: 1 })).toBe('unchanged');
  expect(write).not.toHaveBeenCalled();
});

test.each([
  ['an option', () => ({ summary: 'Another summary' })],
  ['an override', ({ list }) => list('demo', 'summary = "Another summary"')],
  [
    'a learned override',
    ({ write }) => write('.recipegen/demo/learned.toml', '[overrides.demo]\nsummary = "Learned"'),
  ],
  ['a patch', ({ patchTo }) => void patchTo('c')],
  ['an extra', ({ list }) => list('demo[more]')],
  ['a named mapping', ({ save }) => void save('fedora.mapping.json', zlibAs('zlib-two'))],
  [
    'a mapping that was not there',
    ({ save }) =>
      void save('data/external-packaging-metadata-mappings/debian.mapping.json', zlibAs('zlib-two')),
  ],
  ['a template', ({ save }) => void save('templates/debian/rules.hbs', 'other\n')],
  ['a template that was not there', ({ save }) => void save('templates/debian/control.hbs', 'other\n')],
  [
    'a repository',
    ({ save }) => ({ repositories: [`debian=${save('Packages', 'Package: a\nVersion: 1\n')}`] }),
  ],
  ['a variable', () => void vi.stubEnv('SOURCE_DATE_EPOCH', '1234567890')],
  ['the release', ({ publish }) => publish('demo', '2.0') && { update: true }],
  ['a deleted recipe', ({ output }) => rmSync(join(output, 'fedora'), { recursive: true })],
])('--check sees %s', async (_input, change) => {
  const world = await generatedOnce();
  expect(await world.check()).toBe('unchanged');
  expect(await world.check(change(world))).toBe('changed');
});

test.each(targetVariables)('%s is an input', async (name) => {
  const { check } = await generatedOnce();
  const write = vi.spyOn(await loadTarget('fedora'), 'write');
  vi.stubEnv(name, '1234');
  await check();
  expect(write).toHaveBeenCalled();
});

test('a recipe for which the index was asked about an extra is not cached', async () => {
  const { check } = await generatedOnce('dependencies = ["demo-other[fast]"]');
  const write = vi.spyOn(await loadTarget('fedora'), 'write');
  await check();
  expect(write).toHaveBeenCalled();
});

// If this fails, a recipe has a new input. Add it to surroundingsOf in src/commands/bulk/recipes.ts, and then here.
test('planning and writing look at the machine only where the cache knows of it', () => {
  const files = ['plan', 'targets', 'ecosystems']
    .flatMap((folder) => readdirSync(`src/${folder}`, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter(
      (file) =>
        file.endsWith('.ts') && !/builder\.ts$|source-package|repository\/|primary-xml|checkout/.test(file),
    )
    .map((file) => ({ file, text: readFileSync(`src/${file}`, 'utf8') }));
  const looksOutside =
    /node:(fs|os|child_process)|support\/files\.js|sources\/(locate|cache|network)|Date\.now|Date\(\)/;
  expect(
    files
      .filter(({ text }) => looksOutside.test(text))
      .map(({ file }) => file)
      .sort(),
  ).toEqual([
    'ecosystems/pep804/documents.ts',
    'ecosystems/pep804/search.ts',
    'plan/override-table.ts',
    'targets/debian/licenses.ts',
    'targets/maintainer.ts',
    'targets/templates.ts',
    'targets/user-template.ts',
  ]);
  const variables = files
    .filter(({ file }) => file !== 'ecosystems/pep804/search.ts')
    .flatMap(({ text }) => text.match(/.*process\.env.*/g) ?? [])
    .flatMap((line) => line.match(/\b[A-Z_]{2,}\b/g) ?? line);
  expect(new Set(variables)).toEqual(new Set(targetVariables));
});
