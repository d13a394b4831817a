// Counts the releases whose conda or Spack recipe builds and imports as written. Run `npm run build` first.
//   node bench/portable-builds.mjs conda OUT ARCHIVE...    in corpus/conda, once its setup has run
//   node bench/portable-builds.mjs spack OUT ARCHIVE...    with the spack on PATH, which must list OUT's repository first
import { spawnSync } from 'node:child_process';
import { mkdirSync, openSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generate } from '../dist/index.js';

const [target, out, ...archives] = process.argv.slice(2);
const condaBuild = fileURLToPath(new URL('corpus/conda/build', import.meta.url));
const repository = resolve(out, 'spack_repo/bench');

const targets = {
  conda: { folder: resolve(out), steps: (archive, recipe) => [[condaBuild, archive, recipe]] },
  spack: {
    folder: join(repository, 'packages'),
    steps(_, recipe) {
      const name = basename(recipe).replace(/^_/, '').replaceAll('_', '-');
      return [
        ['spack', 'install', `bench.${name}`],
        ['spack', 'test', 'run', `bench.${name}`],
      ];
    },
  },
};

function save(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

if (target === 'spack') save(join(repository, 'repo.yaml'), 'repo:\n  namespace: bench\n  api: v2.2\n');
const { folder, steps } = targets[target];
let passes = 0;
for (const archive of archives) {
  const { files, notes } = await generate(target, archive, { recipeFormat: 'v1', githubUser: 'packager' });
  for (const { path, content } of files) save(join(folder, path), content);
  const log = openSync(join(out, `${basename(archive)}.log`), 'w');
  const passed = steps(archive, join(folder, dirname(files[0].path))).every(
    ([program, ...words]) => spawnSync(program, words, { stdio: ['ignore', log, log] }).status === 0,
  );
  if (passed) passes++;
  console.log([basename(archive), passed ? 'pass' : 'FAIL', ...notes.map(({ code }) => code)].join('\t'));
}
console.log(`${passes} of ${archives.length} passed`);
