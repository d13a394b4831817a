// npm runs this after it has installed a checkout's dependencies, and before it packs the package.
import { existsSync } from 'node:fs';

// For `npm install --global git+URL`, npm clones the repository but installs none of what the build needs.
if (!existsSync('node_modules/esbuild')) {
  console.error(`recipegen cannot be built here, as npm has not installed its development dependencies.
In a checkout, run "npm ci" first. To install from a git address, pack it first:

  npm install --global "./$(npm pack --silent git+URL)"
`);
  process.exit(1);
}
await import('./build.mjs');
await import('./types.mjs');
