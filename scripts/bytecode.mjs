// Saves the command's bytecode. V8 compiles a function when it is first called, so the command is run on sample
// projects, and what they called is saved. Loading the bytecode of every function would take three times as long.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { devNull, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { pack } from 'tar-stream';
import { samples } from './bytecode-samples.mjs';

const { code } = transformSync(readFileSync('src/cli/bytecode.ts'), { loader: 'ts' });
const { withChecksum } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

const bundle = resolve('dist/command.cjs');
const source = readFileSync(bundle);
const script = new Script(source.toString('latin1'), { filename: 'command.cjs' });
const start = script.runInThisContext();
const exit = process.exit.bind(process);
const scratch = mkdtempSync(join(tmpdir(), 'recipegen-build-'));

function sdistOf(name, files) {
  const tar = pack();
  for (const [path, text] of Object.entries(files)) tar.entry({ name: `${name}-1.0/${path}` }, text);
  tar.finalize();
  return buffer(tar).then(gzipSync);
}

/** Saves a project as on an index: its page, its sdist, and the metadata of a wheel. */
async function publish(folder, name, files) {
  const [sdist, wheel] = [`${name}-1.0.tar.gz`, `${name}-1.0-py3-none-any.whl`];
  const archive = await sdistOf(name, files);
  const page = [
    { filename: sdist, url: sdist, hashes: { sha256: createHash('sha256').update(archive).digest('hex') } },
    { filename: wheel, url: wheel, hashes: {}, 'core-metadata': true },
  ];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, sdist), archive);
  writeFileSync(join(folder, `${wheel}.metadata`), files['PKG-INFO']);
  writeFileSync(join(folder, 'index.json'), JSON.stringify({ meta: { 'api-version': '1.0' }, files: page }));
}

/** The folder's address on loopback. Where a build may open no socket, the folder itself serves. */
async function serve(folder) {
  const server = createServer(({ url }, response) => {
    const path = join(folder, url.replace(/\/$/, '/index.json'));
    if (existsSync(path)) response.end(readFileSync(path));
    else response.writeHead(404).end();
  });
  try {
    await once(server.listen(0, '127.0.0.1').unref(), 'listening');
    return `http://127.0.0.1:${server.address().port}/`;
  } catch {
    return folder;
  }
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
  const folder = join(scratch, 'index');
  const address = await serve(folder);
  for (const [name, files] of Object.entries(samples)) {
    await publish(join(folder, name), name, files);
    const succeeds = async (index) =>
      (await run('fedora', name, '--index-url', index, '--retries', '0', '-o', scratch)) === 0;
    if (!(await succeeds(address)) && !(await succeeds(folder))) throw new Error(`the sample ${name} failed`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
writeFileSync('dist/command.bytecode', withChecksum(script.createCachedData(), source));
// Idle connections would keep the process alive.
exit(0);
