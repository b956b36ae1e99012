/** The port and the memory that join the threads, as the interpreter's thread uses them. */
import type { MessagePort } from 'node:worker_threads';
import { builtin } from '../builtins.js';
import { Counter, type Message, type Request, type Shared } from './protocol.js';

/** Times are in milliseconds. This is the last resort for a worker that neither starts nor is seen to end. */
const START_TIMEOUT = 30_000;

/** How long the worker may be silent before it is checked for. Node's events cannot come while this thread blocks. */
const HEARTBEAT = 250;

/** What a look that does not wait counts for, so that a loop that only polls checks too. */
const GLANCE = 0.01;

const MOST_CLOSINGS = 256;

export function newShared(): Shared {
  const integers = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * count));
  return { counters: integers(Counter.Count), closings: integers(2 * MOST_CLOSINGS) };
}

export class Line {
  /** The count of messages when they were last taken in. */
  private seen = 0;
  private silence = 0;
  private readonly counters: Int32Array;
  private readonly closings: Int32Array;
  private isOpen = true;
  /** What `postMessage` returns. Node's gives something else once the port has learnt that its other end is gone. */
  private readonly receipt: unknown;

  constructor(
    private readonly port: MessagePort,
    { counters, closings }: Shared,
    private readonly dispatch: (message: Message | undefined) => void,
  ) {
    this.counters = counters;
    this.closings = closings;
    this.receipt = port.postMessage([]);
    port.on('message', (messages: Message[]) => messages.forEach(dispatch)).on('close', () => this.end());
    port.unref();
  }

  /** How many sockets the worker has yet to close. */
  get backlog(): number {
    const { counters } = this;
    return (counters[Counter.ClosingsAsked] - Atomics.load(counters, Counter.ClosingsDone)) | 0;
  }

  /**
   * Waking the worker costs several times as much as closing a socket, so it is left to find that out if it will.
   * Returns false if the ring is full.
   */
  closeSoon(id: number, isHalf: boolean): boolean {
    const { counters, closings } = this;
    if (this.backlog === MOST_CLOSINGS) return false;
    closings.set([id, Number(isHalf)], (2 * counters[Counter.ClosingsAsked]) & (closings.length - 1));
    Atomics.add(counters, Counter.ClosingsAsked, 1);
    if (!Atomics.load(counters, Counter.IsLooking)) this.send([]);
    return true;
  }

  send(requests: readonly Request[]): void {
    if ((this.port.postMessage(requests) as unknown) !== this.receipt) this.end();
  }

  receive(milliseconds: number): void {
    if (!this.isOpen) return;
    const time = Math.min(milliseconds, HEARTBEAT);
    if (time > 0) Atomics.wait(this.counters, Counter.Messages, this.seen, time);
    if (this.hasMail) return this.takeMail();
    if ((this.silence += time + GLANCE) < HEARTBEAT) return;
    this.takeMail();
    this.send([]);
  }

  /** Returns whether it came to life. */
  awaitStart(): boolean {
    const deadline = performance.now() + START_TIMEOUT;
    while (this.isOpen && this.seen === 0 && performance.now() < deadline) this.receive(Infinity);
    if (this.seen === 0) this.end();
    return this.isOpen;
  }

  private get hasMail(): boolean {
    return Atomics.load(this.counters, Counter.Messages) !== this.seen;
  }

  private takeMail(): void {
    const { receiveMessageOnPort } = builtin('worker_threads');
    this.seen = Atomics.load(this.counters, Counter.Messages);
    this.silence = 0;
    for (let next; (next = receiveMessageOnPort(this.port)) !== undefined;) next.message.forEach(this.dispatch);
  }

  private end(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.port.close();
    this.dispatch(undefined);
  }
}
