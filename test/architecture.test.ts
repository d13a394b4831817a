import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

// The table in docs/contributing.md, from top to bottom.
const layers = [
  ...['support', 'standards', 'sources', 'interpreters', 'project', 'needs', 'ecosystems', 'plan'],
  ...['targets', 'recipes', 'logs', 'settings', 'commands', 'cli', 'index'],
];

const layerOf = (path: string) => layers.indexOf(path.split(/[/.]/)[0]);

test('imports point up the table of layers', () => {
  const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  const against = files.flatMap((file) =>
    [...readFileSync(join('src', file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)]
      .map(([, target]) => join(dirname(file), target))
      .filter((target) => layerOf(target) > layerOf(file))
      .map((target) => `${file} imports ${target}`),
  );
  expect(against).toEqual([]);
});

const sources = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => ({ file, text: readFileSync(join('src', file), 'utf8') }));

test("only an ecosystem's own folders test its name or import its data", () => {
  const names = 'fedora|debian|conda|conda-forge|spack';
  const isOwn = new RegExp(`^(ecosystems|targets|recipes)/(${names})/|/registry\\.ts$`);
  const usesName = new RegExp(`([=!]== |case )'(${names})'|/(${names})/[\\w/-]+\\.js'`);
  expect(
    sources.filter(({ file, text }) => !isOwn.test(file) && usesName.test(text)).map(({ file }) => file),
  ).toEqual([]);
});

test('no folder holds over a third of the source', () => {
  const size = (files) => files.reduce((sum, { text }) => sum + text.split('\n').length, 0);
  const shares = layers.map(
    (layer) => size(sources.filter(({ file }) => file.startsWith(`${layer}/`))) / size(sources),
  );
  expect(Math.max(...shares)).toBeLessThan(1 / 3);
});
