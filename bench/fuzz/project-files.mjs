// Each seed is a fixture, as one text in which a line `=== PATH` starts a file.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readProject } from '../../src/project/index.js';
import { memoryTree } from '../../test/helpers/memory-tree.js';

const fixtures = fileURLToPath(new URL('../../test/fixtures', import.meta.url));

export const seeds = readdirSync(fixtures).map((name) =>
  readdirSync(join(fixtures, name), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !/^(LICENSE|README)|\.(c|cpp|rs)$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => `=== ${relative(join(fixtures, name), path)}\n${readFileSync(path, 'utf8')}`)
    .join(''),
);

export async function run(text) {
  const files = text.split(/^=== /m).flatMap((part) => {
    const path = part.match(/^[\w-][\w.-]*(?:\/[\w-][\w.-]*)*(?=\n)/)?.[0];
    return path ? [[path, part.slice(path.length + 1)]] : [];
  });
  await readProject(memoryTree(Object.fromEntries(files)), { kind: 'sdist', filename: 'demo.tar.gz' });
}
