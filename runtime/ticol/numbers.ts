/** The dialect's integers: decimal despite a leading zero, and 64 bits wide. */
import { tclError } from '../../vm/completion.js';
import { negate, power } from '../../vm/values/arithmetic.js';
import { Double, SpelledDouble } from '../../vm/values/double.js';
import { asInteger, normalize, toInteger } from '../../vm/values/number.js';
import { type Update, increment } from '../../vm/values/updates.js';
import { type Integer, type Value, toText } from '../../vm/values/value.js';
import { Wide, wrapTo64 } from '../../vm/values/wide.js';

const LEADING_ZERO = /^[\t-\r ]*[+-]?0\d+[\t-\r ]*$/;

/** The integer that a value with a leading zero stands for. Any other value is given back. */
export function decimal(value: Value): Value {
  return typeof value === 'number' || value instanceof Double ? value : decimalText(value);
}

function decimalText(value: Value): Value {
  if (typeof value === 'bigint' || value instanceof Wide) return value;
  const text = toText(value);
  return text.charCodeAt(0) <= 48 && LEADING_ZERO.test(text) ? toInteger(text.replace(/0+(?=\d)/, '')) : value;
}

/** The same, for a value that may yet be ordered as text, and so must keep its zeros. */
export function orderable(value: Value): Value {
  const number = decimal(value);
  return number !== value && typeof number === 'number' ? new SpelledDouble(number, toText(value)) : number;
}

export function wrap(value: Value): Value {
  if (value instanceof Wide) return wrapTo64(value);
  return typeof value === 'bigint' ? normalize(BigInt.asIntN(64, value)) : value;
}

export function toDecimal(value: Value): Integer {
  return typeof value === 'number' ? value : toInteger(decimal(value));
}

/** An integer to index or count with. Past the safe range it is approximate, which no position can tell. */
export function toPosition(value: Value): number {
  return Math.max(Math.min(Number(toDecimal(value)), Number.MAX_SAFE_INTEGER), Number.MIN_SAFE_INTEGER);
}

export function toCount(value: Value): number {
  const count = toPosition(value);
  if (count >= 0) return count;
  throw tclError(`expected non-negative integer but got "${toText(value)}"`, 'TCL', 'VALUE', 'NUMBER');
}

/** A shift to the left of 64 already loses every bit. */
export function boundedShift(count: Value): Value {
  const integer = typeof count === 'number' ? count : asInteger(count);
  return integer !== undefined && integer > 64 ? 64 : count;
}

/** A large power of an integer is worked out in 64 bits, rather than in full. */
export function wrappingPower(left: Value, right: Value): Value {
  const base = asInteger(left);
  const exponent = asInteger(right);
  if (base === undefined || exponent === undefined || exponent <= 64) return wrap(power(left, right));
  let result = 1n;
  for (const bit of exponent.toString(2)) result = BigInt.asIntN(64, result * result * BigInt(bit === '1' ? base : 1));
  return normalize(result);
}

export function wrappingSum(old: Value, amount: Value): Value {
  if (typeof old === 'number' && typeof amount === 'number' && Number.isSafeInteger(old + amount)) return old + amount;
  return wrap(increment(decimal(old), decimal(amount)));
}

export function negated(amount: Value): Value {
  return negate(toDecimal(amount));
}

export const ADD: Update = { name: 'incr', apply: (old, _owned, operands) => wrappingSum(old ?? 0, operands[0]) };
