import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { bulk } from '../../src/index.js';
import { makeSdist } from '../helpers/archives.js';
import { startCommand } from '../helpers/command.js';
import { startIndex } from '../helpers/index-server.js';
import { demoProject, fixedOptions, scratchFolder } from '../helpers/recipes.js';

export function releaseOf(name: string, version: string, project = '') {
  const stem = `${name.replaceAll('-', '_')}-${version}`;
  const files = demoProject({ project: `name = "${name}"\nversion = "${version}"\n${project}` });
  return { filename: `${stem}.tar.gz`, content: makeSdist(stem, files) };
}

/** Every file below a folder, by path. */
export function contentsOf(folder: string) {
  if (!existsSync(folder)) return {};
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'utf8')]));
}

/** An index on loopback, a manifest, a cache and an output folder. */
export async function worldWith(releases, packages: string[], targets = ['fedora']) {
  const index = await startIndex(releases);
  const folder = scratchFolder();
  const [manifest, output, cacheDir] = ['manifest.toml', 'out', 'cache'].map((name) => join(folder, name));
  const list = (sources: string[], more = '') =>
    writeFileSync(
      manifest,
      `targets = ${JSON.stringify(targets)}\npackages = ${JSON.stringify(sources)}\n${more}`,
    );
  list(packages);
  const read = (path: string) => readFileSync(join(output, path), 'utf8');
  const write = (path: string, text: string) => {
    mkdirSync(dirname(join(output, path)), { recursive: true });
    writeFileSync(join(output, path), text);
  };
  const flags = [
    '--index-url',
    index.url,
    '--cache-dir',
    cacheDir,
    '--retries',
    '0',
    '--maintainer',
    fixedOptions.maintainer,
  ];
  return {
    index,
    folder,
    manifest,
    output,
    list,
    read,
    write,
    publish: (...release) => releases.push(releaseOf(...release)),
    edit: (path: string, from: string | RegExp, to: string) => write(path, read(path).replace(from, to)),
    run: (options = {}, path = manifest) =>
      bulk(path, { ...fixedOptions, indexUrl: index.url, cacheDir, output, retries: 0, ...options }),
    start: (...args: string[]) => startCommand(['bulk', manifest, '-o', output, ...flags, ...args]),
  };
}

export const statusesOf = ({ packages }) =>
  Object.fromEntries(packages.map(({ name, status }) => [name, status]));
