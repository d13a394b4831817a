// Ships each mappings/needs/NAME.toml as JSON, which is quicker to read.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parse } from 'smol-toml';

const folder = 'mappings/needs';
mkdirSync('dist/data/needs', { recursive: true });
for (const file of readdirSync(folder).filter((each) => each.endsWith('.toml'))) {
  const table = parse(readFileSync(`${folder}/${file}`, 'utf8'));
  writeFileSync(`dist/data/needs/${basename(file, '.toml')}.json`, JSON.stringify(table));
}
