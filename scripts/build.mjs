// Builds dist/: the bundle, and the data and templates that it loads on demand.
import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

// Each file in scripts/build/ is one independent step.
const steps = readdirSync('scripts/build').filter((file) => file.endsWith('.mjs'));
await Promise.all(steps.map((file) => import(`./build/${file}`)));

// This one runs the command, so it comes last. What the command prints is shown only if the step fails.
execFileSync(process.execPath, ['scripts/bytecode.mjs'], { stdio: 'pipe' });
