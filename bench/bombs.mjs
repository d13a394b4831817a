// Runs the built command on hostile archives: node bench/bombs.mjs [--large SDIST.tar.gz] [WORD...]
//
// Each must be refused with one message, or read, within 10 seconds and 512 MB. A WORD picks the bombs whose
// name has it. --large also reads an ordinary archive made of ten copies of that sdist. Needs Linux, bzip2 and xz.
import { spawnSync } from 'node:child_process';
import { createReadStream, createWriteStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { createGunzip, createGzip } from 'node:zlib';
import tar from 'tar-stream';
import '../scripts/typescript.mjs';

const { bombs } = await import('./bombs/archives.mjs');
const mostSeconds = 10;
const mostMegabytes = 512;
const command = fileURLToPath(new URL('../dist/recipegen.cjs', import.meta.url));
const reportUsage = new URL('bombs/report-usage.mjs', import.meta.url).href;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { large: { type: 'string' } } });
const folder = mkdtempSync(join(tmpdir(), 'recipegen-bombs-'));

/** The cap is checked against the peak resident size, which counts buffers as well as the heap. */
function run(path, patienceSeconds) {
  const start = performance.now();
  const { status, signal, output } = spawnSync(
    process.execPath,
    [
      `--max-old-space-size=${mostMegabytes}`,
      '--import',
      reportUsage,
      command,
      'fedora',
      path,
      '--stdout',
      '--offline',
    ],
    {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
      timeout: patienceSeconds * 1000,
      killSignal: 'SIGKILL',
      maxBuffer: 2 ** 28,
      env: { ...process.env, XDG_CACHE_HOME: mkdtempSync(join(folder, 'cache-')) },
    },
  );
  const { cpuSeconds = Number.NaN, megabytes = Number.NaN } = JSON.parse(output[3] || '{}');
  const lines = output[2].replaceAll(`${folder}/`, '').split('\n');
  return {
    status,
    seconds: (performance.now() - start) / 1000,
    cpuSeconds,
    megabytes,
    orderly: (status === 0 || status === 1) && !lines.some((line) => /^\s+at /.test(line)),
    outcome: signal ?? (status === 0 ? 'read' : lines[0].slice(0, 110)),
  };
}

function report(name, { seconds, cpuSeconds, megabytes, orderly, outcome }, acceptable) {
  const passed = acceptable && orderly && megabytes <= mostMegabytes;
  if (!passed) process.exitCode = 1;
  const figures = `${seconds.toFixed(1)} s (CPU ${cpuSeconds.toFixed(1)}), ${megabytes.toFixed(0)} MB`;
  console.log(`${passed ? 'ok  ' : 'FAIL'} ${name.padEnd(38)} ${figures.padStart(26)}  ${outcome}`);
}

/** Nine copies in subfolders come first, so that the files that matter most are met last. */
async function writeTenfold(sdist, path) {
  const entries = [];
  const extract = tar.extract();
  createReadStream(sdist).pipe(createGunzip()).pipe(extract);
  for await (const entry of extract) entries.push([entry.header, await buffer(entry)]);
  const pack = tar.pack();
  const writing = pipeline(pack, createGzip({ level: 1 }), createWriteStream(path));
  for (let copy = 9; copy >= 0; copy--) {
    for (const [{ name, type, linkname }, content] of entries) {
      const header = { name: copy === 0 ? name : name.replace('/', `/copy${copy}/`), type, linkname };
      await new Promise((resolve) => pack.entry(header, content, resolve));
    }
  }
  pack.finalize();
  await writing;
}

try {
  const path = join(folder, 'bomb-1.0.tar.gz');
  for (const [name, make] of Object.entries(bombs)) {
    if (positionals.length > 0 && !positionals.some((word) => name.includes(word))) continue;
    writeFileSync(path, make());
    const result = run(path, 6 * mostSeconds);
    report(name, result, result.seconds <= mostSeconds);
  }
  if (values.large) {
    await writeTenfold(values.large, path);
    const [once, tenfold] = [run(values.large, 300), run(path, 300)];
    const ratio = tenfold.seconds / once.seconds;
    report('ordinary: the sdist', once, once.status === 0);
    report(
      `ordinary: tenfold, ${ratio.toFixed(1)} times the time`,
      tenfold,
      tenfold.status === 0 && ratio <= 15,
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
