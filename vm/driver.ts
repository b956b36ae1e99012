import { Completion } from './completion.js';
import { execute } from './dispatch.js';
import type { Continuation, Frame } from './frame.js';
import { NONE } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import { toCompletion } from './limits.js';
import { assign } from './operands.js';
import { finishScope, unwind } from './unwind.js';
import type { Value } from './values/value.js';

/**
 * Runs the top frame, and whichever becomes the top after it, until `stop` is the top again. Returns the result that
 * `stop` receives. Returns null if that is a completion, which stays in `pending`; and also, with `stop` still
 * waiting, if its coroutine or the whole interpreter has been suspended.
 */
export function runUntil(interp: Interpreter, stop: Frame): Value | null {
  const home = interp.coroutine;
  for (;;) {
    try {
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
        else if (pending instanceof Completion) unwind(interp, frame, pending);
        else {
          if (pending !== undefined) deliver(interp, frame, pending);
          if (--interp.fuel < 0) interp.poll();
          if (!interp.suspended) execute(interp, stop);
        }
      }
    } catch (thrown) {
      interp.pending = toCompletion(thrown);
    }
  }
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
