// Counts the releases whose debian/ builds, installs and imports in a clean Debian 13.
// Run `npm run build` first. corpus/README.md says what the clean room needs.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { isRoutine, readReleases } from './corpus.mjs';
import { modulesOf, shipsTests } from './first-try/contents.mjs';
import { lackingPackage, namedCause, testsPassed } from './first-try/logs.mjs';

const usage = `usage: node bench/first-try.mjs BATCH [options]
  BATCH         a batch of corpus/samples.tsv, "tuned" for the 49, or a list with project and version columns
  --build       go through "recipegen build", and not by reading alone
  --overlays    use recipegen's overlays
  --only A,B    these projects alone
  --jobs N      builds at a time (2)
  --files DIR   where the releases are downloaded to
  --work DIR    where recipes, logs and results are kept. A release that has a result there is not built again
  --command FILE  the build of recipegen to try (dist/recipegen.cjs)`;

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const cache = join(homedir(), '.cache/recipegen-corpus');
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    build: { type: 'boolean' },
    overlays: { type: 'boolean' },
    only: { type: 'string' },
    jobs: { type: 'string', default: '2' },
    files: { type: 'string', default: join(cache, 'files') },
    work: { type: 'string' },
    command: { type: 'string', default: here('../dist/recipegen.cjs') },
  },
});
const [batch = ''] = positionals;
const releases = releasesOf(batch).filter(
  ({ project }) => options.only?.split(',').includes(project) ?? true,
);
if (releases.length === 0) {
  console.error(usage);
  process.exit(2);
}
const work = options.work ?? join(cache, 'first-try', `${basename(batch)}${options.build ? '-build' : ''}`);

function releasesOf(name) {
  if (name.endsWith('.tsv')) return readReleases(name);
  if (name === 'tuned') return readReleases(here('corpus/releases.tsv')).filter(isRoutine);
  return readReleases(here('corpus/samples.tsv')).filter((release) => release.batch === name);
}

function download() {
  const list = join(work, `list-${process.pid}.tsv`);
  writeFileSync(
    list,
    ['project\tversion', ...releases.map(({ project, version }) => `${project}\t${version}`), ''].join('\n'),
  );
  return run(here('corpus/download'), [list, options.files]).finally(() => rmSync(list));
}

