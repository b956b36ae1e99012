/** Fills in a `Decoded` from the words of its instruction. */
import type { Bytecode, Walk } from './bytecode.js';
import type { Completion } from './completion.js';
import { type Decoded, Sink } from './decoded.js';
import { type Handler, handlerOf } from './handlers/index.js';
import { INSTRUCTIONS, LENGTHS, NONE, Op, instructionLength } from './instructions.js';
import type { Value } from './values/value.js';

/** How one number compares with another, as a bit. */
export const enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
}

/** From `JumpLess` to `JumpEqual`: the orders in which each holds. */
const HOLDS_IN = [Order.Less, Order.Less | Order.Equal, Order.Greater, Order.Greater | Order.Equal, Order.Equal];

const resumeWalk: Handler = (_interp, { code, registers }) =>
  (code.walk as Walk).resume(registers[0] as Value | Completion);

export function decode(code: Bytecode, decoded: Decoded): void {
  const { instructions, constants } = code;
  const { pc } = decoded;
  // A call that is under way may have had its own instruction patched, and must still find where its result goes.
  const op: Op = (decoded.op = code.detours?.get(pc)?.op ?? instructions[pc]);
  const { operands } = INSTRUCTIONS[op];
  const end = pc + instructionLength(instructions, pc, op);
  const d = (decoded.d = instructions[pc + 1]);
  const a = (decoded.a = op === Op.Return || op === Op.JumpTrue || op === Op.Switch ? d : instructions[pc + 2]);
  const b = (decoded.b = instructions[pc + 3]);
  const c = (decoded.c = instructions[pc + 4]);
  const second = op === Op.Increment ? c : b;
  if (a < 0) decoded.constantA = constants[~a];
  if (second < 0) decoded.constantB = constants[~second];
  if (LENGTHS[op] < 0) decoded.values = instructions.slice(pc - LENGTHS[op], end);
  decoded.sink =
    op === Op.Return || op === Op.Walk ? Sink.Caller : d !== NONE && operands[0] === 'd' ? Sink.Register : Sink.Nowhere;
  decoded.next = decoded.otherwise = code.decodedAt(op === Op.Jump || op === Op.Loop ? d : end);
  if (op === Op.Next) decoded.otherwise = code.decodedAt(c);
  else if (op >= Op.JumpTrue && op <= Op.JumpSameText) {
    const target = code.decodedAt(op === Op.JumpTrue ? instructions[pc + 2] : d);
    if (instructions[end - 1] === 1) decoded.next = target;
    else decoded.otherwise = target;
    if (op >= Op.JumpLess && op <= Op.JumpEqual) decoded.c = HOLDS_IN[op - Op.JumpLess];
  }
  // A script that is only walked never loads the handlers.
  if (instructions[pc] !== Op.Jump) decoded.handler = op === Op.Walk ? resumeWalk : handlerOf(instructions[pc]);
  decoded.choosePaths(code);
}
