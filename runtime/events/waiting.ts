/** Running the event loop. It is written as steps, so that it and its handlers can suspend the interpreter. */
import type { Outcome } from '../../vm/commands/command.js';
import { Code, type Completion } from '../../vm/completion.js';
import { type Interpreter, type Steps, perInterpreter } from '../../vm/interpreter.js';
import { toCompletion } from '../../vm/limits.js';
import type { Value } from '../../vm/values/value.js';
import { carryOver } from '../interps/crossing.js';
import { familyOf } from '../interps/family.js';
import { reportInBackground } from './background-errors.js';
import { type Callback, type Event, eventLoopOf } from './loop.js';

export type Work<Result = void> = Generator<Outcome, Result, Value>;

/** Arranges for `resume` to be called once, from the JavaScript event loop. Returns what cancels that. */
export type Wakeup = (resume: () => void) => () => void;

/** How often a wait lets limits and interrupts take effect, if there are any, in milliseconds. */
const POLL_PERIOD = 10;

const suspension = perInterpreter<{ wakeup?: Wakeup }>(() => ({}));

/**
 * For whoever drives a suspended interpreter: what it waits for, if a wait for events suspended it. Once that calls
 * `resume`, the driver sets `pending` to any value and goes on. To abort, it cancels and sets a completion instead.
 */
export function takeWakeup(interp: Interpreter): Wakeup | undefined {
  const state = suspension(interp);
  const { wakeup } = state;
  state.wakeup = undefined;
  return wakeup;
}

/** Lets limits and interrupts take effect. */
export function* heedLimits(interp: Interpreter): Work {
  if (interp.pollers.length === 0) return;
  interp.poll();
  if (interp.suspended) yield null;
}

/** Waits until something may have happened, for no longer than `milliseconds`. It suspends if it can. */
export function* pause(interp: Interpreter, milliseconds: number): Work {
  const loop = eventLoopOf(interp);
  const time = Math.max(interp.pollers.length > 0 ? Math.min(milliseconds, POLL_PERIOD) : milliseconds, 0);
  if (interp.canSuspend) {
    suspension(interp).wakeup = (resume) => loop.listen(time, resume);
    yield interp.suspend();
  } else loop.block(time);
  yield* heedLimits(interp);
}

/** Blocks the thread until something has happened to a device. Limits and interrupts can end the wait. */
export function blockUntil(interp: Interpreter, isDone: () => boolean): void {
  while (!isDone()) {
    const isLimited = interp.pollers.length > 0 && !familyOf(interp).isDisposed;
    eventLoopOf(interp).block(isLimited ? POLL_PERIOD : Infinity);
    if (isLimited) interp.poll();
  }
}

/** Runs steps that `yield` in Tcl cannot cross, as in tclsh, though suspending still can. */
export function withoutYield(interp: Interpreter, work: Work): null {
  function* guarded(): Steps {
    const shift = interp.canSuspend ? 1 : 0;
    interp.barriers++;
    interp.suspendableAt += shift;
    try {
      yield* work;
      return '';
    } finally {
      interp.barriers--;
      interp.suspendableAt -= shift;
    }
  }
  return interp.steps(guarded());
}

/** Runs an event's scripts on behalf of `waiter`. */
export function* runEvent(waiter: Interpreter, event: Event): Work {
  for (const callback of event) {
    const { interp, script } = callback;
    if (familyOf(interp).isDisposed) continue;
    try {
      if (interp === waiter) yield interp.evalScript(script, undefined, interp.root);
      else interp.eval(script, interp.root);
    } catch (thrown) {
      fail(waiter, callback, toCompletion(thrown));
    }
  }
}

function fail(waiter: Interpreter, callback: Callback, completion: Completion): void {
  if (completion.fatal && carryOver(waiter, callback.interp, completion).fatal) throw completion;
  if (completion.code === Code.Ok || callback.onFailure?.(completion)) return;
  reportInBackground(callback.interp, completion);
}

/** Runs one event or round of idle jobs, if there is any. Returns whether there was. */
export function* runOneEvent(interp: Interpreter, willWait: boolean): Work<boolean> {
  const loop = eventLoopOf(interp);
  loop.poll(false);
  let event = loop.nextEvent();
  if (event === undefined && (!willWait || loop.hasIdleWork)) {
    loop.poll(true);
    event = loop.nextEvent() ?? loop.nextIdleEvent();
  }
  if (event === undefined) return false;
  yield* runEvent(interp, event);
  yield* heedLimits(interp);
  return true;
}

/** Runs events until `isDone`. Returns false if it gave up, as nothing could ever happen. */
export function* runEventsUntil(interp: Interpreter, isDone: () => boolean): Work<boolean> {
  const loop = eventLoopOf(interp);
  while (!isDone()) {
    if (yield* runOneEvent(interp, true)) continue;
    if (loop.isEmpty && interp.pollers.length === 0) return false;
    yield* pause(interp, loop.timeToNextTimer());
  }
  return true;
}

export function* runIdleJobs(interp: Interpreter): Work {
  for (let event; (event = eventLoopOf(interp).nextIdleEvent()) !== undefined;) {
    yield* runEvent(interp, event);
    yield* heedLimits(interp);
  }
}
