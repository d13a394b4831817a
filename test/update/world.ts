import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { check } from '../../src/commands/check/index.js';
import { update } from '../../src/commands/update/index.js';
import { contentsOf } from '../bulk/world.js';
import { makeSdist, sha256 } from '../helpers/archives.js';
import { startCommand } from '../helpers/command.js';
import { startIndex } from '../helpers/index-server.js';
import { demoProject, fixedOptions, scratchFolder } from '../helpers/recipes.js';

export const pypi = 'https://index.example/packages/source/d/demo';

/** A release of `demo`. `build` are its build requirements, and `project` further lines of [project]. */
export function release(
  version: string,
  {
    requires = [],
    build = ['setuptools'],
    backend = 'setuptools.build_meta',
    project = '',
    tables = '',
    files = {},
    stem = 'demo',
  } = {},
) {
  const tree = demoProject({
    project: `version = "${version}"\ndependencies = ${JSON.stringify(requires)}\n${project}`,
    tables: `${tables}\n[build-system]\nrequires = ${JSON.stringify(build)}\nbuild-backend = "${backend}"`,
    files,
  });
  const kept = Object.fromEntries(Object.entries(tree).filter(([, content]) => content !== undefined));
  const content = makeSdist(`${stem}-${version}`, kept);
  return { filename: `${stem}-${version}.tar.gz`, content, hash: sha256(content) };
}

/** Recipe files in a folder, and an index on loopback that has the releases. */
export async function worldWith(files: Record<string, string | Buffer>, ...releases) {
  const index = await startIndex(releases.map(({ filename, content }) => ({ filename, content })));
  const [folder, cacheDir] = [scratchFolder(), scratchFolder()];
  const write = (path: string, content: string | Buffer) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  };
  for (const [path, content] of Object.entries(files)) write(path, content);
  const options = { maintainer: fixedOptions.maintainer, indexUrl: index.url, cacheDir, retries: 0 };
  return {
    index,
    folder,
    write,
    files: () => contentsOf(folder),
    update: (more = {}) => update(folder, { ...options, ...more }),
    check: (more = {}) => check(folder, { ...options, ...more }),
    run: (...args: string[]) =>
      startCommand([...args, '--index-url', index.url, '--cache-dir', cacheDir], { cwd: folder }).done,
  };
}

/** Updates one file from 1.0 to 2.0. `HASH` stands for the right checksum on both sides. */
export async function updated(path: string, text: string, old = {}, fresh = {}, others = {}) {
  const releases = [release('1.0', old), release('2.0', fresh)];
  const world = await worldWith({ [path]: text.replace('HASH', releases[0].hash), ...others }, ...releases);
  const { notes } = await world.update();
  const files = world.files();
  const result = releases.reduce((each, { hash }) => each.replace(hash, 'HASH'), files[path]);
  return {
    text: result,
    files,
    notes: notes.map(({ code, line, message }) => `${line} ${code}: ${message}`),
  };
}
