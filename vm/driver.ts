import { INVOCATION } from './bytecode.js';
import { Completion } from './completion.js';
import type { Coroutine } from './coroutine.js';
import { execute } from './dispatch.js';
import type { Continuation, Frame } from './frame.js';
import { NONE } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import { startTiering } from './jit/tiering.js';
import { toCompletion } from './limits.js';
import { assign } from './operands.js';
import { finishScope, leave, unwind } from './unwind.js';
import type { Value } from './values/value.js';

/** How many calls from compiled code may be on the JavaScript stack before all go back to being frames alone. */
const MAX_NESTING = 120;

/**
 * Runs the top frame, and whichever becomes the top after it, until `stop` is the top again. Returns the result that
 * `stop` receives. Returns null if that is a completion, which stays in `pending`; and also, with `stop` still
 * waiting, if its coroutine, `home`, or the whole interpreter has been suspended.
 */
export function runUntil(interp: Interpreter, stop: Frame, home: Coroutine | undefined): Value | null {
  const { nesting } = interp;
  for (;;) {
    try {
      return drive(interp, stop, home);
    } catch (thrown) {
      interp.nesting = nesting;
      interp.pending = toCompletion(thrown);
    }
  }
}

function drive(interp: Interpreter, stop: Frame, home: Coroutine | undefined): Value | null {
  for (;;) {
    const { frame, pending } = interp;
    if (interp.suspended || (home !== undefined && !home.running)) return null;
    if (frame === stop) {
      if (pending instanceof Completion) return null;
      interp.pending = undefined;
      return pending as Value;
    }
    interp.pending = undefined;
    if (frame.continuation !== undefined) proceed(interp, frame, frame.continuation, pending ?? '');
    else if (typeof pending === 'object' && pending instanceof Completion) unwind(interp, frame, pending);
    else if (frame.code === INVOCATION) leave(interp, frame, pending ?? '');
    else {
      if (pending !== undefined) deliver(interp, frame, pending);
      if (--interp.fuel < 0) interp.poll();
      if (!interp.suspended) run(interp, frame, stop);
    }
  }
}

/** Runs a frame's bytecode on the better tier that can. */
function run(interp: Interpreter, frame: Frame, stop: Frame): void {
  const { code } = frame;
  if (!interp.bailedOut && --code.budget < 0) {
    const result = (code.tiering ?? startTiering(interp, code)).enter(frame);
    if (result === null) return;
    if (result !== undefined) return leave(interp, frame, result);
  }
  interp.bailedOut = false;
  execute(interp, stop);
}

/** Runs what compiled code has started from the frame `caller`. The result is that of `runUntil`. */
export function finishCall(interp: Interpreter, caller: Frame, home: Coroutine | undefined): Value | null {
  const { frame, nesting } = interp;
  if (nesting >= MAX_NESTING) return null;
  interp.nesting = nesting + 1;
  const unit = frame.code.tiering?.unit;
  if (
    unit !== undefined &&
    (frame.caller === caller || (frame.caller?.code === INVOCATION && frame.caller.caller === caller)) &&
    interp.pending === undefined &&
    unit.isReadyFor(frame) &&
    --interp.fuel >= 0
  ) {
    const result = unit.run(frame);
    if (result !== null && result !== undefined) {
      if (frame.epilogue === undefined) {
        interp.nesting = nesting;
        interp.frame = caller;
        return result;
      }
      leave(interp, frame, result);
    }
  }
  const result = runUntil(interp, caller, home);
  interp.nesting = nesting;
  return result;
}

function proceed(interp: Interpreter, frame: Frame, continuation: Continuation, result: Value | Completion): void {
  if (frame.epilogue !== undefined) finishScope(interp, frame, frame.epilogue);
  interp.frame = frame.caller as Frame;
  const outcome = continuation(result);
  if (outcome !== null) interp.pending = outcome;
}

/** Gives a frame the result of the instruction that it is waiting in. */
function deliver(interp: Interpreter, frame: Frame, result: Value): void {
  const destination = frame.code.instructions[frame.pc + 1];
  if (destination !== NONE) assign(interp, frame, destination, result);
  frame.pc = frame.code.after(frame.pc);
}
