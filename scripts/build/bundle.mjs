// Bundles the command and the library, split so that each part loads only when it is used.
import { chmodSync } from 'node:fs';
import { build } from 'esbuild';

await build({
  entryPoints: { recipegen: 'src/cli/main.ts', index: 'src/index.ts', 'bulk-worker': 'src/bulk/worker.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  // unzipper can read from S3; we never ask it to.
  external: ['@aws-sdk/client-s3'],
  // The CommonJS dependencies call require() for Node's own modules.
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
chmodSync('dist/recipegen.js', 0o755);
