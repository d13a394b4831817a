// Counts the releases whose conda or Spack recipe builds and imports as written. Run `npm run build` first, and
// the setup in corpus/conda or corpus/spack.
//   node bench/portable-builds.mjs conda|spack OUT [ARCHIVE...]    By default, those of portable-builds.tsv.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generate } from '../dist/index.js';
import { readReleases, sdistOf } from './corpus.mjs';

const [target, out, ...given] = process.argv.slice(2);
const listed = readReleases(fileURLToPath(new URL('portable-builds.tsv', import.meta.url))).filter(
  (release) => release.target === target,
);
const downloads = join(homedir(), '.cache/recipegen-corpus/files');
const archives = given.length > 0 ? given : listed.map((release) => sdistOf(downloads, release));
const inCorpus = (path) => fileURLToPath(new URL(`corpus/${path}`, import.meta.url));

function save(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Each lays a recipe out in `folder`, and gives the commands that build and test it. */
const targets = {
  conda(archive, files, folder) {
    for (const { path, content } of files) save(join(folder, path), content);
    return [[inCorpus('conda/build'), archive, join(folder, dirname(files[0].path))]];
  },
  spack(archive, files, folder) {
    const name = dirname(files[0].path).replace(/^_/, '').replaceAll('_', '-');
    const repository = join(folder, 'spack_repo/bench');
    for (const { path, content } of files) save(join(repository, 'packages', path), content);
    save(join(repository, 'repo.yaml'), 'repo:\n  namespace: bench\n  api: v2.2\n');
    const bytes = readFileSync(archive);
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    const [ending] = /(?:\.tar)?\.\w+$/.exec(archive);
    save(join(folder, `mirror/_source-cache/archive/${sha256.slice(0, 2)}/${sha256}${ending}`), bytes);
    const environment = {
      specs: [`bench.${name}`],
      repos: { bench: repository },
      mirrors: { bench: join(folder, 'mirror') },
      view: false,
      concretizer: { reuse: 'dependencies' },
    };
    save(join(folder, 'spack.yaml'), JSON.stringify({ spack: environment }));
    const spack = [inCorpus('spack/bin/spack'), '--env-dir', folder];
    return [
      [...spack, 'install', '--show-log-on-error'],
      [...spack, 'test', 'run', name],
    ];
  },
};

let passes = 0;
for (const archive of archives) {
  const { files, notes } = await generate(target, archive, { recipeFormat: 'v1', githubUser: 'packager' });
  const folder = resolve(out, basename(archive));
  rmSync(folder, { recursive: true, force: true });
  const commands = targets[target](archive, files, folder);
  const log = openSync(join(folder, 'build.log'), 'w');
  const passed = commands.every(
    ([program, ...words]) => spawnSync(program, words, { stdio: ['ignore', log, log] }).status === 0,
  );
  if (passed) passes++;
  console.log([basename(archive), passed ? 'pass' : 'FAIL', ...notes.map(({ code }) => code)].join('\t'));
}
console.log(`${passes} of ${archives.length} passed`);
