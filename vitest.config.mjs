import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.{js,ts}'],
    exclude: ['tests/browser/**'],
    testTimeout: 120_000,
    maxConcurrency: 2,
    // Node loads the built package, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
