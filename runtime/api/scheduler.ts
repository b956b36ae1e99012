/** Asynchronous calls: whose turn it is, and driving an interpreter that suspends. */
import type { Completion } from '../../vm/completion.js';
import type { Frame } from '../../vm/frame.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import type { Value } from '../../vm/values/value.js';
import { MAX_DELAY, now } from '../events/loop.js';
import { type Wakeup, takeWakeup } from '../events/waiting.js';
import { onDispose } from '../interps/family.js';
import { type Call, interruption } from './call.js';
import { toTclError } from './errors.js';
import { type Session, type Task, sessionOf } from './session.js';
import { Turns, nextTask } from './turns.js';
import { type Visit, tracker } from './visits.js';

/** How long a script computes before the host's event loop has a turn. */
const SLICE_MILLISECONDS = 8;

/** What a host function has promised. */
interface Promised {
  readonly visit: Visit;
  /** Never rejects. It gives what the function returned or threw, converted when that is called. */
  readonly outcome: Promise<() => Value | Completion>;
}

class Scheduler {
  readonly #interp: Interpreter;
  readonly #session: Session;
  readonly #turns = new Turns();
  /** Those that have started, outermost first. Each but the last waits for a host function. */
  readonly #calls: Call[] = [];
  #promised: Promised | undefined;
  #deferred = 0;

  constructor(interp: Interpreter) {
    this.#interp = interp;
    this.#session = sessionOf(interp);
    onDispose(interp, () => this.#calls.forEach((call) => call.stop('dispose')));
  }

  /** Calls a host function, in such a way that what it calls back is known to come from it. */
  visit<Result>(call: Call, work: (visit: Visit) => Result): Result {
    let outer = tracker.current();
    while (outer !== undefined && outer.turns === undefined) outer = outer.outer;
    const visit: Visit = { interp: this.#interp, call, outer, turns: undefined };
    return tracker.run(visit, () => work(visit));
  }

  /** Suspends the interpreter until a host function's promise settles. */
  suspendFor(visit: Visit, outcome: Promised['outcome']): null {
    visit.turns = new Turns();
    this.#promised = { visit, outcome };
    return this.#interp.suspend();
  }

  /** Runs a task in its turn. One that a host function asks for runs while the script waits for that function. */
  async run(task: Task, signal?: AbortSignal, visit = tracker.current(), scope?: Frame): Promise<unknown> {
    const interp = this.#interp;
    // Code of the interpreter may be on the stack, and must first end or suspend. No later call may overtake this one.
    if (this.#session.supervisor.call !== undefined || interp.frame !== interp.root || this.#deferred > 0) {
      this.#deferred++;
      await undefined;
      this.#deferred--;
    }
    let host = visit;
    while (host !== undefined && (host.interp !== interp || host.turns === undefined)) host = host.outer;
    const aborted = (): unknown => toTclError(interruption(interp, 'abort', signal?.reason));
    if (signal?.aborted) throw aborted();
    const start = (): Promise<unknown> => this.#perform(task, signal, host?.call, host === visit ? scope : undefined);
    return (host?.turns ?? this.#turns).take(start, signal, aborted);
  }

  async #perform(task: Task, signal?: AbortSignal, outer?: Call, scope = this.#interp.root): Promise<unknown> {
    const session = this.#session;
    session.requireAlive();
    const call = session.newCall(outer);
    const stopListening = listenForStops(call, signal, outer);
    if (this.#calls.push(call) === 1) tracker.use?.(1);
    session.supervisor.hold();
    try {
      const ending = await this.#drive(call, task, scope);
      return session.enter(call, () => session.conclude(call, task, ending, outer === undefined));
    } finally {
      session.supervisor.release();
      this.#calls.pop();
      if (this.#calls.length === 0) tracker.use?.(-1);
      stopListening();
    }
  }

  /** The asynchronous form of `Interpreter.complete`. */
  async #drive(call: Call, task: Task, scope: Frame): Promise<Value | Completion> {
    const interp = this.#interp;
    const { frame, pending, suspended, suspendableAt, coroutine } = interp;
    const barrier = interp.pushContinuation(() => '', scope);
    Object.assign(interp, { pending: undefined, suspended: false, suspendableAt: ++interp.barriers });
    call.sliceEnd = now() + SLICE_MILLISECONDS;
    try {
      if (call.reason !== undefined) return interruption(interp, call.reason, call.cause);
      this.#session.enter(call, () => interp.begin(task.start));
      for (;;) {
        const result = this.#session.advance(call, barrier, coroutine);
        if (!interp.suspended) return result ?? (interp.pending as Completion);
        await this.#wait(call);
        interp.suspended = false;
      }
    } finally {
      interp.barriers--;
      Object.assign(interp, { frame, pending, suspended, suspendableAt });
    }
  }

  /** Waits for whatever suspended the interpreter, and leaves the outcome pending. */
  async #wait(call: Call): Promise<void> {
    const interp = this.#interp;
    const promised = this.#promised;
    const wakeup = takeWakeup(interp);
    this.#promised = undefined;
    const outcome = promised ? await untilKept(call, promised) : wakeup && (await untilWoken(call, wakeup));
    if (now() >= call.sliceEnd) {
      await nextTask();
      call.sliceEnd = now() + SLICE_MILLISECONDS;
    }
    if (call.reason === undefined) interp.pending = outcome?.() ?? interp.pending;
    else if (promised ?? wakeup) interp.pending = interruption(interp, call.reason, call.cause);
    else interp.pollWithin(-1);
  }
}

export const schedulerOf = perInterpreter((interp) => new Scheduler(interp));

/** Returns what undoes it. */
function listenForStops(call: Call, signal: AbortSignal | undefined, outer: Call | undefined): () => void {
  const abort = (): void => call.stop('abort', signal?.reason);
  const follow = (): void => outer?.reason && call.stop(outer.reason, outer.cause);
  signal?.addEventListener('abort', abort);
  outer?.signal.addEventListener('abort', follow);
  follow();
  const delay = Math.ceil(call.deadline - now());
  const timer = delay < MAX_DELAY ? setTimeout(() => call.stop('time'), delay) : undefined;
  return () => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    outer?.signal.removeEventListener('abort', follow);
  };
}

/** Settles when `wakeup` resumes, or the call is stopped. */
async function untilWoken(call: Call, wakeup: Wakeup): Promise<() => Value> {
  let cancel: (() => void) | undefined;
  if (call.reason === undefined) await new Promise<void>((resolve) => (cancel = wakeup((call.wake = resolve))));
  cancel?.();
  return () => '';
}

/** The script goes on only after the calls that the function made, since their frames are on top of its own. */
async function untilKept(call: Call, { visit, outcome }: Promised): Promise<(() => Value | Completion) | void> {
  const kept = await new Promise<(() => Value | Completion) | void>((resolve) => {
    call.wake = resolve;
    if (call.reason === undefined) void outcome.then(resolve);
    else resolve();
  });
  const { turns } = visit;
  visit.turns = undefined;
  await turns?.drained();
  return kept;
}
