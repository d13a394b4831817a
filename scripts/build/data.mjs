// Ships the data in mappings/ that needs no more than a change of format: JSON loads faster than TOML.
import { cpSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { readMappingsToml } from '../lib/catalogue.mjs';
import { shipJson } from '../lib/ship.mjs';

const read = (name) => readMappingsToml(`${name}.toml`);
const namesIn = (folder) =>
  readdirSync(`mappings/${folder}`)
    .filter((file) => file.endsWith('.toml'))
    .map((file) => basename(file, '.toml'));

/** By name in dist/data/. What one run reads together goes into one file. */
const tables = {
  'conda-conventions': read('conda-conventions'),
  'debian-conventions': read('debian/conventions'),
  'fedora-conventions': read('fedora/conventions'),
  'license-texts': read('license-texts'),
  logs: { ...read('logs/builders'), problems: read('logs/problems') },
  ...Object.fromEntries(namesIn('needs').map((name) => [`needs/${name}`, read(`needs/${name}`)])),
  overlays: Object.fromEntries(namesIn('overlays').map((name) => [name, read(`overlays/${name}`)])),
  planning: read('planning'),
  prose: read('prose'),
  reading: read('reading'),
  removed: read('python/removed'),
  tests: {
    ...read('tests/words'),
    obstacles: read('tests/obstacles').obstacle,
    importSigns: read('tests/imports').sign,
    plugins: Object.entries(read('tests/plugins')).map(([project, signs]) => ({ project, ...signs })),
    providers: read('tests/providers'),
  },
};
for (const [name, table] of Object.entries(tables)) shipJson(`data/${name}.json`, table);

/** From mappings/ to dist/. Sorted tables are searched in place, so they need no conversion. */
const copies = {
  'debian/crates.tsv': 'data/debian-crates.tsv',
  'debian/extras.tsv': 'data/debian-extras.tsv',
  'debian/files.tsv': 'data/debian-files.tsv',
  'overlays/patches': 'overlays/patches',
  'python/conda-forge.tsv': 'data/python-conda-forge.tsv',
  'python/debian.tsv': 'data/python-debian.tsv',
  'python/spack.tsv': 'data/python-spack.tsv',
  snapshots: 'snapshots',
};
for (const [from, to] of Object.entries(copies))
  cpSync(`mappings/${from}`, `dist/${to}`, { recursive: true });
