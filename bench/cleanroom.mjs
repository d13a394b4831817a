// Counts the releases whose unedited debian/ builds, installs and imports in a clean Debian 13.
// docs/building.md has the method. Run `npm run build` first; the clean room needs root.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { namedCause, testsPassed } from './cleanroom/logs.mjs';
import { isRoutine, readReleases, sdistOf } from './corpus.mjs';

const usage = `usage: node bench/cleanroom.mjs CORPUS [options]
  CORPUS          the folder that holds releases.tsv and the cleanroom script
  --list FILE     other releases: project, version and imports columns
  --files DIR     the downloaded sdists, as DIR/PROJECT/FILE
  --only A,B      these projects alone, of any group
  --overlays on|off|both
  --jobs N        builds at a time (2)
  --work DIR      where recipes, logs and results are kept`;

const cache = join(homedir(), '.cache/recipegen-corpus');
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    list: { type: 'string' },
    files: { type: 'string', default: join(cache, 'files') },
    only: { type: 'string' },
    overlays: { type: 'string', default: 'both' },
    jobs: { type: 'string', default: '2' },
    work: { type: 'string', default: join(cache, 'builds') },
  },
});
const [corpus] = positionals;
if (!corpus || !['on', 'off', 'both'].includes(options.overlays)) {
  console.error(usage);
  process.exit(2);
}
const recipegen = fileURLToPath(new URL('../dist/recipegen.cjs', import.meta.url));

function run(command, args, env = {}) {
  return new Promise((done, fail) => {
    execFile(
      command,
      args,
      { env: { ...process.env, ...env }, maxBuffer: 2 ** 26 },
      (error, stdout, stderr) => {
        if (error?.code === 'ENOENT') fail(error);
        else done({ ok: !error, stdout, stderr });
      },
    );
  });
}

function isChosen(release) {
  if (options.only) return options.only.split(',').includes(release.project) && release.imports !== '-';
  return options.list !== undefined || isRoutine(release);
}

/** Of all that a build depends on: a recipe that was built before is not built again. Review notes are comments. */
function digestOf(folder, { imports }) {
  const digest = createHash('sha256').update(imports);
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  for (const path of files.map((entry) => join(entry.parentPath, entry.name)).sort()) {
    const text = readFileSync(path, 'utf8');
    digest
      .update(path.slice(folder.length))
      .update(path.endsWith('/control') ? text.replace(/^#.*\n/gm, '') : text);
  }
  return digest.digest('hex').slice(0, 12);
}

async function build(release, folder) {
  const started = Date.now();
  const args = [sdistOf(options.files, release), join(folder, 'debian'), release.imports, folder];
  const { stdout } = await run(resolve(corpus, 'cleanroom'), args);
  const verdict = /^(?:PASS|FAIL \S+)/m.exec(stdout)?.[0];
  if (!verdict || verdict === 'FAIL set-up') throw new Error(`the clean room did not start: see ${folder}`);
  const seconds = Math.round((Date.now() - started) / 1000);
  const debs = readdirSync(folder).filter((file) => file.endsWith('.deb'));
  const lintianErrors = verdict === 'PASS' ? await lintian(debs.map((file) => join(folder, file))) : [];
  return { verdict, seconds, lintianErrors };
}

async function lintian(debs) {
  const { ok, stdout, stderr } = await run('lintian', ['--allow-root', '--fail-on', 'none', ...debs]);
  if (!ok) throw new Error(`lintian failed: ${stderr}`);
  return stdout.match(/^E: .*/gm) ?? [];
}

async function judge(release, overlays) {
  const draft = join(options.work, `draft-${process.pid}-${release.project}`);
  const flags = ['-o', draft, '--force', '--offline', ...(overlays === 'off' ? ['--no-overlays'] : [])];
  const identity = { DEBFULLNAME: 'Clean Room', DEBEMAIL: 'cleanroom@example.org' };
  const written = await run(
    process.execPath,
    [recipegen, 'debian', sdistOf(options.files, release), ...flags],
    identity,
  );
  if (!written.ok) return { verdict: 'FAIL recipe', seconds: 0, lintianErrors: [], folder: written.stderr };

  const notes = readFileSync(join(draft, 'debian/control'), 'utf8').match(/^#.*/gm)?.join('') ?? '';
  const folder = join(options.work, `${release.project}-${release.version}-${digestOf(draft, release)}`);
  const resultFile = join(folder, 'result.json');
  if (existsSync(resultFile)) {
    rmSync(draft, { recursive: true });
  } else {
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
    writeFileSync(resultFile, JSON.stringify(await build(release, folder)));
  }
  const log = readFileSync(join(folder, 'cleanroom.log'), 'utf8');
  const result = JSON.parse(readFileSync(resultFile, 'utf8'));
  return { ...result, folder, tests: testsPassed(log), cause: namedCause(log, notes) };
}

function describe({ verdict, seconds, tests, cause, lintianErrors, folder }) {
  const passed = tests > 0 ? `${tests} tests` : 'imports only';
  const failed = `${cause ? `a review note names ${cause}` : 'NO NOTE names the cause'}; ${folder}`;
  const lines = [
    `${verdict.padEnd(19)}${`${seconds} s`.padStart(6)}  ${verdict === 'PASS' ? passed : failed}`,
  ];
  return [...lines, ...lintianErrors].join('\n    ');
}

function summarize(results) {
  const passed = results.filter(({ verdict }) => verdict === 'PASS');
  const explained = results.filter(({ verdict, cause }) => verdict !== 'PASS' && cause);
  return [
    `${passed.length} of ${results.length} pass`,
    `upstream's tests ran in ${passed.filter(({ tests }) => tests > 0).length}`,
    `lintian errors in ${passed.filter(({ lintianErrors }) => lintianErrors.length > 0).length}`,
    `a review note names the cause of ${explained.length} of ${results.length - passed.length} failures`,
  ].join('; ');
}

const modes = options.overlays === 'both' ? ['on', 'off'] : [options.overlays];
const results = new Map(modes.map((mode) => [mode, []]));
const queue = readReleases(options.list ?? join(corpus, 'releases.tsv')).filter(isChosen);

async function work() {
  for (let release = queue.shift(); release; release = queue.shift()) {
    let previous;
    for (const mode of modes) {
      const result = await judge(release, mode);
      results.get(mode).push(result);
      const label = mode === 'on' ? release.project : `${release.project} --no-overlays`;
      if (result.folder !== previous) console.log(`${label.padEnd(34)}${describe(result)}`);
      previous = result.folder;
    }
  }
}

await Promise.all(Array.from({ length: Number(options.jobs) }, work));
console.log(`\n${(await run('lintian', ['--version'])).stdout.trim()}`);
for (const [mode, list] of results)
  console.log(`${mode === 'on' ? 'default flags' : '--no-overlays'}: ${summarize(list)}`);
