/** The lines typed in earlier runs. Each is appended at once, so that a crash or a second REPL loses none. */
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { attemptPosix } from '../../files/posix.js';
import { builtin } from '../../node/builtins.js';

export const HISTORY_SIZE = 1000;

/** A file that cannot be read or written is done without. */
export class HistoryFile {
  private readonly path = process.env.TCLVM_HISTORY ?? `${builtin('os').homedir()}/.tclvm_history`;
  private last: string | undefined = undefined;

  /** Newest first. A file that has grown to twice the size is cut back. */
  load(): string[] {
    const lines = (attemptPosix(() => readFileSync(this.path, 'utf8')) ?? '').split('\n').filter((line) => line !== '');
    const kept = lines.slice(-HISTORY_SIZE);
    if (lines.length > 2 * HISTORY_SIZE) attemptPosix(() => writeFileSync(this.path, `${kept.join('\n')}\n`));
    this.last = kept.at(-1);
    return kept.reverse();
  }

  add(line: string): void {
    if (line.trim() === '' || line === this.last) return;
    this.last = line;
    attemptPosix(() => appendFileSync(this.path, `${line}\n`, { mode: 0o600 }));
  }
}