function run(command, args) {
  const env = { ...process.env, DEBFULLNAME: 'Clean Room', DEBEMAIL: 'cleanroom@example.org', NO_COLOR: '1' };
  return new Promise((done) => {
    execFile(command, args, { env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      done({ ok: !error, stdout, stderr }),
    );
  });
}

function sdistOf({ project, version }) {
  const folder = join(options.files, project);
  const archives = existsSync(folder)
    ? readdirSync(folder).filter((name) => /\.(?:tar\.\w+|tgz|zip)$/.test(name))
    : [];
  const name = archives.length > 1 ? archives.find((each) => each.includes(`-${version}.`)) : archives[0];
  return name && join(folder, name);
}

/** Gives what recipegen said, whether the build passed, and its logs. */
async function attempt(sdist, modules, folder) {
  const args = [
    'debian',
    sdist,
    '-o',
    folder,
    '--offline',
    '--config',
    '/dev/null',
    ...(options.overlays ? [] : ['--no-overlays']),
  ];
  if (options.build) {
    const builder = `'${here('corpus/builder')}' {source} {recipe} ${modules} {out}`;
    const { ok, stderr } = await run(process.execPath, [
      options.command,
      'build',
      ...args,
      '--builder',
      builder,
    ]);
    const logs = [...stderr.matchAll(/^round \d+: .*\(log: (.*)\)$/gm)].map(([, path]) => path);
    return { ok, said: stderr, logs };
  }
  const written = await run(process.execPath, [options.command, ...args]);
  if (!written.ok) return { ok: false, said: written.stderr, logs: [] };
  const { ok } = await run(here('corpus/cleanroom'), [sdist, join(folder, 'debian'), modules, folder]);
  return { ok, said: written.stderr, logs: [join(folder, 'cleanroom.log')] };
}

async function judge(release, folder) {
  const sdist = sdistOf(release);
  if (!sdist) return { apart: 'it has no sdist' };
  const modules =
    release.imports ?? (modulesOf(sdist, release).join() || release.project.replaceAll('-', '_'));
  const started = Date.now();
  const { ok, said, logs } = await attempt(sdist, modules, folder);
  writeFileSync(join(folder, 'said.txt'), said);
  const log = logs.length > 0 ? readFileSync(logs.at(-1), 'utf8') : '';
  if (logs.length > 0 && !log.includes('=== unpack'))
    throw new Error(`the clean room did not start: see ${logs.at(-1)}`);
  const notes = [...said.matchAll(/^review \((.*?)\): (.*)/gm)];
  const control = logs.length > 0 ? readFileSync(join(folder, 'debian/control'), 'utf8') : '';
  return {
    ok,
    rounds: logs.length,
    seconds: Math.round((Date.now() - started) / 1000),
    shipsTests: shipsTests(sdist),
    tests: testsPassed(log),
    notes: notes.map(([, code]) => code),
    lacking: ok ? undefined : lackingPackage(log, control),
    noted: ok
      ? undefined
      : namedCause(
          log,
          notes.map((note) => note.slice(1)),
        ),
  };
}

async function resultOf(release) {
  const folder = join(work, release.project);
  const path = join(folder, 'result.json');
  if (!existsSync(path)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    writeFileSync(path, JSON.stringify(await judge(release, folder)));
  }
  return JSON.parse(readFileSync(path, 'utf8'));
}

function describe({ apart, ok, rounds, seconds, tests, shipsTests, notes, lacking, noted }) {
  if (apart) return `counted apart: ${apart}`;
  const passed = tests > 0 ? `${tests} tests` : `imports only${shipsTests ? ', though it ships tests' : ''}`;
  const failed = `${lacking ? `Debian lacks ${lacking}; ` : ''}${noted ? `a note names ${noted}` : 'no note names the cause'}`;
  const facts = [ok ? passed : failed, ...(options.build ? [`rounds: ${rounds}`] : []), ...notes];
  return `${ok ? 'PASS' : 'FAIL'} ${`${seconds} s`.padStart(6)}  ${facts.join('; ')}`;
}

function summarize(all) {
  const share = (part, whole) =>
    `${part.length} of ${whole.length} (${Math.round((100 * part.length) / (whole.length || 1))}%)`;
  const tried = all.filter(({ apart }) => !apart);
  const possible = tried.filter(({ lacking }) => !lacking);
  const passes = tried.filter(({ ok }) => ok);
  const withTests = passes.filter(({ shipsTests, tests }) => shipsTests || tests > 0);
  const rounds = passes.map((result) => result.rounds).sort((a, b) => a - b);
  return [
    `${batch}, ${options.build ? 'through recipegen build' : 'by reading alone'}; ${all.length - tried.length} counted apart`,
    `pass: ${share(passes, tried)}`,
    `pass, of those whose dependencies Debian has: ${share(passes, possible)}`,
    `ran upstream's tests, of the passes that ship some: ${share(
      withTests.filter(({ tests }) => tests > 0),
      withTests,
    )}`,
    `fail with no note that names the cause: ${share(
      tried.filter(({ ok, noted }) => !ok && !noted),
      tried,
    )}`,
    `passes with no note: ${share(
      passes.filter(({ notes }) => notes.length === 0),
      passes,
    )}`,
    ...(options.build ? [`median rounds of a pass: ${rounds[rounds.length >> 1]}`] : []),
    `Logs are in ${work}. Read those of the failures: a package that is misnamed looks like one that Debian lacks.`,
  ].join('\n');
}

mkdirSync(work, { recursive: true });
process.stderr.write((await download()).stderr);
const queue = [...releases];
const results = [];
async function worker() {
  for (let release = queue.shift(); release; release = queue.shift()) {
    const result = await resultOf(release);
    results.push(result);
    console.log(`${release.project.padEnd(31)} ${describe(result)}`);
  }
}
await Promise.all(Array.from({ length: Number(options.jobs) }, worker));
console.log(`\n${summarize(results)}`);
