// Ships the Fedora target's data.
import { mkdirSync, writeFileSync } from 'node:fs';
import { readMappingsToml } from '../lib/catalogue.mjs';

mkdirSync('dist/data', { recursive: true });
writeFileSync(
  'dist/data/fedora-conventions.json',
  JSON.stringify(readMappingsToml('fedora/conventions.toml')),
);
