// Ships the patterns for builders' logs as one JSON file, which loads faster than TOML.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'smol-toml';

const read = (name) => parse(readFileSync(`mappings/logs/${name}.toml`, 'utf8'));
mkdirSync('dist/data', { recursive: true });
writeFileSync('dist/data/logs.json', JSON.stringify({ ...read('builders'), problems: read('problems') }));
