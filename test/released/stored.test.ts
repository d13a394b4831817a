// stored/ holds files of format 1, as 7a917af read and wrote them. They are never edited.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bulk, generate, loadSettings } from '../../src/index.js';
import { startIndex } from '../helpers/index-server.js';
import { fixtureNames, recipeFor, scratchFolder } from '../helpers/recipes.js';

const stored = 'test/released/stored';
const targets = ['fedora', 'debian', 'conda', 'spack'];

test.each(targets)('recipegen.toml, its patch and its mapping shape the %s recipe', async (target) => {
  const settings = loadSettings(join(stored, 'recipegen.toml'));
  expect(settings).toMatchObject({ python: '3.13', offline: true, limits: { entries: 500000 } });
  const { files } = await generate(target, join(stored, 'index/demo-1.0.tar.gz'), {
    ...settings,
    cacheDir: scratchFolder(),
  });
  const text = files.map(({ path, content }) => `${path}\n${content}`).join('\n');
  const expected = ['our-zlib-dev', 'our-ffi', 'our-idna', 'swig', 'jinja2', 'DEMO_MODE', 'colour'];
  for (const word of [...expected, 'greeting.patch']) expect(text).toContain(word);
  expect(text).toMatch(/our.demo/);
});

test.each(targets)("a user's copies of the %s templates still render", async (target) => {
  for (const fixture of fixtureNames) {
    for (const recipeFormat of target === 'conda' ? ['v0', 'v1'] : ['v0']) {
      const { files, version } = await recipeFor(target, fixture, {
        templates: join(stored, 'templates'),
        recipeFormat,
      });
      const text = files.map(({ content }) => content).join('\n');
      expect(text).toContain(version.slice(0, 3));
      expect(text).not.toMatch(/\[object Object\]|undefined/);
    }
  }
});

test('bulk keeps a stored pin and a hand edit, then updates from that state', async () => {
  const releases = readdirSync(join(stored, 'index')).map((filename) => ({
    filename,
    content: readFileSync(join(stored, 'index', filename)),
  }));
  const [output, cacheDir] = [scratchFolder(), scratchFolder()];
  cpSync(join(stored, 'recipes'), output, { recursive: true });
  const options = { indexUrl: (await startIndex(releases)).url, cacheDir, output };
  const read = (path: string) => readFileSync(join(output, path), 'utf8');

  for (const [version, more] of [
    ['1.1', {}],
    ['1.2', { update: true }],
  ]) {
    const { packages } = await bulk(join(stored, 'manifest.toml'), { ...options, ...more });
    expect(packages).toMatchObject([{ version, status: expect.not.stringMatching(/failed|conflict/) }]);
    expect(read('fedora/python-demo.spec')).toMatch(
      new RegExp(`^# Kept by hand[^]*^Version: +${version}$`, 'm'),
    );
  }
  expect(read('spack/py_demo/package.py').match(/(?<=version\(")[\d.]+/g)).toEqual(['1.2', '1.1', '1.0']);
  expect(read('debian/demo/debian/changelog').match(/(?<=\()[\d.]+/g)).toEqual(['1.2', '1.1', '1.0']);
});
