import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';

test('the browser build is at most 230 kB gzipped', () => {
  expect(gzipSync(readFileSync('dist/browser.js')).length).toBeLessThanOrEqual(230_000);
});
