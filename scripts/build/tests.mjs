// Ships what we know about test suites as one JSON file, which loads faster than TOML.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'smol-toml';

const read = (name) => parse(readFileSync(`mappings/tests/${name}.toml`, 'utf8'));
mkdirSync('dist/data', { recursive: true });
writeFileSync(
  'dist/data/tests.json',
  JSON.stringify({
    ...read('words'),
    obstacles: read('obstacles').obstacle,
    importSigns: read('imports').sign,
    plugins: Object.entries(read('plugins')).map(([project, signs]) => ({ project, ...signs })),
    providers: read('providers'),
  }),
);
