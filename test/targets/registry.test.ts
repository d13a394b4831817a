import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ecosystemOf } from '../../src/ecosystems/registry.js';
import { systemNames } from '../../src/ecosystems/system-names.js';
import { targetNames } from '../../src/targets/registry.js';

const foldersIn = (path: string) =>
  readdirSync(path, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort();

test('the registry, the code and the templates name the same targets', () => {
  expect(foldersIn('src/targets')).toEqual(targetNames.toSorted());
  expect(foldersIn('templates')).toEqual(targetNames.toSorted());
});

test.each(targetNames)('%s has names in the catalogue, and a page', (name) => {
  const zlib = systemNames(ecosystemOf(name).id, []).packagesFor({
    id: 'dep:generic/zlib',
    role: 'host',
    pkgconfig: [],
  });
  expect(zlib).toEqual({ status: 'mapped', packages: [expect.stringContaining('zlib')] });
  expect(existsSync(`docs/${name}.md`)).toBe(true);
});
