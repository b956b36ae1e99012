/**
 * Arithmetic for results of which a mask keeps only the low 32 bits, so that no big integer is made. An operand that
 * is not an integer gets the exact operation, and the mask then reports the error that it always would.
 */
import { add, bitAnd, multiply, shiftLeft, subtract } from './arithmetic.js';
import { asInteger } from './number.js';
import type { Value } from './value.js';

function lowBits(value: Value): number | undefined {
  const integer = asInteger(value);
  return typeof integer === 'bigint' ? Number(BigInt.asIntN(32, integer)) : integer;
}

function onLowBits(
  operate: (left: number, right: number) => number,
  exact: (left: Value, right: Value) => Value,
): (left: Value, right: Value) => Value {
  return (left, right) => {
    const a = lowBits(left);
    const b = lowBits(right);
    return a === undefined || b === undefined ? exact(left, right) : operate(a | 0, b | 0);
  };
}

export const addLow = onLowBits((a, b) => (a + b) | 0, add);
export const subtractLow = onLowBits((a, b) => (a - b) | 0, subtract);
export const multiplyLow = onLowBits(Math.imul, multiply);
/** The count is a constant from 0 to 31. */
export const shiftLeftLow = onLowBits((a, b) => a << b, shiftLeft);
/** One operand is a constant from 0 to 2^32 - 1. */
export const mask = onLowBits((a, b) => (a & b) >>> 0, bitAnd);
