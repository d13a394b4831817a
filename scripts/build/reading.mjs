// Ships what the metadata readers know as JSON, which loads faster than TOML.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'smol-toml';

mkdirSync('dist/data', { recursive: true });
writeFileSync('dist/data/reading.json', JSON.stringify(parse(readFileSync('mappings/reading.toml', 'utf8'))));
