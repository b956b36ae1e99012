/** One call from JavaScript into an interpreter, and what can stop it. */
import type { Completion } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Interruption } from '../interps/crossing.js';

export type StopReason = 'time' | 'memory' | 'abort' | 'dispose';

const STOPS: Readonly<Record<StopReason, readonly [message: string, ...errorCode: string[]]>> = {
  time: ['time limit exceeded', 'TCL', 'LIMIT', 'TIME'],
  memory: ['memory limit exceeded', 'TCL', 'LIMIT', 'MEMORY'],
  abort: ['eval canceled', 'TCL', 'CANCEL', 'ABORT'],
  dispose: ['attempt to call eval in deleted interpreter', 'TCL', 'IDELETE'],
};

export function interruption(interp: Interpreter, reason: StopReason, cause?: unknown): Completion {
  return Object.assign(new Interruption(interp, ...STOPS[reason]), { cause });
}

export class Call {
  /** Once it is set, every poll fails, so a host function cannot keep the script going by swallowing the error. */
  reason: StopReason | undefined = undefined;
  cause: unknown = undefined;
  /** When an asynchronous call should next let the host's event loop run. */
  sliceEnd = Infinity;
  /** Ends the wait that it is suspended in. */
  wake: (() => void) | undefined = undefined;
  private controller: AbortController | undefined = undefined;

  /** @param deadline On the clock of `performance.now`. */
  constructor(readonly deadline: number) {}

  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.reason !== undefined) this.controller.abort(this.cause);
    return this.controller.signal;
  }

  stop(reason: StopReason, cause?: unknown): void {
    if (this.reason !== undefined) return;
    this.reason = reason;
    this.cause = cause;
    this.wake?.();
    this.controller?.abort(cause);
  }
}
