import { INVOCATION } from './bytecode.js';
import { Shortcut, Sink } from './decoded.js';
import { Order, decode } from './decoder.js';
import type { Frame } from './frame.js';
import type { Handler } from './handlers/index.js';
import { Op } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import { assign } from './operands.js';
import { leave } from './unwind.js';
import type { Value } from './values/value.js';

/**
 * Runs bytecode from the top frame's `pc`, through calls of other bytecode and returns from them, until control goes
 * anywhere else or comes back to `stop`.
 *
 * Only the commonest cases have shortcuts here. The engine compiles this function anew whenever a program comes to a
 * path that it has not taken before, so it must stay small.
 */
export function execute(interp: Interpreter, stop: Frame): void {
  let frame = interp.frame;
  let { registers } = frame;
  let current = frame.code.decodedAt(frame.pc);
  for (;;) {
    const { a } = current;
    let result: Value | null | undefined;
    switch (current.shortcut) {
      case Shortcut.Decode:
        decode(frame.code, current);
        continue;
      case Shortcut.None:
        break;
      case Shortcut.Move: {
        const value = a < 0 ? (current.constantA as Value) : registers[a];
        if (value === undefined) break;
        registers[current.d] = value;
        current = current.next;
        continue;
      }
      case Shortcut.Increment: {
        const value = registers[a];
        const amount = current.c < 0 ? current.constantB : registers[current.c];
        if (typeof value !== 'number' || typeof amount !== 'number' || ((value + amount) | 0) !== value + amount) break;
        registers[a] = (value + amount) | 0;
        current = current.next;
        continue;
      }
      case Shortcut.Add:
      case Shortcut.Subtract: {
        const left = a < 0 ? current.constantA : registers[a];
        const right = current.b < 0 ? current.constantB : registers[current.b];
        if (typeof left !== 'number' || typeof right !== 'number') break;
        const sum = current.shortcut === Shortcut.Add ? left + right : left - right;
        if ((sum | 0) !== sum) break;
        registers[current.d] = sum | 0;
        current = current.next;
        continue;
      }
      case Shortcut.Jump:
        current = current.next;
        continue;
      case Shortcut.Loop:
        current = current.next;
        if (--interp.fuel >= 0 && --frame.code.budget >= 0) continue;
        frame.pc = current.pc;
        return;
      case Shortcut.JumpTrue: {
        const value = a < 0 ? current.constantA : registers[a];
        if (typeof value !== 'number') break;
        current = value === 0 ? current.otherwise : current.next;
        continue;
      }
      case Shortcut.Compare: {
        const left = a < 0 ? current.constantA : registers[a];
        const right = current.b < 0 ? current.constantB : registers[current.b];
        if (typeof left !== 'number' || typeof right !== 'number') break;
        const order = left < right ? Order.Less : left > right ? Order.Greater : Order.Equal;
        current = (current.c & order) === 0 ? current.otherwise : current.next;
        continue;
      }
      case Shortcut.SameText: {
        const left = a < 0 ? current.constantA : registers[a];
        const right = current.b < 0 ? current.constantB : registers[current.b];
        if (typeof left !== 'string' || typeof right !== 'string') break;
        current = left === right ? current.next : current.otherwise;
        continue;
      }
      case Shortcut.Return:
        result = (a < 0 ? current.constantA : registers[a]) as Value | undefined;
    }
    if (result === undefined) {
      frame.pc = current.pc;
      const { handler } = current;
      result = (handler as Handler)(interp, frame, current);
      if (result === undefined) {
        current = current.otherwise;
        continue;
      }
    }
    if (result === null || current.sink === Sink.Caller) {
      const next = result === null ? startedFrame(interp, frame) : waitingFrame(interp, frame, result, stop);
      if (next === undefined) return;
      ({ registers } = frame = next);
      current = frame.code.decodedAt(frame.pc);
      if (result === null) continue;
      if (current.shortcut === Shortcut.Decode) decode(frame.code, current);
      if (current.op === Op.Walk) {
        registers[current.d] = result;
        continue;
      }
    }
    if (current.sink === Sink.Register) registers[current.d] = result;
    else if (current.sink === Sink.Variable) assign(interp, frame, current.d, result);
    current = current.next;
  }
}

/** The frame that an instruction has just pushed, if that is all that happened and the VM may simply go on in it. */
function startedFrame(interp: Interpreter, from: Frame): Frame | undefined {
  const { frame } = interp;
  if (interp.pending !== undefined || interp.suspended || frame === from || frame.pc !== 0) return undefined;
  if (frame.continuation !== undefined || frame.code === INVOCATION) return undefined;
  return --interp.fuel < 0 || --frame.code.budget < 0 ? undefined : frame;
}

/** Leaves a frame. Gives the one that was waiting in an instruction for its result, unless the driver must deliver that. */
function waitingFrame(interp: Interpreter, frame: Frame, result: Value, stop: Frame): Frame | undefined {
  if (frame.epilogue !== undefined) return void leave(interp, frame, result);
  let caller = frame.caller as Frame;
  while (caller.code === INVOCATION && caller !== stop) caller = caller.caller as Frame;
  interp.frame = caller;
  if (caller !== stop && caller.continuation === undefined && caller.code.detours === undefined) return caller;
  interp.pending = result;
  return undefined;
}
