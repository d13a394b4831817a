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
