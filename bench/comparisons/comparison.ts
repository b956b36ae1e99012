/** One figure, beside the one that it is to be judged against. Lower is better. */
export interface Comparison {
  readonly name: string;
  readonly unit: string;
  /** What `reference` is the figure of. */
  readonly against: string;
  /** The reference is undefined if it needs a shell that is not installed. */
  measure(): Figures;
}

export interface Figures {
  readonly tclvm: number | undefined;
  readonly reference: number | undefined;
}

/** The bytes in use on the heap, after collecting garbage. The harness runs with `--expose-gc`. */
export function liveHeap(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}
