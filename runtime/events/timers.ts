import type { Event } from './loop.js';

/** Something to be done at a time, or when the loop is next idle. */
export class Job {
  /** Its place in the heap of timers, while it is there. */
  index = -1;

  constructor(
    /** Larger for a job that was made later. */
    readonly serial: number,
    readonly time: number,
    readonly fire: () => Event,
  ) {}

  precedes(other: Job): boolean {
    return this.time < other.time || (this.time === other.time && this.serial < other.serial);
  }
}

/** Timers in a binary heap, the earliest first. */
export class Timers {
  private readonly heap: Job[] = [];

  get first(): Job | undefined {
    return this.heap[0];
  }

  add(job: Job): void {
    this.settle(job, this.heap.length);
  }

  remove(job: Job): void {
    const { index } = job;
    if (index < 0) return;
    job.index = -1;
    const last = this.heap.pop() as Job;
    if (last !== job) this.settle(last, index);
  }

  /** Puts a job in the vacancy at `index`, or as far above or below it as the order requires. */
  private settle(job: Job, index: number): void {
    const { heap } = this;
    while (index > 0 && job.precedes(heap[(index - 1) >> 1])) index = this.move((index - 1) >> 1, index);
    for (let child; (child = 2 * index + 1) < heap.length; index = this.move(child, index)) {
      if (child + 1 < heap.length && heap[child + 1].precedes(heap[child])) child++;
      if (!heap[child].precedes(job)) break;
    }
    heap[(job.index = index)] = job;
  }

  private move(from: number, to: number): number {
    (this.heap[to] = this.heap[from]).index = to;
    return from;
  }
}
