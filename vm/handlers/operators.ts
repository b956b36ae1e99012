/** The instructions of arithmetic and comparison. Each tries plain numbers, and otherwise tells the JIT what it has met. */
import type { Frame } from '../frame.js';
import { INSTRUCTIONS, Op, Seen } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import { noteSeen, peek, take, wordAt } from '../operands.js';
import { andSafe, badOperand, orSafe, remainder, sameText, shiftSafe, xorSafe } from '../values/arithmetic.js';
import { Double } from '../values/double.js';
import { asNumeric, toBoolean } from '../values/number.js';
import type { Value } from '../values/value.js';
import { Wide, asWords } from '../values/wide.js';
import type { Handler } from './index.js';

/** The `Seen` flags for a left operand; shifted once, those for a right one. */
function seen(value: Value): number {
  if (typeof value === 'number') return 0;
  if (value instanceof Double) return Seen.LeftDouble;
  return typeof value === 'bigint' || value instanceof Wide ? Seen.Anything : Seen.LeftText;
}

/** The flags for the kinds of 32-bit word that an operand is not. */
function widthOf(value: Value): number {
  const number = typeof value === 'number' ? value : asWords(value);
  if (typeof number !== 'number') return Seen.NotUnsigned | Seen.NotSigned;
  return (number >>> 0 === number ? 0 : Seen.NotUnsigned) | ((number | 0) === number ? 0 : Seen.NotSigned);
}

/** From `Add` to `BitXor`. */
const SYMBOLS = '+ - * / % ** << >> & | ^'.split(' ');

/** The number that a value spells, if it does. */
export function numberIn(value: Value): Value | undefined {
  return typeof value === 'number' || value instanceof Wide ? value : asNumeric(value);
}

/**
 * The operator at hand, on any operands. Scripts test for numbers by catching its error, which is therefore raised: to
 * throw it would take ten times as long.
 */
function general(frame: Frame, op: Op, left: Value, right: Value): Value | null {
  const a = op <= Op.BitXor ? numberIn(left) : left;
  const b = op <= Op.BitXor ? numberIn(right) : right;
  if (a === undefined || (b === undefined && typeof a === 'number')) {
    noteSeen(frame, 4, Seen.Fault);
    return (frame.code.interp as Interpreter).raise(badOperand(a === undefined ? left : right, SYMBOLS[op - Op.Add]));
  }
  const result = (INSTRUCTIONS[op].compute as (a: Value, b: Value) => Value)(a, b ?? right);
  const ofRight = seen(right);
  let flags = seen(left) | (ofRight === Seen.Anything ? ofRight : ofRight << 1) | (seen(result) & Seen.Anything);
  // Text that gives a double holds one itself, unless the other operand explains it.
  if (result instanceof Double && (flags & (Seen.LeftDouble | Seen.RightDouble)) === 0) flags |= (flags >> 2) & 3;
  if (op >= Op.ShiftRight && op <= Op.BitXor) flags |= widthOf(left) | widthOf(right);
  noteSeen(frame, 4, flags);
  return result;
}

function realOf(operand: Value): number {
  return typeof operand === 'number' ? operand : operand instanceof Double ? operand.value : NaN;
}

function noteDoubles(frame: Frame, a: Value, b: Value): void {
  noteSeen(frame, 4, (typeof a === 'number' ? 0 : Seen.LeftDouble) | (typeof b === 'number' ? 0 : Seen.RightDouble));
}

/** The result of an operator, given what it comes to in floating point: NaN, if an operand is not a plain number. */
function resultOf(frame: Frame, op: Op, a: Value, b: Value, real: number): Value | null {
  if (typeof a === 'number' && typeof b === 'number') {
    if (Math.abs(real) <= Number.MAX_SAFE_INTEGER) return real + 0;
  } else if (real === real) {
    noteDoubles(frame, a, b);
    return new Double(real);
  }
  return general(frame, op, a, b);
}

export const sum: Handler = (interp, frame, left, right) => {
  const a = peek(interp, frame, left);
  const b = peek(interp, frame, right);
  return resultOf(frame, Op.Add, a, b, realOf(a) + realOf(b));
};

export const difference: Handler = (interp, frame, left, right) => {
  const a = peek(interp, frame, left);
  const b = peek(interp, frame, right);
  return resultOf(frame, Op.Subtract, a, b, realOf(a) - realOf(b));
};

