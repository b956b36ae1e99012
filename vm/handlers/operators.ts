/** The instructions of arithmetic and comparison. Each tries plain numbers, and otherwise tells the JIT what it has met. */
import type { Decoded } from '../decoded.js';
import { Order } from '../decoder.js';
import type { Frame } from '../frame.js';
import { INSTRUCTIONS, Op, Seen } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import { contentA, contentB, noteSeen, peekA, peekB, take } from '../operands.js';
import { andSafe, badOperand, orSafe, remainder, sameText, shiftSafe, xorSafe } from '../values/arithmetic.js';
import { Double } from '../values/double.js';
import { toBoolean } from '../values/number.js';
import type { Value } from '../values/value.js';
import { Wide, asWords, numberIn } from '../values/wide.js';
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
  return typeof number === 'number' ? widthOfNumber(number) : Seen.NotUnsigned | Seen.NotSigned;
}

function widthOfNumber(number: number): number {
  return (number >>> 0 === number ? 0 : Seen.NotUnsigned) | ((number | 0) === number ? 0 : Seen.NotSigned);
}

/** From `Add` to `BitXor`. */
const SYMBOLS = '+ - * / % ** << >> & | ^'.split(' ');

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

/** The result of an operator on two integers, given what it comes to in floating point. */
function integerResult(frame: Frame, { op }: Decoded, a: number, b: number, real: number): Value | null {
  return Math.abs(real) <= Number.MAX_SAFE_INTEGER ? real + 0 : general(frame, op, a, b);
}

const BOTH_DOUBLE = Seen.LeftDouble | Seen.RightDouble;

/** The same for two doubles. `c` remembers that the flags have been set. */
function realResult(frame: Frame, decoded: Decoded, a: Double, b: Double, real: number): Value | null {
  if (decoded.c !== BOTH_DOUBLE) noteSeen(frame, 4, (decoded.c = BOTH_DOUBLE));
  return real === real ? new Double(real) : general(frame, decoded.op, a, b);
}

/** One of the four basic operators, on operands that are in variable objects or are not of one kind. */
const mixed: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  const { op } = decoded;
  const x = realOf(a);
  const y = realOf(b);
  const real = op === Op.Add ? x + y : op === Op.Subtract ? x - y : op === Op.Divide ? x / y : x * y;
  if (typeof a === 'number' && typeof b === 'number') return integerResult(frame, decoded, a, b, Math.floor(real));
  if (real !== real) return general(frame, op, a, b);
  noteDoubles(frame, a, b);
  return new Double(real);
};

export const sum: Handler = (interp, frame, decoded) => {
  const a = contentA(frame, decoded);
  const b = contentB(frame, decoded);
  if (typeof a === 'number' && typeof b === 'number') return integerResult(frame, decoded, a, b, a + b);
  return a instanceof Double && b instanceof Double
    ? realResult(frame, decoded, a, b, a.value + b.value)
    : mixed(interp, frame, decoded);
};

export const difference: Handler = (interp, frame, decoded) => {
  const a = contentA(frame, decoded);
  const b = contentB(frame, decoded);
  if (typeof a === 'number' && typeof b === 'number') return integerResult(frame, decoded, a, b, a - b);
  return a instanceof Double && b instanceof Double
    ? realResult(frame, decoded, a, b, a.value - b.value)
    : mixed(interp, frame, decoded);
};

export const product: Handler = (interp, frame, decoded) => {
  const a = contentA(frame, decoded);
  const b = contentB(frame, decoded);
  if (typeof a === 'number' && typeof b === 'number') return integerResult(frame, decoded, a, b, a * b);
  return a instanceof Double && b instanceof Double
    ? realResult(frame, decoded, a, b, a.value * b.value)
    : mixed(interp, frame, decoded);
};

export const quotient: Handler = (interp, frame, decoded) => {
  const a = contentA(frame, decoded);
  const b = contentB(frame, decoded);
  if (typeof a === 'number' && typeof b === 'number') return integerResult(frame, decoded, a, b, Math.floor(a / b));
  return a instanceof Double && b instanceof Double
    ? realResult(frame, decoded, a, b, a.value / b.value)
    : mixed(interp, frame, decoded);
};

export const modulus: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  if (typeof a !== 'number' || typeof b !== 'number' || b === 0) return general(frame, Op.Modulo, a, b);
  if (a > 0xffffffff) noteSeen(frame, 4, Seen.Large);
  return remainder(a, b);
};

export const shiftedLeft: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  const shifted = typeof a === 'number' && typeof b === 'number' && b >= 0 && b < 31 ? a * (1 << b) : Infinity;
  return Math.abs(shifted) <= Number.MAX_SAFE_INTEGER ? shifted : general(frame, decoded.op, a, b);
};

