// Ships conda-forge's conventions as JSON, which loads faster than TOML.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'smol-toml';

mkdirSync('dist/data', { recursive: true });
const conventions = parse(readFileSync('mappings/conda-conventions.toml', 'utf8'));
writeFileSync('dist/data/conda-conventions.json', JSON.stringify(conventions));
