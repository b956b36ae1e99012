import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, vi } from 'vitest';

const WATCHER = fileURLToPath(new URL('watched-shell.cjs', import.meta.url));

/** Runs a script in the shell of a `dist` folder. Tells which parts it loaded, with a code cache and without. */
export function partsOfRun(dist, script, { node = process.execPath, flags = [], env = {}, ...options } = {}) {
  const { status, stdout, stderr, output } = spawnSync(node, [...flags, WATCHER, join(dist, 'cli.cjs'), '-e', script], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    env: { ...process.env, NODE_OPTIONS: undefined, ...env },
    timeout: 60_000,
    ...options,
  });
  return { status, stdout, stderr, ...JSON.parse(output[3] || '{}') };
}

/** Waits until no cache is being written into a folder. */
export function finishedRenewals(folder) {
  const locks = () => (existsSync(folder) ? readdirSync(folder) : []).filter((name) => name.endsWith('_lock'));
  return vi.waitFor(() => expect(locks()).toEqual([]), { timeout: 60_000 });
}
