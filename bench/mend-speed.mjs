// Times "recipegen mend" on a 100 MB log against "gzip -1" of it. Needs gzip and GNU time.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const usage = `usage: node bench/mend-speed.mjs [LOG...]
  The logs are repeated to 100 MB. Without any, it is a log of compiler commands and warnings.`;
if (process.argv.includes('--help')) {
  console.log(usage);
  process.exit(0);
}

const size = 100e6;
const runs = 3;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const work = mkdtempSync(join(tmpdir(), 'recipegen-mend-speed-'));

function compilerLog() {
  const step = (n) => `gcc -O2 -Wall -fPIC -Iinclude -c src/part${n}.c -o build/src/part${n}.o
src/part${n}.c:${(n * 37) % 900}:${n % 70}: warning: unused variable 'count${(n * 7919) % 10007}' [-Wunused-variable]
`;
  return Buffer.from(Array.from({ length: 20_000 }, (_, n) => step(n)).join(''));
}

/** Seconds on the clock and of CPU, and megabytes. */
function timed(command) {
  const report = join(work, 'time');
  const { status } = spawnSync('time', ['-o', report, '-f', '%e %U %S %M', ...command], { stdio: 'ignore' });
  if (status === null || status > 1) throw new Error(`${command[0]} failed`);
  const [clock, user, system, kilobytes] = readFileSync(report, 'utf8')
    .trim()
    .split('\n')
    .at(-1)
    .split(' ')
    .map(Number);
  return { clock, cpu: user + system, megabytes: kilobytes / 1000 };
}

try {
  const given = process.argv.slice(2).map((path) => readFileSync(path));
  const log = join(work, 'log');
  const ending = Buffer.from(
    '\nExecuting(%build)\nlast.c:1:1: fatal error: zlib.h: No such file or directory\n',
  );
  writeFileSync(
    log,
    Buffer.concat([Buffer.alloc(size, given.length > 0 ? Buffer.concat(given) : compilerLog()), ending]),
  );
  const sdist = join(work, 'project.tar.gz');
  execFileSync('tar', ['-C', here('../test/fixtures'), '-czf', sdist, 'flit']);

  const results = { mend: [], gzip: [] };
  for (let run = 0; run < runs; run++) {
    const output = join(work, `out-${run}`);
    results.mend.push(
      timed([
        process.execPath,
        here('../dist/recipegen.cjs'),
        'mend',
        'debian',
        sdist,
        '--log',
        log,
        '-o',
        output,
      ]),
    );
    if (!readFileSync(join(output, 'recipegen.toml'), 'utf8').includes('zlib'))
      throw new Error("mend missed the log's last line");
    results.gzip.push(timed(['gzip', '-1', '-c', log]));
  }
  const median = (name, key) => results[name].map((result) => result[key]).sort((a, b) => a - b)[runs >> 1];
  for (const key of ['clock', 'cpu']) {
    const [mend, gzip] = [median('mend', key), median('gzip', key)];
    console.log(
      `${key}: mend ${mend.toFixed(2)} s, gzip -1 ${gzip.toFixed(2)} s, ratio ${(mend / gzip).toFixed(2)}`,
    );
  }
  console.log(`memory: ${Math.round(median('mend', 'megabytes'))} MB`);
} finally {
  rmSync(work, { recursive: true });
}
