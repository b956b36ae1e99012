/** The operators of `expr`, on any values. Instructions and compiled code handle the common cases inline. */
import { type Completion, tclError } from '../completion.js';
import { MAX_INTEGER_BITS, checkIntegerBits, integerTooLarge } from '../limits.js';
import { Dict } from './dict.js';
import { Double } from './double.js';
import { List } from './list.js';
import { asBoolean, asNumeric, isBadOctal, normalize, roughBitLength } from './number.js';
import { decidingParts } from './rope-search.js';
import { Rope, isInPieces, textLength } from './rope.js';
import { compareText } from './text-order.js';
import { type Integer, type Numeric, type Value, toText } from './value.js';
import { Wide } from './wide.js';

export function domainError(message = 'domain error: argument not in valid range'): Completion {
  return tclError(message, 'ARITH', 'DOMAIN', message);
}

function divideByZero(): Completion {
  return tclError('divide by zero', 'ARITH', 'DIVZERO', 'divide by zero');
}

export function badOperand(value: Value, operator: string): Completion {
  const number = asNumeric(value);
  const text = toText(value);
  let kind = text === '' ? 'empty string' : isBadOctal(text) ? 'invalid octal number' : 'non-numeric string';
  if (number instanceof Double) kind = `${Number.isNaN(number.value) ? 'non-numeric ' : ''}floating-point value`;
  return tclError(`can't use ${kind} as operand of "${operator}"`, 'ARITH', 'DOMAIN', kind);
}

function numericOperand(value: Value, operator: string): Numeric {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  const number = asNumeric(value);
  if (number === undefined || (typeof number === 'object' && Number.isNaN(number.value))) {
    throw badOperand(value, operator);
  }
  return number;
}

function integerOperand(value: Value, operator: string): Integer {
  const number = asNumeric(value);
  if (number === undefined || typeof number === 'object') throw badOperand(value, operator);
  return number;
}

function real(number: Numeric): number {
  return typeof number === 'object' ? number.value : Number(number);
}

/** The result of a floating-point operation, where NaN is an error. */
export function checkedDouble(result: number): Double {
  if (Number.isNaN(result)) throw domainError();
  return new Double(result);
}

export function add(left: Value, right: Value): Numeric {
  if (typeof left === 'bigint' && typeof right === 'bigint') return normalize(left + right);
  const a = numericOperand(left, '+');
  const b = numericOperand(right, '+');
  if (typeof a === 'object' || typeof b === 'object') return checkedDouble(real(a) + real(b));
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  return normalize(BigInt(a) + BigInt(b));
}

export function subtract(left: Value, right: Value): Numeric {
  if (typeof left === 'bigint' && typeof right === 'bigint') return normalize(left - right);
  const a = numericOperand(left, '-');
  const b = numericOperand(right, '-');
  if (typeof a === 'object' || typeof b === 'object') return checkedDouble(real(a) - real(b));
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  return normalize(BigInt(a) - BigInt(b));
}

const LARGE = 1n << 32768n;
const LARGE_NEGATIVE = -LARGE;

/** The result of an operation that can double the size of an integer. */
function grown(integer: bigint): Integer {
  if (integer > LARGE || integer < LARGE_NEGATIVE) checkIntegerBits(roughBitLength(integer));
  return normalize(integer);
}

export function multiply(left: Value, right: Value): Numeric {
  if (typeof left === 'bigint' && typeof right === 'bigint') return grown(left * right);
  const a = numericOperand(left, '*');
  const b = numericOperand(right, '*');
  if (typeof a === 'object' || typeof b === 'object') return checkedDouble(real(a) * real(b));
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  return grown(BigInt(a) * BigInt(b));
}

export function divide(left: Value, right: Value): Numeric {
  const a = numericOperand(left, '/');
  const b = numericOperand(right, '/');
  if (typeof a === 'object' || typeof b === 'object') return checkedDouble(real(a) / real(b));
  if (b === 0) throw divideByZero();
  if (typeof a === 'number' && typeof b === 'number') return Math.floor(a / b) + 0;
  const quotient = BigInt(a) / BigInt(b);
  return normalize(a < 0 !== b < 0 && quotient * BigInt(b) !== BigInt(a) ? quotient - 1n : quotient);
}

