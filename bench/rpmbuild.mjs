// Counts the releases whose unedited spec builds, installs and imports, and gathers what rpmlint says of them.
// Run `npm run build` and corpus/rpm/setup first.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { readReleases, sdistOf } from './corpus.mjs';

const usage = `usage: node bench/rpmbuild.mjs [BUILDER] [options]
  BUILDER         a program that takes SOURCE RECIPE_FOLDER MODULES OUT_FOLDER, and prints the log (corpus/rpm/builder)
  --list FILE     releases: project, version and imports columns (bench/rpmbuild.tsv)
  --files DIR     the downloaded sdists, as DIR/PROJECT/FILE
  --only A,B      these projects alone
  --python X.Y    the builder's Python (3.13)
  --work DIR      where specs, logs and packages are kept`;

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const cache = join(homedir(), '.cache/recipegen-corpus');
const {
  values: options,
  positionals: [builder = here('corpus/rpm/builder')],
} = parseArgs({
  allowPositionals: true,
  options: {
    list: { type: 'string', default: here('rpmbuild.tsv') },
    files: { type: 'string', default: join(cache, 'files') },
    help: { type: 'boolean' },
    only: { type: 'string' },
    python: { type: 'string', default: '3.13' },
    work: { type: 'string', default: join(cache, 'rpms') },
  },
});
if (options.help) {
  console.log(usage);
  process.exit(0);
}

function run(command, args) {
  const env = { ...process.env, RPMLINT: '1' };
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    env,
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  return { passed: status === 0, log: stdout + stderr };
}

function build(release) {
  const folder = join(options.work, release.project);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const sdist = sdistOf(options.files, release);
  const flags = ['--python', options.python, '--no-overlays', '-o', folder];
  const written = run(process.execPath, [here('../dist/recipegen.cjs'), 'fedora', sdist, ...flags]);
  const built = written.passed
    ? run(builder, [sdist, folder, release.imports, join(folder, 'rpms')])
    : written;
  writeFileSync(join(folder, 'build.log'), written.log + built.log);
  return { passed: built.passed, tags: new Set(built.log.match(/(?<=^\S+: [EW]: )[\w-]+/gm)) };
}

const releases = readReleases(options.list).filter(
  ({ project }) => options.only?.split(',').includes(project) ?? true,
);
let passes = 0;
for (const release of releases) {
  const { passed, tags } = build(release);
  if (passed) passes++;
  console.log([release.project, passed ? 'pass' : 'FAIL', [...tags].join(' ')].join('\t'));
}
console.log(`${passes} of ${releases.length} built, installed and imported`);
