/** The event loop's state: what is waited for, and what is due. A tree of interpreters shares one. */
import type { Completion } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Value } from '../../vm/values/value.js';
import { hostOf } from '../host.js';
import { perTree } from '../interps/family.js';
import type { Notifier } from './notifier.js';
import { Job, Timers } from './timers.js';

/** A script to run at global level. Anything but success is a background error, unless `onFailure` returns true. */
export interface Callback {
  readonly interp: Interpreter;
  readonly script: Value;
  onFailure?(completion: Completion): boolean | void;
}

/** Does its work as it is iterated, yielding each script for the interpreter that waits to run. */
export type Event = Generator<Callback, void, void>;

export interface EventSource {
  isReady(): boolean;
  /** It may no longer be ready by the time the event is run. */
  fire(): Event;
  /** For one that is not ready: whether it undertakes to `rouse` itself before it is. Until then it is not asked. */
  doze?(): boolean;
}

export function now(): number {
  return performance.now();
}

/** The longest delay that `setTimeout` takes. */
export const MAX_DELAY = 2 ** 31 - 1;

export class EventLoop {
  /** The sources. One that was added later has a higher rank. */
  private readonly ranks = new Map<EventSource, number>();
  /** The sources that are not dozing, so that a round costs nothing for an idle connection. */
  private readonly awake = new Set<EventSource>();
  private readonly timers = new Timers();
  private readonly idle = new Set<Job>();
  /** The sources that were found ready and have not had their turn, the next one last. */
  private ready: EventSource[] = [];
  private serial = 0;
  /** Ends each wait that has suspended an interpreter. */
  private readonly sleepers = new Set<() => void>();

  private readonly timerSource: EventSource = {
    isReady: () => this.timeToNextTimer() <= 0,
    fire: () => this.fireTimers(),
  };

  constructor(private readonly notifier: Notifier | undefined) {}

  /** Whether nothing could ever happen. */
  get isEmpty(): boolean {
    return this.ranks.size === 0 && this.idle.size === 0 && this.timers.first === undefined;
  }

  get sources(): Iterable<EventSource> {
    return this.ranks.keys();
  }

  add(source: EventSource): void {
    if (!this.ranks.has(source)) this.ranks.set(source, this.serial++);
    this.awake.add(source);
  }

  remove(source: EventSource): void {
    this.ranks.delete(source);
    this.awake.delete(source);
  }

  rouse(source: EventSource): void {
    if (this.ranks.has(source)) this.awake.add(source);
  }

  /** Schedules an event after a delay in milliseconds, or without one for when the loop is idle. */
  schedule(delay: number | undefined, fire: () => Event): Job {
    const job = new Job(this.serial++, delay === undefined ? 0 : now() + delay, fire);
    if (delay === undefined) this.idle.add(job);
    else this.timers.add(job);
    this.wake();
    return job;
  }

  cancel(job: Job): void {
    this.timers.remove(job);
    this.idle.delete(job);
  }

  timeToNextTimer(): number {
    const { first } = this.timers;
    return first === undefined ? Infinity : first.time - now();
  }

  /** The next event that is due, if any. Each source that is ready has a turn before any has another. */
  nextEvent(): Event | undefined {
    if (this.ready.length === 0) this.findReady();
    return this.ready.pop()?.fire();
  }

  /** As in tclsh, the newest source goes first and the timers last. */
  private findReady(): void {
    const { ready, ranks, awake } = this;
    if (this.timerSource.isReady()) ready.push(this.timerSource);
    for (const source of awake) {
      if (source.isReady()) ready.push(source);
      else if (source.doze?.()) awake.delete(source);
    }
    if (ready.length > 1) ready.sort((one, other) => (ranks.get(one) ?? -1) - (ranks.get(other) ?? -1));
  }

  nextIdleEvent(): Event | undefined {
    return this.idle.size > 0 ? this.fireIdle() : undefined;
  }

  get hasIdleWork(): boolean {
    return this.idle.size > 0;
  }

  /** Jobs that these ones schedule wait for the next round. */
  private *fireTimers(): Event {
    const { serial, timers } = this;
    const time = now();
    for (let job; (job = timers.first) !== undefined && job.time <= time && job.serial < serial;) {
      timers.remove(job);
      yield* job.fire();
    }
  }

  private *fireIdle(): Event {
    const { serial, idle } = this;
    for (const job of idle) {
      if (job.serial >= serial) return;
      idle.delete(job);
      yield* job.fire();
    }
  }

  /** Takes in what has happened to the host's devices. Unless `thoroughly`, the latest news may be missed. */
  poll(thoroughly: boolean): void {
    if (this.ranks.size === 0) return;
    if (thoroughly) this.notifier?.poll();
    else this.notifier?.wait(0);
  }

  /** Blocks the thread until something may have happened. */
  block(milliseconds: number): void {
    if (this.notifier !== undefined) this.notifier.wait(milliseconds);
    else sleep(milliseconds);
  }

  /** Calls `resume` once, from the JavaScript event loop, when something may have happened. Returns its cancellation. */
  listen(milliseconds: number, resume: () => void): () => void {
    const cancel = (): void => {
      clearTimeout(timer);
      stopListening?.();
      this.sleepers.delete(hasten);
    };
    const finish = (): void => {
      cancel();
      resume();
    };
    const hasten = (): void => {
      clearTimeout(timer);
      timer = setTimeout(finish, 0);
    };
    let timer = setTimeout(finish, Math.min(Math.ceil(milliseconds), MAX_DELAY));
    const stopListening = this.notifier?.listen(finish);
    this.sleepers.add(hasten);
    return cancel;
  }

  /** Makes the suspended waits look again, as something other than an event may have changed what they wait for. */
  wake(): void {
    if (this.sleepers.size > 0) for (const hasten of this.sleepers) hasten();
  }
}

/** A page's main thread may not block, so there the only way to wait without suspending is to spin. */
function sleep(milliseconds: number): void {
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  } catch {
    const end = now() + Math.min(milliseconds, 1);
    while (now() < end);
  }
}

export const eventLoopOf = perTree((top) => new EventLoop(hostOf(top).notifier));
