/** The order in which asynchronous calls run. */

/** Runs tasks one at a time, in the order they came. */
export class Turns {
  private isBusy = false;
  private readonly waiting = new Set<() => void>();
  /** A new iterator would step over all that has been deleted. This one must never be run to its end. */
  private readonly order = this.waiting.values();

  /** Starts `task` at once if nothing is ahead of it. If `signal` aborts first, it rejects with `onAbort()`. */
  take<Result>(task: () => Promise<Result>, signal?: AbortSignal, onAbort?: () => unknown): Promise<Result> {
    if (!this.isBusy) return this.run(task);
    return new Promise((resolve, reject) => {
      const start = (): void => {
        this.waiting.delete(start);
        signal?.removeEventListener('abort', withdraw);
        resolve(this.run(task));
      };
      const withdraw = (): void => {
        this.waiting.delete(start);
        reject(onAbort?.());
      };
      if (signal?.aborted) return withdraw();
      signal?.addEventListener('abort', withdraw, { once: true });
      this.waiting.add(start);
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
      this.isBusy = this.waiting.size > 0;
      if (this.isBusy) this.order.next().value?.();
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
