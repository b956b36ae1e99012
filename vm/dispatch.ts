import { INVOCATION } from './bytecode.js';
import type { Frame } from './frame.js';
import { HANDLERS } from './handlers/index.js';
import { Form, LENGTHS, NONE, Op } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import { assign } from './operands.js';
import { leave } from './unwind.js';
import type { Value } from './values/value.js';

/**
 * Runs bytecode from the top frame's `pc`, through calls of other bytecode and returns from them, until control goes
 * anywhere else or comes back to `stop`.
 *
 * All but the simplest cases go through the one call of a handler. With the handlers written in line, the engine
 * compiled this function again, for 50 ms or more, each time that a program came to a new one.
 */
export function execute(interp: Interpreter, stop: Frame): void {
  let frame = interp.frame;
  let { code, registers, pc } = frame;
  let { instructions: ops, constants, boxed } = code;
  for (;;) {
    const op: Op = ops[pc];
    let destination = ops[pc + 1];
    let result: Value | null | undefined;
    let a = op === Op.Return || op === Op.JumpTrue ? destination : ops[pc + 2];
    switch (op) {
      case Op.Move:
      case Op.Return: {
        const held = a < 0 ? constants[~a] : registers[a];
        if (a < 0 || !boxed[a]) result = held as Value | undefined;
        break;
      }
      case Op.Peek:
        if (a >= 0 && !boxed[a] && ops[pc + 3] === Form.Any) result = registers[a] as Value | undefined;
        break;
      case Op.Increment: {
        const held = registers[a];
        const operand = ops[pc + 4];
        const step = operand < 0 ? constants[~operand] : registers[operand];
        if (typeof held === 'number' && typeof step === 'number' && ops[pc + 3] === NONE) {
          if (((held + step) | 0) === held + step) result = registers[a] = held + step;
        }
        break;
      }
      case Op.Jump:
        pc = destination;
        continue;
      case Op.Loop:
        pc = destination;
        if (--interp.fuel >= 0 && --code.budget >= 0) continue;
        frame.pc = pc;
        return;
      case Op.JumpTrue: {
        const held = a < 0 ? constants[~a] : registers[a];
        if (typeof held === 'number') result = held === 0 ? 0 : 1;
        break;
      }
      case Op.JumpLess:
      case Op.JumpLessOrEqual:
      case Op.JumpGreater:
      case Op.JumpGreaterOrEqual:
      case Op.JumpEqual: {
        const b = ops[pc + 3];
        const left = a < 0 ? constants[~a] : registers[a];
        const right = b < 0 ? constants[~b] : registers[b];
        if (typeof left !== 'number' || typeof right !== 'number') break;
        result = (OUTCOMES[op - Op.JumpLess] >> (left < right ? 0 : left > right ? 2 : 1)) & 1;
        break;
      }
    }
    if (result === undefined) {
      frame.pc = pc;
      result = HANDLERS[op](interp, frame, a, ops[pc + 3], ops[pc + 4]);
    }

    if (result === null || op >= Op.Return) {
      const next = result === null ? startedFrame(interp, frame) : waitingFrame(interp, frame, result as Value, stop);
      if (next === undefined) return;
      ({ code, registers, pc } = frame = next);
      ({ instructions: ops, constants, boxed } = code);
      if (result === null) continue;
      destination = ops[pc + 1];
    } else if (op >= Op.JumpTrue && op <= Op.Next) {
      if (op === Op.JumpTrue) pc = result === ops[pc + 3] ? ops[pc + 2] : pc + 4;
      else if (op <= Op.JumpSameText) pc = result === ops[pc + 5] ? destination : pc + 6;
      else if (op === Op.Switch) pc = result as number;
      else if (result === undefined) pc = ops[pc + 4];
      if (op !== Op.Next || result === undefined) continue;
    }

    // A call may have had its own instruction patched.
    a = LENGTHS[op >= Op.Return ? ops[pc] : op];
    const after = a > 0 ? pc + a : pc + ops[pc - a - 1] - a;
    if (result !== undefined && destination !== NONE) {
      if (!boxed[destination]) registers[destination] = result as Value;
      else {
        frame.pc = pc;
        assign(interp, frame, destination, result as Value);
      }
    }
    pc = after;
  }
}

/** From `JumpLess` to `JumpEqual`: a bit for the truth of each when its left operand is less, equal and greater. */
const OUTCOMES = [0b001, 0b011, 0b100, 0b110, 0b010];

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
