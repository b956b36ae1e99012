import { type Completion, tclError } from '../completion.js';
import { checkIntegerBits, integerTooLarge } from '../limits.js';
import { Double, SpelledDouble } from './double.js';
import { List } from './list.js';
import { type Rope, isInPieces } from './rope.js';
import { type Integer, type Numeric, type Value, toText } from './value.js';
import { Wide } from './wide.js';

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const MIN_SAFE = -MAX_SAFE;

/** The one form that an integer takes as a value. */
export function normalize(integer: bigint): Integer {
  return integer <= MAX_SAFE && integer >= MIN_SAFE ? Number(integer) : integer;
}

/** A power of two that is at least an integer's number of bits, found by shifts that leave nothing and so cost little. */
export function roughBitLength(integer: bigint): number {
  const magnitude = integer < 0n ? -integer : integer;
  let bits = 2 ** 30;
  while (bits > 64 && magnitude >> BigInt(bits / 2) === 0n) bits /= 2;
  return bits;
}

/** An integer that a script wrote with a prefix, such as `0x63`, and so keeps its spelling. */
export class SpelledInteger {
  constructor(
    readonly integer: number,
    private readonly text: string,
  ) {}

  toString(): string {
    return this.text;
  }
}

const INTEGER = /^[\t-\r ]*([+-]?)(0x[\da-f]+|0b[01]+|0o?[0-7]+|0|[1-9]\d*)[\t-\r ]*$/i;
const DECIMAL = /^[\t-\r ]*[+-]?(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)[\t-\r ]*$/i;
const NOT_FINITE = /^[\t-\r ]*([+-]?)(?:(inf(?:inity)?)|nan(?:\([\t-\r ]*(?:[\da-f][\t-\r ]*){1,13}\))?)[\t-\r ]*$/i;

/** The number that text spells, in any of Tcl's notations. */
export function parseNumber(text: string): Numeric | undefined {
  const length = text.length;
  if (length === 0) return undefined;
  const initial = text.charCodeAt(0);
  if (initial > 57) return (initial | 32) === 105 || (initial | 32) === 110 ? parseNotFinite(text) : undefined;
  if (initial > 32 && initial < 43) return undefined;
  let at = initial === 45 ? 1 : 0;
  if (at === length) return undefined;
  if (text.charCodeAt(at) === 48 && length > 1 && text[at + 1] !== '.')
    return parsePrefixed(text) ?? parseUnusual(text);
  if (length > 15) return parseUnusual(text);
  let value = 0;
  for (; at < length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return (digit === -2 && parseFraction(text, at, value)) || parseUnusual(text);
    value = value * 10 + digit;
  }
  return initial === 45 ? -value : value;
}

/** A safe integer in hexadecimal or octal, with no sign or space. */
function parsePrefixed(text: string): number | undefined {
  const isHex = (text.charCodeAt(1) | 32) === 120 && text.length > 2;
  if (text.charCodeAt(0) !== 48 || text.length > 15) return undefined;
  let value = 0;
  for (let at = isHex ? 2 : 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const digit = code <= 57 ? code - 48 : (code | 32) >= 97 ? (code | 32) - 87 : -1;
    if (digit < 0 || digit > (isHex ? 15 : 7)) return undefined;
    value = value * (isHex ? 16 : 8) + digit;
  }
  return value;
}

/** The rest of a short decimal. Its digits and the power of ten are exact, so their quotient is rounded rightly. */
function parseFraction(text: string, point: number, whole: number): Double | undefined {
  let digits = whole;
  let scale = 1;
  for (let at = point + 1; at < text.length; at++, scale *= 10) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return undefined;
    digits = digits * 10 + digit;
  }
  return scale === 1 ? undefined : new Double(text[0] === '-' ? -(digits / scale) : digits / scale);
}

function parseUnusual(text: string): Numeric | undefined {
  if (DECIMAL.test(text)) return new Double(Number(text));
  const integer = INTEGER.exec(text);
  if (integer === null) return parseNotFinite(text);
  const digits = /^0\d/.test(integer[2]) ? `0o${integer[2]}` : integer[2];
  if (digits.length < 15) return integer[1] === '-' ? 0 - Number(digits) : Number(digits);
  checkIntegerBits(digits.length * (/^0b/i.test(digits) ? 1 : 3));
  return normalize(integer[1] === '-' ? -BigInt(digits) : BigInt(digits));
}

function parseNotFinite(text: string): Double | undefined {
  const mayMatch =
    text.length >= 3 &&
    (text.charCodeAt(0) <= 57 || (text.charCodeAt(2) | 32) === 102 || (text.charCodeAt(2) | 32) === 110);
  const match = !mayMatch ? null : NOT_FINITE.exec(text);
  if (match === null) return undefined;
  return new Double(match[2] === undefined ? NaN : match[1] === '-' ? -Infinity : Infinity);
}

/** The value as a number, or undefined if it is not one. */
export function asNumeric(value: Value): Numeric | undefined {
  if (typeof value === 'string') return parseNumber(value);
  if (typeof value !== 'object') return value;
  if (value instanceof SpelledInteger) return value.integer;
  if (value instanceof Double) return value instanceof SpelledDouble ? new Double(value.value) : value;
  if (value instanceof Wide) return value.toBigInt();
  // Two items have a space between them.
  if (value instanceof List && value.length > 1) return undefined;
  return isInPieces(value) && !mayBeNumber(value) ? undefined : parseNumber(value.toString());
}

