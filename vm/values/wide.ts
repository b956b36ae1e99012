/**
 * Integers a little past the safe range, as hash functions make at every step. A BigInt operation takes 30 to 100 ns,
 * and one on three words takes about 5. To anything but these operators, a `Wide` is a value that spells a number.
 */
import * as exact from './arithmetic.js';
import { asNumeric } from './number.js';
import type { Value } from './value.js';

const WORD = 2 ** 32;
/** Results are made here if they are certainly smaller than this. */
const LIMIT = 2 ** 94;

/** An integer outside the safe range, as three signed 32-bit words in two's complement. */
export class Wide {
  constructor(
    readonly top: number,
    readonly middle: number,
    readonly low: number,
  ) {}

  toBigInt(): bigint {
    return (BigInt(this.top) << 64n) + (BigInt(this.middle >>> 0) << 32n) + BigInt(this.low >>> 0);
  }

  toString(): string {
    return this.toBigInt().toString();
  }
}

type Words = number | Wide;

function lowOf(integer: Words): number {
  return typeof integer === 'number' ? integer | 0 : integer.low;
}

function middleOf(integer: Words): number {
  return typeof integer === 'number' ? Math.floor(integer / WORD) | 0 : integer.middle;
}

function topOf(integer: Words): number {
  return typeof integer === 'number' ? (integer < 0 ? -1 : 0) : integer.top;
}

/** At least the magnitude, and not much more. */
function sizeOf(integer: Words): number {
  if (typeof integer === 'number') return Math.abs(integer);
  return (Math.abs(integer.top * WORD + (integer.middle >>> 0)) + 1) * WORD;
}

function fromWords(top: number, middle: number, low: number): Words {
  const near = middle * WORD + (low >>> 0);
  return top === middle >> 31 && Math.abs(near) <= Number.MAX_SAFE_INTEGER ? near : new Wide(top, middle, low);
}

const CONVERTER = new DataView(new ArrayBuffer(8));
const LEAST = -(2n ** 63n);
const PAST_GREATEST = 2n ** 64n;

/** The value as an operand for this file, if it is an integer of at most 64 bits or is one already. */
export function asWords(value: Value): Words | undefined {
  if (typeof value === 'number' || value instanceof Wide) return value;
  const number = asNumeric(value);
  if (typeof number !== 'bigint') return typeof number === 'number' ? number : undefined;
  if (number < LEAST || number >= PAST_GREATEST) return undefined;
  CONVERTER.setBigInt64(0, number);
  return new Wide(number < 0n ? -1 : 0, CONVERTER.getInt32(0), CONVERTER.getInt32(4));
}

/** Arithmetic on a BigInt stays there: it is more likely to be part of a long calculation than of a hash. */
function asSummand(value: Value): Words | undefined {
  return typeof value === 'bigint' ? undefined : asWords(value);
}

function sum(a: Words, b: Words, sign: 1 | -1): Words | undefined {
  const low = (lowOf(a) >>> 0) + sign * (lowOf(b) >>> 0);
  const middle = (middleOf(a) >>> 0) + sign * (middleOf(b) >>> 0) + Math.floor(low / WORD);
  const top = topOf(a) + sign * topOf(b) + Math.floor(middle / WORD);
  return (top | 0) === top ? fromWords(top | 0, middle | 0, low | 0) : undefined;
}

export function add(left: Value, right: Value): Value {
  const a = asSummand(left);
  const b = a === undefined ? a : asSummand(right);
  return (a === undefined || b === undefined ? undefined : sum(a, b, 1)) ?? exact.add(left, right);
}

export function subtract(left: Value, right: Value): Value {
  const a = asSummand(left);
  const b = a === undefined ? a : asSummand(right);
  return (a === undefined || b === undefined ? undefined : sum(a, b, -1)) ?? exact.subtract(left, right);
}

/** The upper word of the product of two words, taken as unsigned. Rounding loses far less than half a unit of it. */
function carryOf(a: number, b: number): number {
  return Math.round(((a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0)) / WORD);
}

/** The low 96 bits of a product, or if it `wraps` the low 64 as a signed integer. */
function product(a: Words, b: Words, wraps: boolean): Words {
  const aLow = lowOf(a);
  const bLow = lowOf(b);
  const aMiddle = middleOf(a);
  const bMiddle = middleOf(b);
  const middle = carryOf(aLow, bLow) + (Math.imul(aLow, bMiddle) >>> 0) + (Math.imul(aMiddle, bLow) >>> 0);
  if (wraps) return fromWords(middle >> 31, middle | 0, Math.imul(aLow, bLow));
  const carries = Math.floor(middle / WORD) + carryOf(aLow, bMiddle) + carryOf(aMiddle, bLow);
  const top = carries + Math.imul(aMiddle, bMiddle) + Math.imul(aLow, topOf(b)) + Math.imul(topOf(a), bLow);
  return fromWords(top | 0, middle | 0, Math.imul(aLow, bLow));
}