export const shiftedRight: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  if (typeof a !== 'number' || typeof b !== 'number' || b < 0) return general(frame, Op.ShiftRight, a, b);
  const width = widthOfNumber(a) | widthOfNumber(b);
  if (width !== 0) noteSeen(frame, 4, width);
  return width === 0 && b < 32 ? a >> b : shiftSafe(a, b);
};

/** From `BitAnd` to `BitXor`. */
export const bitwise: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  const { op } = decoded;
  if (typeof a !== 'number' || typeof b !== 'number') return general(frame, op, a, b);
  const width = widthOfNumber(a) | widthOfNumber(b);
  if (width !== 0) noteSeen(frame, 4, width);
  const low = op === Op.BitXor ? a ^ b : op === Op.BitAnd ? a & b : a | b;
  if ((width & Seen.NotSigned) === 0) return low;
  if ((width & Seen.NotUnsigned) === 0) return low >>> 0;
  const result = op === Op.BitXor ? xorSafe(a, b) : op === Op.BitAnd ? andSafe(a, b) : orSafe(a, b);
  return result < Number.MIN_SAFE_INTEGER ? general(frame, op, a, b) : result;
};

// From `AddLow` to `Mask`. Each has a function of its own, for which the engine then keeps the types apart.

export const sumOfWords: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  return typeof a === 'number' && typeof b === 'number' ? ((a | 0) + (b | 0)) | 0 : general(frame, decoded.op, a, b);
};

export const differenceOfWords: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  return typeof a === 'number' && typeof b === 'number' ? ((a | 0) - (b | 0)) | 0 : general(frame, decoded.op, a, b);
};

export const productOfWords: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  return typeof a === 'number' && typeof b === 'number' ? Math.imul(a, b) : general(frame, decoded.op, a, b);
};

export const shiftedWord: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  return typeof a === 'number' && typeof b === 'number' && b >= 0 && b < 32 ? a << b : general(frame, decoded.op, a, b);
};

export const andOfWords: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  return typeof a === 'number' && typeof b === 'number' ? a & b : general(frame, decoded.op, a, b);
};

export const orOfWords: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  return typeof a === 'number' && typeof b === 'number' ? a | b : general(frame, decoded.op, a, b);
};

export const xorOfWords: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  return typeof a === 'number' && typeof b === 'number' ? a ^ b : general(frame, decoded.op, a, b);
};

export const maskedWord: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  return typeof a === 'number' && typeof b === 'number' ? (a & b) >>> 0 : general(frame, decoded.op, a, b);
};

export const binary: Handler = (interp, frame, decoded) =>
  general(frame, decoded.op, peekA(interp, frame, decoded), peekB(interp, frame, decoded));

export const unary: Handler = (interp, frame, { op, a: operand }) => {
  const value = take(interp, frame, operand);
  if (typeof value !== 'number') noteSeen(frame, 3, seen(value));
  else if (op === Op.Number) return value;
  else if (op === Op.Not) return value === 0 ? 1 : 0;
  return (INSTRUCTIONS[op].compute as (a: Value, b: Value) => Value)(value, '');
};

/** From `Less` to `NotEqual`. */
export const relation: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  const { op } = decoded;
  if (typeof a !== 'number' || typeof b !== 'number') return general(frame, op, a, b);
  if (op >= Op.Equal) return (a === b) === (op === Op.Equal) ? 1 : 0;
  return (op === Op.Less ? a < b : op === Op.Greater ? a > b : op === Op.LessOrEqual ? a <= b : a >= b) ? 1 : 0;
};

export const sameTexts: Handler = (interp, frame, decoded) =>
  sameText(peekA(interp, frame, decoded), peekB(interp, frame, decoded)) ? 1 : 0;

/** From `JumpLess` to `JumpEqual`. */
export const comparison: Handler = (interp, frame, decoded) => {
  const a = peekA(interp, frame, decoded);
  const b = peekB(interp, frame, decoded);
  const x = realOf(a);
  const y = realOf(b);
  if (x !== x || y !== y) return general(frame, decoded.op, a, b) === 0 ? undefined : 1;
  noteDoubles(frame, a, b);
  return (decoded.c & (x < y ? Order.Less : x > y ? Order.Greater : Order.Equal)) === 0 ? undefined : 1;
};

export const textTest: Handler = (interp, frame, decoded) =>
  sameText(peekA(interp, frame, decoded), peekB(interp, frame, decoded)) ? 1 : undefined;

export const truth: Handler = (interp, frame, decoded) => (toBoolean(peekA(interp, frame, decoded)) ? 1 : undefined);
