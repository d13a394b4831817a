// Ships the tables on removed APIs, licences and prose as JSON, which loads faster than TOML.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'smol-toml';

const tables = { 'license-texts': 'license-texts', prose: 'prose', removed: 'python/removed' };

mkdirSync('dist/data', { recursive: true });
for (const [name, source] of Object.entries(tables)) {
  const table = parse(readFileSync(`mappings/${source}.toml`, 'utf8'));
  writeFileSync(`dist/data/${name}.json`, JSON.stringify(table));
}
