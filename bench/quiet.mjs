// How many pure releases draw no review note: in the reading, and in each target's recipe?
//
//   node bench/quiet.mjs FOLDER...     FOLDER/PROJECT/ holds each release's sdist and one wheel
//
// A release counts as pure if its wheel is. Only the sdist is read.
import '../scripts/typescript.mjs';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const { generate, inspect } = await import('../src/index.js');
const { targetNames } = await import('../src/ecosystems/registry.js');

const folders = process.argv.slice(2);
if (folders.length === 0) {
  console.error('usage: node bench/quiet.mjs FOLDER...');
  process.exit(2);
}

const options = { maintainer: 'A Packager <packager@recipegen.example>', githubUser: 'packager' };
const quiet = Object.fromEntries(['reading', ...targetNames].map((stage) => [stage, 0]));
let total = 0;
for (const folder of folders.flatMap((top) => readdirSync(top).map((project) => join(top, project)))) {
  const files = readdirSync(folder);
  const sdist = files.find((file) => /\.(tar\.\w+|zip)$/.test(file));
  if (!sdist || !files.some((file) => file.endsWith('-none-any.whl'))) continue;
  total++;
  const stagesByCode = new Map();
  for (const stage of Object.keys(quiet)) {
    const path = join(folder, sdist);
    const { notes } = await (stage === 'reading' ? inspect(path) : generate(stage, path, options));
    if (notes.length === 0) quiet[stage]++;
    for (const { code } of notes) stagesByCode.set(code, new Set(stagesByCode.get(code)).add(stage));
  }
  for (const [code, stages] of stagesByCode) console.log(`${sdist}: ${code} (${[...stages].join(', ')})`);
}
for (const [stage, count] of Object.entries(quiet))
  console.log(`${stage}: ${count} of ${total} draw no note`);
