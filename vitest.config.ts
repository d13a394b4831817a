import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests that start the command share two cores in CI; none of them measures time.
  test: { include: ['test/**/*.test.ts'], testTimeout: 60_000, hookTimeout: 60_000 },
});
