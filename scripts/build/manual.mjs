// Writes the man page from the commands' definitions.
import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ship } from '../lib/ship.mjs';

// The definitions are enough: what a command loads when it runs is left out.
const definitionsOnly = {
  name: 'definitions-only',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ kind }) =>
      kind === 'dynamic-import' ? { external: true } : undefined,
    ),
};
const outfile = resolve('dist/manual.mjs');
await build({
  entryPoints: ['src/cli/manual.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  plugins: [definitionsOnly],
});
const { manualPage } = await import(pathToFileURL(outfile));
rmSync(outfile);
ship('man/recipegen.1', manualPage(JSON.parse(readFileSync('package.json', 'utf8')).version));
