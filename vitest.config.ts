import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// Tests run the sources, which may be newer than the build that names cached readings. So each run has its own cache.
const cacheHome = mkdtempSync(join(tmpdir(), 'recipegen-cache-'));
process.on('exit', () => rmSync(cacheHome, { recursive: true, force: true }));

export default defineConfig({
  // Tests that start the command share two cores in CI; none of them measures time.
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    env: { XDG_CACHE_HOME: cacheHome },
  },
});
