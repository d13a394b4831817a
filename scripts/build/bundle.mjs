// Bundles the library and the command. In both, each part is set up only when it is used.
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
  // Large and seldom needed, so they load from node_modules.
  external: [
    'undici',
    'fzstd',
    'diff',
    'unzipper',
    'xz-decompress',
    'seek-bzip',
    'packageurl-js',
    'handlebars/dist/cjs/handlebars.js',
  ],
};

await Promise.all([
  build({
    ...common,
    entryPoints: { index: 'src/index.ts', 'bulk-worker': 'src/commands/bulk/worker.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    format: 'esm',
    // The CommonJS dependencies call require() for Node's own modules.
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
    },
  }),
  build({ ...common, entryPoints: ['src/cli/launcher.ts'], outfile: 'dist/recipegen.cjs', format: 'cjs' }),
  // One function, which the launcher calls.
  build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/command.cjs',
    format: 'cjs',
    supported: { 'dynamic-import': false },
    // There is less to read and to check at each start. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: "(function (require, moduleUrl) {'use strict';" },
    footer: { js: '})' },
  }),
]);
chmodSync('dist/recipegen.cjs', 0o755);

// ASCII needs no decoding. esbuild leaves other characters only in regular expressions and comments.
const source = readFileSync('dist/command.cjs', 'utf8').replace(
  /[\u0080-\uffff]/g,
  (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
);
writeFileSync('dist/command.cjs', source);