export const product: Handler = (interp, frame, left, right) => {
  const a = peek(interp, frame, left);
  const b = peek(interp, frame, right);
  return resultOf(frame, wordAt(frame, 0), a, b, realOf(a) * realOf(b));
};

export const quotient: Handler = (interp, frame, left, right) => {
  const a = peek(interp, frame, left);
  const b = peek(interp, frame, right);
  const real = realOf(a) / realOf(b);
  return resultOf(frame, Op.Divide, a, b, typeof a === 'number' && typeof b === 'number' ? Math.floor(real) : real);
};

export const modulus: Handler = (interp, frame, left, right) => {
  const a = peek(interp, frame, left);
  const b = peek(interp, frame, right);
  if (typeof a !== 'number' || typeof b !== 'number' || b === 0) return general(frame, Op.Modulo, a, b);
  if (a > 0xffffffff) noteSeen(frame, 4, Seen.Large);
  return remainder(a, b);
};

/** From `ShiftRight` to `BitXor`. */
export const bitwise: Handler = (interp, frame, left, right) => {
  const a = peek(interp, frame, left);
  const b = peek(interp, frame, right);
  const op: Op = wordAt(frame, 0);
  if (typeof a !== 'number' || typeof b !== 'number') return general(frame, op, a, b);
  const width = widthOf(a) | widthOf(b);
  noteSeen(frame, 4, width);
  if (op === Op.ShiftRight) return b < 0 ? general(frame, op, a, b) : shiftSafe(a, b);
  const low = op === Op.BitXor ? a ^ b : op === Op.BitAnd ? a & b : a | b;
  if ((width & Seen.NotSigned) === 0) return low;
  if ((width & Seen.NotUnsigned) === 0) return low >>> 0;
  const result = op === Op.BitXor ? xorSafe(a, b) : op === Op.BitAnd ? andSafe(a, b) : orSafe(a, b);
  return result < Number.MIN_SAFE_INTEGER ? general(frame, op, a, b) : result;
};

/** From `AddLow` to `Mask`. */
export const onLowBits: Handler = (interp, frame, left, right) => {
  const x = peek(interp, frame, left);
  const y = peek(interp, frame, right);
  const op: Op = wordAt(frame, 0);
  if (typeof x !== 'number' || typeof y !== 'number') return general(frame, op, x, y);
  const a = x | 0;
  const b = y | 0;
  switch (op) {
    case Op.Mask:
      return (a & b) >>> 0;
    case Op.AddLow:
      return (a + b) | 0;
    case Op.XorLow:
      return a ^ b;
    case Op.OrLow:
      return a | b;
    case Op.AndLow:
      return a & b;
    case Op.SubtractLow:
      return (a - b) | 0;
    case Op.MultiplyLow:
      return Math.imul(a, b);
    default:
      return y >= 0 && y < 32 ? a << b : general(frame, op, x, y);
  }
};

export const binary: Handler = (interp, frame, left, right) =>
  general(frame, wordAt(frame, 0), peek(interp, frame, left), peek(interp, frame, right));

export const unary: Handler = (interp, frame, operand) => {
  const value = take(interp, frame, operand);
  const op: Op = wordAt(frame, 0);
  if (typeof value !== 'number') noteSeen(frame, 3, seen(value));
  else if (op === Op.Number) return value;
  else if (op === Op.Not) return value === 0 ? 1 : 0;
  return (INSTRUCTIONS[op].compute as (a: Value, b: Value) => Value)(value, '');
};

/** From `JumpLess` to `JumpEqual`: the truth of the comparison. */
export const comparison: Handler = (interp, frame, left, right) => {
  const a = peek(interp, frame, left);
  const b = peek(interp, frame, right);
  const op: Op = wordAt(frame, 0);
  const x = realOf(a);
  const y = realOf(b);
  if (x !== x || y !== y) return general(frame, op, a, b);
  noteDoubles(frame, a, b);
  if (op === Op.JumpEqual) return +(x === y);
  return +(op === Op.JumpLess ? x < y : op === Op.JumpGreater ? x > y : op === Op.JumpLessOrEqual ? x <= y : x >= y);
};

export const sameTexts: Handler = (interp, frame, left, right) =>
  sameText(peek(interp, frame, left), peek(interp, frame, right)) ? 1 : 0;

export const truth: Handler = (interp, frame, operand) => (toBoolean(peek(interp, frame, operand)) ? 1 : 0);
