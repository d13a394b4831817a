// Saves the command's bytecode. V8 compiles a function when it is first called, so the command is run on sample
// projects, and what they called is saved. Loading the bytecode of every function would take three times as long.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { devNull, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { pack } from 'tar-stream';

const { code } = transformSync(readFileSync('src/cli/bytecode.ts'), { loader: 'ts' });
const { withChecksum } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

/** By the name of the project in each. */
const samples = {
  crcsum: 'examples/crcsum',
  'fetch-kit': 'test/fixtures/hatchling',
  wordcount: 'test/fixtures/old-setup-py',
  zcheck: 'test/fixtures/c-extension',
};

const bundle = resolve('dist/command.cjs');
const source = readFileSync(bundle);
const script = new Script(source.toString(), { filename: 'command.cjs' });
const start = script.runInThisContext();
const scratch = mkdtempSync(join(tmpdir(), 'recipegen-build-'));

function sdistOf(name, folder) {
  const tar = pack();
  tar.entry(
    { name: 'sample/PKG-INFO' },
    `Metadata-Version: 2.2\nName: ${name}\nVersion: 1.0\nLicense: MIT\n`,
  );
  for (const path of readdirSync(folder, { recursive: true }))
    if (statSync(join(folder, path)).isFile())
      tar.entry({ name: `sample/${path}` }, readFileSync(join(folder, path)));
  tar.finalize();
  return buffer(tar).then(gzipSync);
}

/** The command takes its arguments from the process, and ends it. */
function run(...args) {
  return new Promise((ended) => {
    process.argv = [process.execPath, bundle, ...args];
    process.exit = ended;
    start(createRequire(bundle), pathToFileURL(bundle).href);
  });
}

// No setting, index or cache of this machine's takes part.
process.env = { HOME: scratch, PIP_CONFIG_FILE: devNull, UV_NO_CONFIG: '1' };
try {
  for (const [name, folder] of Object.entries(samples)) {
    const index = join(scratch, 'index');
    mkdirSync(join(index, name), { recursive: true });
    writeFileSync(join(index, name, `${name}-1.0.tar.gz`), await sdistOf(name, folder));
    await run('fedora', name, '--index-url', index, '--offline', '--stdout');
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
writeFileSync('dist/command.bytecode', withChecksum(script.createCachedData(), source));
