// Gathers mappings/overlays/NAME.toml into one table, so that a run opens one file. Their patches go beside it.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'smol-toml';

const folder = 'mappings/overlays';
const files = readdirSync(folder).filter((file) => file.endsWith('.toml'));
const overlays = files.map((file) => [
  file.slice(0, -'.toml'.length),
  parse(readFileSync(`${folder}/${file}`, 'utf8')),
]);
cpSync(`${folder}/patches`, 'dist/overlays/patches', { recursive: true });
mkdirSync('dist/data', { recursive: true });
writeFileSync('dist/data/overlays.json', JSON.stringify(Object.fromEntries(overlays)));
