import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));

/** Runs the built shell to its end. The options are those of `spawnSync`. */
export function tclvm(args, options = {}) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8', ...options.env };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
    timeout: 60_000,
    ...options,
    env,
  });
  return { status, stdout, stderr };
}

/** Sets `deep` to a list that is nested too deeply to have a text. */
export const DEEP_LIST = 'set deep x; for {set i 0} {$i < 50000} {incr i} {set deep [list $deep y]}';
