/**
 * Hearing Ctrl-C while this thread is busy. Signal listeners need the event loop, so a worker waits inside a script
 * that has `breakOnSigint`, and raises a shared flag each time that is broken off.
 */
import { builtin } from './builtins.js';

/** The places in the shared array. */
const READY = 0;
const PRESSED = 1;
const START_TIMEOUT = 60_000;

/** The outer script keeps the signal handled while the inner one starts again. */
const WATCHER = `
const { workerData: flags } = require('node:worker_threads');
const { runInThisContext } = require('node:vm');
const raise = (place) => (Atomics.store(flags, place, 1), Atomics.notify(flags, place));
const watch = (script) => {
  for (;;) try { runInThisContext(script, { breakOnSigint: true }); } catch { raise(${PRESSED}); }
};
const sleep = () => (raise(${READY}), Atomics.wait(flags, ${READY}, 1));
Object.assign(globalThis, { watch, sleep });
watch('watch("for (;;) sleep()")');
`;

class Interrupts {
  private flags: Int32Array | undefined = undefined;
  private handler: (() => void) | undefined = undefined;

  /** From now on Ctrl-C does not end the process: the next `heed` calls `handler`, which may throw. */
  listen(handler: () => void): void {
    this.handler = handler;
    if (this.flags !== undefined) return;
    const flags = (this.flags = new Int32Array(new SharedArrayBuffer(8)));
    const options = { eval: true, workerData: flags, execArgv: [], stdout: true, stderr: true };
    new (builtin('worker_threads').Worker)(WATCHER, options).unref();
    Atomics.wait(flags, READY, 0, START_TIMEOUT);
  }

  /** How long a wait may last before it must `heed`, in milliseconds. */
  get period(): number {
    return this.flags === undefined ? Infinity : 20;
  }

  /** Forgets any Ctrl-C so far. */
  clear(): void {
    if (this.flags !== undefined) Atomics.store(this.flags, PRESSED, 0);
  }

  /** Acts on a Ctrl-C. After a system call that a signal has cut short, give the worker `patience` milliseconds. */
  heed(patience = 0): void {
    const { flags } = this;
    if (flags === undefined) return;
    if (patience > 0) Atomics.wait(flags, PRESSED, 0, patience);
    if (Atomics.exchange(flags, PRESSED, 0) !== 0) this.handler?.();
  }
}

/** Signals belong to the process, so there is one. */
export const interrupts = new Interrupts();