export function multiply(left: Value, right: Value): Value {
  const a = asSummand(left);
  const b = a === undefined ? a : asSummand(right);
  const fits = a !== undefined && b !== undefined && sizeOf(a) * sizeOf(b) < LIMIT;
  return fits ? product(a, b, false) : exact.multiply(left, right);
}

/** A product of which only the low 64 bits will be used. */
export function multiply64(left: Value, right: Value): Value {
  const a = asWords(left);
  const b = a === undefined ? a : asWords(right);
  return a === undefined || b === undefined ? exact.multiply(left, right) : product(a, b, true);
}

/** The word made of the low bits of `upper` and the high bits of `lower`, once both are shifted left by under 32. */
function funnel(upper: number, lower: number, count: number): number {
  return (upper << count) | ((lower >>> 1) >>> (31 - count));
}

function isShortCount(count: Value): count is number {
  return typeof count === 'number' && count >= 0 && count < 64;
}

function shifted(a: Words, count: number, wraps: boolean): Words {
  const low = lowOf(a);
  const middle = count < 32 ? funnel(middleOf(a), low, count) : low << count;
  const top = count < 32 ? funnel(topOf(a), middleOf(a), count) : funnel(middleOf(a), low, count - 32);
  return fromWords(wraps ? middle >> 31 : top, middle, count < 32 ? low << count : 0);
}

export function shiftLeft(left: Value, count: Value): Value {
  const a = asWords(left);
  const fits = a !== undefined && isShortCount(count) && sizeOf(a) * exact.powerOfTwo(count) < LIMIT;
  return fits ? shifted(a, count, false) : exact.shiftLeft(left, count);
}

/** A shift of which only the low 64 bits will be used. */
export function shiftLeft64(left: Value, count: Value): Value {
  const a = asWords(left);
  return a !== undefined && isShortCount(count) ? shifted(a, count, true) : exact.shiftLeft(left, count);
}

export function shiftRight(left: Value, count: Value): Value {
  if (!(left instanceof Wide) || !isShortCount(count)) return exact.shiftRight(left, count);
  if (count === 0) return left;
  const { top, middle, low } = left;
  if (count <= 32) {
    return fromWords(top >> Math.min(count, 31), funnel(top, middle, 32 - count), funnel(middle, low, 32 - count));
  }
  return fromWords(top >> 31, top >> count, funnel(top, middle, 64 - count));
}

export function bitAnd(left: Value, right: Value): Value {
  const a = asWords(left);
  const b = asWords(right);
  if (a === undefined || b === undefined) return exact.bitAnd(left, right);
  return fromWords(topOf(a) & topOf(b), middleOf(a) & middleOf(b), lowOf(a) & lowOf(b));
}

export function bitOr(left: Value, right: Value): Value {
  const a = asWords(left);
  const b = asWords(right);
  if (a === undefined || b === undefined) return exact.bitOr(left, right);
  return fromWords(topOf(a) | topOf(b), middleOf(a) | middleOf(b), lowOf(a) | lowOf(b));
}

export function bitXor(left: Value, right: Value): Value {
  const a = asWords(left);
  const b = asWords(right);
  if (a === undefined || b === undefined) return exact.bitXor(left, right);
  return fromWords(topOf(a) ^ topOf(b), middleOf(a) ^ middleOf(b), lowOf(a) ^ lowOf(b));
}

export function bitNot(value: Value): Value {
  const a = asWords(value);
  return a === undefined ? exact.bitNot(value) : fromWords(~topOf(a), ~middleOf(a), ~lowOf(a));
}

/** The low 64 bits, as a signed integer. */
export function wrapTo64(integer: Wide): Value {
  const { top, middle, low } = integer;
  return top === middle >> 31 ? integer : fromWords(middle >> 31, middle, low);
}

/** The remainder for a positive divisor below 2^32, as a hash table or a generator of random numbers takes it. */
export function modulo(left: Value, right: Value): Value {
  if (!(left instanceof Wide) || typeof right !== 'number' || right <= 0 || right >= WORD) {
    return exact.modulo(left, right);
  }
  return remainderAfter(remainderAfter(exact.remainder(left.top, right), left.middle, right), left.low, right);
}

/** Carries a long division through one more word, by halves so that nothing is rounded. */
function remainderAfter(rest: number, word: number, divisor: number): number {
  const half = exact.remainder(rest * 0x10000 + (word >>> 16), divisor);
  return exact.remainder(half * 0x10000 + (word & 0xffff), divisor);
}

/** The number that a value spells, if it does. */
export function numberIn(value: Value): Value | undefined {
  return typeof value === 'number' || value instanceof Wide ? value : asNumeric(value);
}
