import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.{js,ts}'],
    exclude: ['tests/browser/**'],
    testTimeout: 120_000,
    maxConcurrency: 2,
  },
});
