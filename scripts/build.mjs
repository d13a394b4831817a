// Builds dist/: the bundle, and the data and templates that it loads on demand.
import { readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

// Each file in scripts/build/ is one independent step.
const steps = readdirSync('scripts/build').filter((file) => file.endsWith('.mjs'));
await Promise.all(steps.map((file) => import(`./build/${file}`)));
