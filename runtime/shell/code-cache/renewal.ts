/** Has missing or damaged code caches made afresh, by a process that the shell does not wait for. */
import { accessSync, closeSync, constants, lstatSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { builtin } from '../../node/builtins.js';
import { SHARED_FOLDER, cachePath, isPrivate, userFolder } from './files.js';
import { engineStamp, identityOf, tuning } from './identity.js';

/** How long a renewal that has not ended keeps others from starting, in milliseconds. */
const PATIENCE = 600_000;

/** The V8 flags that the writer is given too. Other options may load code, open ports or write files. */
const HARMLESS_FLAG =
  /^--(?:[a-z-]+-(?:size|size-percentage|limit)=\d+|jitless|no-opt|expose-gc|disallow-code-generation-from-strings)$/;

function isUsable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true, mode: folder === SHARED_FOLDER ? 0o755 : 0o700 });
    accessSync(folder, constants.W_OK);
    const status = lstatSync(folder);
    return status.isDirectory() && (folder === SHARED_FOLDER || isPrivate(status));
  } catch {
    return false;
  }
}

/** Throws if another process has the lock. It only saves work: two writers would do no harm. */
function takeLock(path: string): void {
  const held = lstatSync(path, { throwIfNoEntry: false });
  if (held !== undefined && Math.abs(Date.now() - held.mtimeMs) > PATIENCE) rmSync(path);
  closeSync(openSync(path, 'wx', 0o600));
}

export function renewCaches(): void {
  const folder = [SHARED_FOLDER, userFolder()].find((folder) => folder !== undefined && isUsable(folder));
  if (folder === undefined) return;
  takeLock(cachePath(folder, identityOf(tuning.tclvmStampAtStart ?? engineStamp()), 'lock'));
  const options = [...(process.env.NODE_OPTIONS ?? '').split(' '), ...process.execArgv];
  const flags = options.filter((option) => HARMLESS_FLAG.test(option.replaceAll('_', '-')));
  builtin('child_process')
    .spawn(process.execPath, [...flags, `${__dirname}/cache-writer.cjs`, folder], {
      cwd: '/',
      env: { ...process.env, NODE_OPTIONS: undefined },
      stdio: 'ignore',
      detached: true,
      windowsHide: true,
    })
    .on('error', () => undefined)
    .unref();
}