/** The remainder with the sign of the divisor, which is not 0. */
export function remainder(a: number, b: number): number {
  // Past 32 bits the engine's `%` calls fmod, which takes several times as long as a division.
  if (a >= 0 && b > 0) return a - Math.floor(a / b) * b;
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
}

export function modulo(left: Value, right: Value): Integer {
  const a = integerOperand(left, '%');
  const b = integerOperand(right, '%');
  if (b === 0) throw divideByZero();
  if (typeof a === 'number' && typeof b === 'number') return remainder(a, b);
  const rest = BigInt(a) % BigInt(b);
  return normalize(rest !== 0n && rest < 0n !== b < 0 ? rest + BigInt(b) : rest);
}

/** C's `pow`, which differs from JavaScript's for a base of 1 or -1. */
export function realPower(base: number, exponent: number): number {
  return Math.abs(base) === 1 && Math.abs(exponent) === Infinity ? 1 : base ** exponent;
}

export function power(left: Value, right: Value): Numeric {
  const base = numericOperand(left, '**');
  const exponent = numericOperand(right, '**');
  if (real(base) === 0 && real(exponent) < 0) throw domainError('exponentiation of zero by negative power');
  if (typeof base === 'object' || typeof exponent === 'object') {
    return checkedDouble(realPower(real(base), real(exponent)));
  }
  if (base === 1 || exponent === 0) return 1;
  if (base === -1) return BigInt(exponent) % 2n === 0n ? 1 : -1;
  if (base === 0 || exponent < 0) return 0;
  const bitsEach = typeof base === 'number' ? Math.log2(Math.abs(base)) : base.toString(16).length * 4;
  if (exponent >= MAX_INTEGER_BITS) throw tclError('exponent too large');
  checkIntegerBits(Number(exponent) * bitsEach);
  return normalize(BigInt(base) ** BigInt(exponent));
}

/** tclsh refuses a longer shift to the left. */
const MAX_SHIFT = 2 ** 31 - 1;

/** Up to 2^63, without the call that `**` makes. */
export function powerOfTwo(count: number): number {
  return count < 32 ? (1 << count) >>> 0 : 2 ** 32 * ((1 << count) >>> 0);
}

function shiftCount(value: Value, operator: string): number {
  const count = integerOperand(value, operator);
  if (count < 0) throw tclError('negative shift argument');
  return Number(count);
}

export function shiftLeft(left: Value, right: Value): Integer {
  const a = integerOperand(left, '<<');
  const count = shiftCount(right, '<<');
  if (a === 0) return 0;
  const shifted = typeof a === 'number' && count <= 60 ? a * powerOfTwo(count) : Infinity;
  if (Number.isSafeInteger(shifted)) return shifted;
  if (count > MAX_SHIFT) throw tclError(integerTooLarge().value);
  checkIntegerBits(count);
  return grown(BigInt(a) << BigInt(count));
}

export function shiftRight(left: Value, right: Value): Integer {
  const a = integerOperand(left, '>>');
  const count = shiftCount(right, '>>');
  if (typeof a === 'number') return shiftSafe(a, count);
  return normalize(a >> BigInt(Math.min(count, 2 ** 30)));
}

/** A safe integer, shifted right by a count that is not negative. */
export function shiftSafe(integer: number, count: number): number {
  return Math.floor(integer / powerOfTwo(count < 60 ? count : 60));
}

// A bitwise operation on safe integers is done in two halves, which avoids BigInt. The result may be -2^53.
const HALF = 2 ** 32;

export function andSafe(a: number, b: number): number {
  return (Math.floor(a / HALF) & Math.floor(b / HALF)) * HALF + ((a & b) >>> 0);
}

