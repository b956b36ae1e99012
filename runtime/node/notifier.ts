/** Waiting for any of Node's devices. */
import type { Notifier } from '../events/notifier.js';
import { bridge } from './bridge.js';
import { Lull, noteContact } from './lull.js';

/** A stream whose input is waited for, and which the worker is not watching. */
export interface Expected {
  /** Whether input is likely to come at any moment. */
  readonly isConversing: boolean;
  /** Tries to read it. Returns whether there was anything. */
  probe(): boolean;
  /** Has the worker watch it, after which it is no longer `expected`. */
  handOver(): void;
}

/** How often the expected streams are probed before a wait goes to sleep: about as long as the worker's news takes. */
const PROBES_BEFORE_SLEEP = 6;

class NodeNotifier implements Notifier {
  readonly expected = new Set<Expected>();
  private readonly listeners = new Set<() => void>();
  private readonly lull = new Lull();
  /** Whether a notice has come since the last wait. */
  private hasNews = false;

  constructor() {
    bridge.onNews = () => this.noteNews();
  }

  /** Ends the next wait, or those that have suspended. */
  noteNews(): void {
    this.hasNews = true;
    if (this.listeners.size > 0) this.wakeListeners();
  }

  /** For a stream that has been handed over. It may have had input all along. */
  noteWatched(stream: Expected): void {
    this.expected.delete(stream);
    this.lull.end();
  }

  poll(): void {
    bridge.receive(0);
    if (this.lull.holds) return;
    bridge.catchUp();
    this.lull.extend();
  }

  wait(milliseconds: number): void {
    if (milliseconds > 0) noteContact();
    const mustSleep = milliseconds > 0 && !this.hasNews && !this.probeExpected();
    if (mustSleep) this.handOverExpected();
    bridge.receive(mustSleep && !this.hasNews ? milliseconds : 0);
    this.hasNews = false;
  }

  listen(wake: () => void): () => void {
    this.handOverExpected();
    bridge.send();
    bridge.receive(0);
    this.listeners.add(wake);
    if (this.hasNews) this.wakeListeners();
    this.hasNews = false;
    return () => (noteContact(), this.listeners.delete(wake));
  }

  private probeExpected(): boolean {
    const { expected } = this;
    const streams = expected.size > PROBES_BEFORE_SLEEP ? [] : [...expected].filter((stream) => stream.isConversing);
    for (let left = PROBES_BEFORE_SLEEP; streams.length > 0 && left >= streams.length; left -= streams.length) {
      if (streams.some((stream) => stream.probe())) return true;
      bridge.receive(0);
      if (this.hasNews) return true;
    }
    return false;
  }

  private handOverExpected(): void {
    for (const stream of this.expected) stream.handOver();
    if (bridge.isBehind) bridge.queue('closeAsked');
  }

  private wakeListeners(): void {
    for (const wake of this.listeners) setImmediate(() => this.listeners.delete(wake) && wake());
  }
}

export const notifier = new NodeNotifier();
