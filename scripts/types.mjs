// Writes the library's type declarations, to dist/types or the folder that is named.
import { execFileSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.argv[2] ?? 'dist/types';
execFileSync(
  'node_modules/.bin/tsc',
  ['--project', 'tsconfig.json', '--noEmit', 'false', '--outDir', folder],
  { stdio: 'inherit' },
);

// A program need not have Node's types. No public type has a Buffer, but some share a file with one that does.
for (const name of readdirSync(folder, { recursive: true }).filter((each) => each.endsWith('.d.ts'))) {
  const path = join(folder, name);
  writeFileSync(path, readFileSync(path, 'utf8').replace(/\bBuffer\b/g, 'Uint8Array'));
}
// This adds to the AbortSignal of Node's or a browser's types, and stands in for it where there is neither.
appendFileSync(
  join(folder, 'index.d.ts'),
  'declare global { interface AbortSignal { readonly aborted: boolean } }\n',
);