/** The start of a number, whose digits have not yet met a letter that none has or a second word. */
const NUMBER_START = /^[\t-\r ]*(?:[+-]?(?:(?:nan|inf)[^]*|(?:0x[\da-f]*|0[bo]\d*|[\d.]*(?:e[+-]?\d*)?)[\t-\r ]*))$/i;

function mayBeNumber(rope: Rope): boolean {
  return NUMBER_START.test(rope.slice(0, 64));
}

export function asInteger(value: Value): Integer | undefined {
  const number = asNumeric(value);
  return typeof number === 'object' ? undefined : number;
}

/** Whether text would be an integer, were it not for an 8 or a 9 after a leading zero. */
export function isBadOctal(text: string): boolean {
  return /^[\t-\r ]*[+-]?0[oO]?\d*[\t-\r ]*$/.test(text) && parseNumber(text) === undefined;
}

function expected(what: string, value: Value, kind: string, hintOctal: boolean): Completion {
  const text = toText(value);
  const hint =
    hintOctal && /^[\t-\r ]*[+-]?0\d*[89]\d*(?![\d.eE])/.test(text) ? ' (looks like invalid octal number)' : '';
  const shown = kind === 'INTEGER' ? text : text.slice(0, 50);
  return tclError(`expected ${what} but got "${shown}"${hint}`, 'TCL', 'VALUE', kind);
}

function notANumber(): Completion {
  return tclError('floating point value is Not a Number', 'TCL', 'VALUE', 'DOUBLE', 'NAN');
}

export function toNumeric(value: Value): Numeric {
  const number = asNumeric(value);
  if (number === undefined) throw expected('number', value, 'NUMBER', true);
  if (number instanceof Double && Number.isNaN(number.value)) throw notANumber();
  return number;
}

/** An integer of any size. As in tclsh, NaN counts as too large. */
export function toInteger(value: Value): Integer {
  const integer = asInteger(value);
  if (integer !== undefined) return integer;
  const number = asNumeric(value);
  const isNaN = number instanceof Double && Number.isNaN(number.value);
  throw isNaN ? integerTooLarge() : expected('integer', value, 'INTEGER', false);
}

/** Like `toInteger`, with the shorter message and the error code that tclsh gives where it takes a wide integer. */
export function integerArgument(value: Value): Integer {
  const integer = typeof value === 'number' ? value : asInteger(value);
  if (integer === undefined) throw expected('integer', value, 'NUMBER', false);
  return integer;
}

/** A C `int`, as most commands take: a magnitude of up to 32 bits, wrapped to a signed one. */
export function toInt(value: Value): number {
  const integer = toInteger(value);
  if (typeof integer === 'bigint' || Math.abs(integer) > 0xffffffff) throw integerTooLarge();
  return integer | 0;
}

/** A magnitude of up to 64 bits, wrapped to a signed one. */
export function toWide(value: Value): Integer {
  const integer = integerArgument(value);
  if (typeof integer === 'number') return integer;
  if ((integer < 0n ? -integer : integer) >> 64n !== 0n) throw integerTooLarge();
  return normalize(BigInt.asIntN(64, integer));
}

/** A floating-point number, never NaN. */
export function toDouble(value: Value): number {
  const number = asNumeric(value);
  if (number === undefined) throw expected('floating-point number', value, 'NUMBER', true);
  if (typeof number !== 'object') return Number(number);
  if (Number.isNaN(number.value)) throw notANumber();
  return number.value;
}

/** The meaning of `yes`, `off` and the other boolean words, or of an unambiguous start of one. */
export function parseBooleanWord(text: string): boolean | undefined {
  if (text.length > 5) return undefined;
  if (text === 'true' || text === 'false') return text === 'true';
  if (/^(?:y(?:es?)?|t(?:r(?:ue?)?)?|on)$/i.test(text)) return true;
  return /^(?:no?|f(?:a(?:l(?:se?)?)?)?|off?)$/i.test(text) ? false : undefined;
}

/** The truth of a number or a boolean word, or undefined if the value is neither. */
export function asBoolean(value: Value): boolean | undefined {
  const number = asNumeric(value);
  if (number === undefined) return parseBooleanWord(toText(value));
  if (typeof number !== 'object') return number !== 0;
  return Number.isNaN(number.value) ? undefined : number.value !== 0;
}

export function toBoolean(value: Value): boolean {
  if (typeof value === 'number') return value !== 0;
  const truth = asBoolean(value);
  if (truth !== undefined) return truth;
  throw asNumeric(value) === undefined ? expected('boolean value', value, 'NUMBER', true) : notANumber();
}

/** The value that a script's text is best kept as: a number, if that loses nothing. */
export function literalValue(text: string): Value {
  const initial = text === '' ? 0 : text.charCodeAt(0);
  const number = initial > 57 || initial < 45 || text.length > 30 ? undefined : parseNumber(text);
  if (number instanceof Double) return Number.isNaN(number.value) ? text : new SpelledDouble(number.value, text);
  if (number === undefined) return text;
  if (toText(number) === text) return number;
  return typeof number === 'number' && initial === 48 && text.charCodeAt(1) > 57
    ? new SpelledInteger(number, text)
    : text;
}
