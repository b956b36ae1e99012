/**
 * Arithmetic for results of which a mask keeps only the low 32 bits, so that no big integer is made. An operand that
 * is not an integer gets the exact operation, and the mask then reports the error that it always would.
 */
import { add, bitAnd, bitOr, bitXor, multiply, shiftLeft, subtract } from './arithmetic.js';
import { asInteger } from './number.js';
import type { Value } from './value.js';
import { Wide } from './wide.js';

/** The low 32 bits of an integer, as a signed one. */
export function lowBits(value: Value): number | undefined {
  if (typeof value === 'number') return value | 0;
  if (value instanceof Wide) return value.low;
  const integer = asInteger(value);
  return typeof integer === 'bigint'
    ? Number(BigInt.asIntN(32, integer))
    : integer === undefined
      ? integer
      : integer | 0;
}

export function addLow(left: Value, right: Value): Value {
  const a = lowBits(left);
  const b = lowBits(right);
  return a === undefined || b === undefined ? add(left, right) : (a + b) | 0;
}

export function subtractLow(left: Value, right: Value): Value {
  const a = lowBits(left);
  const b = lowBits(right);
  return a === undefined || b === undefined ? subtract(left, right) : (a - b) | 0;
}

export function multiplyLow(left: Value, right: Value): Value {
  const a = lowBits(left);
  const b = lowBits(right);
  return a === undefined || b === undefined ? multiply(left, right) : Math.imul(a, b);
}

export function shiftLeftLow(left: Value, count: Value): Value {
  const a = lowBits(left);
  return a === undefined || typeof count !== 'number' || count < 0 || count > 31 ? shiftLeft(left, count) : a << count;
}

export function andLow(left: Value, right: Value): Value {
  const a = lowBits(left);
  const b = lowBits(right);
  return a === undefined || b === undefined ? bitAnd(left, right) : a & b;
}

export function orLow(left: Value, right: Value): Value {
  const a = lowBits(left);
  const b = lowBits(right);
  return a === undefined || b === undefined ? bitOr(left, right) : a | b;
}

export function xorLow(left: Value, right: Value): Value {
  const a = lowBits(left);
  const b = lowBits(right);
  return a === undefined || b === undefined ? bitXor(left, right) : a ^ b;
}

/** One operand is a constant from 0 to 2^32 - 1. */
export function mask(left: Value, right: Value): Value {
  const a = lowBits(left);
  const b = lowBits(right);
  return a === undefined || b === undefined ? bitAnd(left, right) : (a & b) >>> 0;
}
