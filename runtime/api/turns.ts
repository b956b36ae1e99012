/** The order in which asynchronous calls run. */

/** Runs tasks one at a time, in the order they came. */
export class Turns {
  private isBusy = false;
  private readonly waiting = new Set<() => void>();

  /** Starts `task` at once if nothing is ahead of it. If `signal` aborts first, it rejects with `onAbort()`. */
  take<Result>(task: () => Promise<Result>, signal?: AbortSignal, onAbort?: () => unknown): Promise<Result> {
    if (!this.isBusy) return this.run(task);
    return new Promise((resolve, reject) => {
      const start = (): void => {
        signal?.removeEventListener('abort', withdraw);
        resolve(this.run(task));
      };
      const withdraw = (): void => {
        this.waiting.delete(start);
        reject(onAbort?.());
      };
      this.waiting.add(start);
      if (signal?.aborted) withdraw();
      else signal?.addEventListener('abort', withdraw, { once: true });
    });
  }

  /** Settles when no task is left. */
  async drained(): Promise<void> {
    while (this.isBusy) await this.take(async () => {});
  }

  private async run<Result>(task: () => Promise<Result>): Promise<Result> {
    this.isBusy = true;
    try {
      return await task();
    } finally {
      const [next] = this.waiting;
      this.isBusy = this.waiting.delete(next);
      next?.();
    }
  }
}

/** Settles once the host's timers and input have had a turn. Pages delay nested timeouts, so none is used. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    if (typeof MessageChannel !== 'function') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}
