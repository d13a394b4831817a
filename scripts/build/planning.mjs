// Ships the planner's names as JSON, which loads faster than TOML.
import { mkdirSync, writeFileSync } from 'node:fs';
import { readMappingsToml } from '../lib/catalogue.mjs';

mkdirSync('dist/data', { recursive: true });
writeFileSync('dist/data/planning.json', JSON.stringify(readMappingsToml('planning.toml')));