export function orSafe(a: number, b: number): number {
  return (Math.floor(a / HALF) | Math.floor(b / HALF)) * HALF + ((a | b) >>> 0);
}

export function xorSafe(a: number, b: number): number {
  return (Math.floor(a / HALF) ^ Math.floor(b / HALF)) * HALF + ((a ^ b) >>> 0);
}

function fromHalves(joined: number): Integer {
  return joined < Number.MIN_SAFE_INTEGER ? BigInt(joined) : joined;
}

export function bitAnd(left: Value, right: Value): Integer {
  if (typeof left === 'bigint' && typeof right === 'bigint') return normalize(left & right);
  const a = integerOperand(left, '&');
  const b = integerOperand(right, '&');
  if (typeof a === 'number' && typeof b === 'number') return fromHalves(andSafe(a, b));
  return normalize(BigInt(a) & BigInt(b));
}

export function bitOr(left: Value, right: Value): Integer {
  if (typeof left === 'bigint' && typeof right === 'bigint') return normalize(left | right);
  const a = integerOperand(left, '|');
  const b = integerOperand(right, '|');
  if (typeof a === 'number' && typeof b === 'number') return fromHalves(orSafe(a, b));
  return normalize(BigInt(a) | BigInt(b));
}

export function bitXor(left: Value, right: Value): Integer {
  if (typeof left === 'bigint' && typeof right === 'bigint') return normalize(left ^ right);
  const a = integerOperand(left, '^');
  const b = integerOperand(right, '^');
  if (typeof a === 'number' && typeof b === 'number') return fromHalves(xorSafe(a, b));
  return normalize(BigInt(a) ^ BigInt(b));
}

export function negate(value: Value): Numeric {
  const number = numericOperand(value, '-');
  if (typeof number === 'object') return new Double(-number.value);
  return typeof number === 'number' ? 0 - number : -number;
}

export function unaryPlus(value: Value): Numeric {
  return numericOperand(value, '+');
}

export function bitNot(value: Value): Integer {
  return subtract(-1, integerOperand(value, '~')) as Integer;
}

export function logicalNot(value: Value): number {
  const truth = asBoolean(value);
  if (truth === undefined) throw badOperand(value, '!');
  return truth ? 0 : 1;
}

/** What an expression that is one operand gives: its number, if it is one. */
export function expressionResult(value: Value): Value {
  if (value instanceof Wide) return value;
  const number = asNumeric(value);
  if (number instanceof Double && Number.isNaN(number.value)) throw domainError();
  return number ?? value;
}

/** Negative, zero or positive; NaN if either is. The comparison of an integer with a double is exact. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  const a = typeof left === 'object' ? left.value : left;
  const b = typeof right === 'object' ? right.value : right;
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : NaN;
}

/** Orders two values as numbers if both are, else as strings. */
export function compare(left: Value, right: Value): number {
  const a = asNumeric(left);
  const b = a === undefined ? undefined : asNumeric(right);
  return a === undefined || b === undefined ? compareAsText(left, right) : compareNumbers(a, b);
}

export function compareAsText(left: Value, right: Value): number {
  if (typeof left === 'string' && typeof right === 'string') return compareText(left, right);
  if (isInPieces(left) || isInPieces(right)) return compareText(...decidingParts(left, right));
  return compareText(toText(left), toText(right));
}

export function sameText(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left !== 'object' && typeof left === typeof right) return false;
  if (right === '') return isEmpty(left);
  if (!isInPieces(left) && !isInPieces(right)) return toText(left) === toText(right);
  return textLength(left) === textLength(right) && compareAsText(left, right) === 0;
}

/** Whether the text of a value is empty, without making the text of a collection. */
export function isEmpty(value: Value): boolean {
  if (typeof value !== 'object') return value === '';
  if (value instanceof List) return value.text === undefined ? value.length === 0 : value.text === '';
  if (value instanceof Dict && value.size > 0) return false;
  return value instanceof Rope || value instanceof Double ? false : value.toString() === '';
}
