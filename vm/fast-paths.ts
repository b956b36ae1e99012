/** Common cases that are too long for the dispatch loop. Those that give undefined have had no effect. */
import type { Frame } from './frame.js';
import { NONE, Op, Seen } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import { take } from './operands.js';
import { binary } from './slow-paths.js';
import { remainder } from './values/arithmetic.js';
import { Double } from './values/double.js';
import { List } from './values/list.js';
import { LAPPEND, LSET } from './values/updates.js';
import type { Value } from './values/value.js';
import { Variable } from './variables/variable.js';

function realOf(operand: unknown): number {
  return typeof operand === 'number' ? operand : operand instanceof Double ? operand.value : NaN;
}

function noteDoubles({ code }: Frame, pc: number, a: unknown, b: unknown): void {
  code.instructions[pc + 4] |=
    (typeof a === 'number' ? 0 : Seen.LeftDouble) | (typeof b === 'number' ? 0 : Seen.RightDouble);
}

/** From `Add` to `Modulo`, given what the operands hold. */
export function arithmetic(interp: Interpreter, frame: Frame, pc: number, op: Op, a: unknown, b: unknown): Value {
  const x = realOf(a);
  const y = realOf(b);
  const real = op === Op.Multiply ? x * y : op === Op.Add ? x + y : op === Op.Subtract ? x - y : x / y;
  if (typeof a === 'number' && typeof b === 'number') {
    if (Math.abs(real) <= Number.MAX_SAFE_INTEGER) return op === Op.Modulo ? remainder(a, b) : Math.floor(real) + 0;
  } else if (real === real && op !== Op.Modulo) {
    noteDoubles(frame, pc, a, b);
    return new Double(real);
  }
  return binary(interp, frame, pc, op);
}

/** From `JumpLess` to `JumpEqual`, given what the operands hold. */
export function comparison(interp: Interpreter, frame: Frame, pc: number, op: Op, a: unknown, b: unknown): boolean {
  const x = realOf(a);
  const y = realOf(b);
  if (x !== x || y !== y) return binary(interp, frame, pc, op) === 1;
  noteDoubles(frame, pc, a, b);
  if (op === Op.JumpEqual) return x === y;
  return op === Op.JumpLess ? x < y : op === Op.JumpGreater ? x > y : op === Op.JumpLessOrEqual ? x <= y : x >= y;
}

/** `Increment` of a scalar that is a variable object. */
export function incrementPlain({ code, registers }: Frame, pc: number, amount: unknown): Value | undefined {
  const held = registers[code.instructions[pc + 2]];
  if (!(held instanceof Variable) || code.instructions[pc + 3] !== NONE) return undefined;
  const { value } = held;
  if (typeof value !== 'number' || typeof amount !== 'number' || !Number.isSafeInteger(value + amount))
    return undefined;
  return (held.value = value + amount);
}

/** `lappend` of one item or `lset` at one index, on a list that a scalar owns, where the operands are bare values. */
export function updateOwned(interp: Interpreter, frame: Frame, pc: number): Value | undefined {
  const { registers, code } = frame;
  const { instructions, constants } = code;
  const held = registers[instructions[pc + 2]];
  if (!(held instanceof Variable) || held.owned !== true) return undefined;
  const list = held.value;
  if (!(list instanceof List) || instructions[pc + 3] !== NONE || instructions[pc + 1] !== NONE) return undefined;
  const count = instructions[pc + 5];
  const last = instructions[pc + 5 + count];
  if (last >= 0 && registers[last] instanceof Variable) return undefined;
  const update = constants[~instructions[pc + 4]];
  if (update === LAPPEND && count === 1) {
    list.push(take(interp, frame, last));
    return list;
  }
  if (update !== LSET || count !== 2) return undefined;
  const operand = instructions[pc + 6];
  const at = operand < 0 ? constants[~operand] : registers[operand];
  if (typeof at !== 'number' || at < 0 || at >= list.storage.length) return undefined;
  list.set(at, take(interp, frame, last));
  return list;
}
