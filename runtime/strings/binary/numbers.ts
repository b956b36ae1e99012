/** Numbers as bytes. */
import { codeAt } from '../../../vm/values/code-units.js';
import { Double } from '../../../vm/values/double.js';
import { asNumeric, normalize, toDouble, toWide } from '../../../vm/values/number.js';
import { type Value, toText } from '../../../vm/values/value.js';

export interface NumberType {
  readonly size: 1 | 2 | 4 | 8;
  readonly littleEndian: boolean;
  readonly isFloat: boolean;
}

function integer(size: NumberType['size'], littleEndian: boolean): NumberType {
  return { size, littleEndian, isFloat: false };
}

function float(size: NumberType['size'], littleEndian: boolean): NumberType {
  return { size, littleEndian, isFloat: true };
}

const NATIVE = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export const NUMBER_TYPES: Readonly<Partial<Record<string, NumberType>>> = {
  c: integer(1, true),
  s: integer(2, true),
  S: integer(2, false),
  t: integer(2, NATIVE),
  i: integer(4, true),
  I: integer(4, false),
  n: integer(4, NATIVE),
  w: integer(8, true),
  W: integer(8, false),
  m: integer(8, NATIVE),
  r: float(4, true),
  R: float(4, false),
  f: float(4, NATIVE),
  q: float(8, true),
  Q: float(8, false),
  d: float(8, NATIVE),
};

const MAX_FLOAT = 3.4028234663852886e38;
const WORD = 2 ** 32;
/** A NaN's own bits, which Tcl shows as in `NaN(1f)`. A float has the top 22 of them. */
const PAYLOAD = 2n ** 51n - 1n;
const FLOAT_SHIFT = 29n;

/** Holds one number at a time, with its most significant byte first. */
const scratch = new DataView(new ArrayBuffer(8));

function storeNaN(text: string, size: number): void {
  const digits = /\((.*)\)/s.exec(text)?.[1].replace(/\s/g, '') ?? '';
  const payload = BigInt(`0x0${digits}`) & PAYLOAD;
  if (size === 8) scratch.setBigUint64(0, (0x7ff8n << 48n) | payload);
  else scratch.setUint32(0, 0x7fc00000 | Number(payload >> FLOAT_SHIFT));
  if (text.includes('-')) scratch.setUint8(0, 0xff);
}

function loadNaN(size: number): string {
  const payload = (size === 8 ? scratch.getBigUint64(0) : BigInt(scratch.getUint32(0)) << FLOAT_SHIFT) & PAYLOAD;
  return `${scratch.getInt8(0) < 0 ? '-' : ''}NaN${payload === 0n ? '' : `(${payload.toString(16)})`}`;
}

function storeFloat(value: Value, size: number): void {
  const parsed = asNumeric(value);
  const number = parsed instanceof Double ? parsed.value : toDouble(parsed ?? value);
  if (Number.isNaN(number)) storeNaN(toText(value), size);
  else if (size === 8) scratch.setFloat64(0, number);
  else scratch.setFloat32(0, Math.max(Math.min(number, MAX_FLOAT), -MAX_FLOAT));
}

function storeWide(value: Value): void {
  const wide = toWide(value);
  if (typeof wide === 'bigint') return scratch.setBigInt64(0, wide);
  scratch.setInt32(0, Math.floor(wide / WORD));
  scratch.setInt32(4, wide | 0);
}

/** The low bytes of an integer, for a type of up to four. */
export function packWord({ size, littleEndian }: NumberType, integer: number): string {
  const low = integer & 0xff;
  if (size === 1) return String.fromCharCode(low);
  const second = (integer >> 8) & 0xff;
  if (size === 2) return littleEndian ? String.fromCharCode(low, second) : String.fromCharCode(second, low);
  const third = (integer >> 16) & 0xff;
  const high = integer >>> 24;
  return littleEndian ? String.fromCharCode(low, second, third, high) : String.fromCharCode(high, third, second, low);
}

export function writeNumber(bytes: Uint8Array, at: number, type: NumberType, value: Value): void {
  const { size, isFloat } = type;
  const flip = type.littleEndian ? size - 1 : 0;
  if (typeof value === 'number' && !isFloat && size < 8) {
    for (let byte = size - 1, word = value | 0; byte >= 0; byte--, word >>= 8) bytes[at + (byte ^ flip)] = word;
    return;
  }
  if (isFloat) storeFloat(value, size);
  else storeWide(value);
  const first = isFloat ? 0 : 8 - size;
  for (let byte = 0; byte < size; byte++) bytes[at + (byte ^ flip)] = scratch.getUint8(first + byte);
}

/** The signed integer in up to four bytes. */
function unpackWord(data: string, at: number, size: number, littleEndian: boolean): number {
  let word = 0;
  for (let byte = 0; byte < size; byte++) {
    word = (word << 8) | (codeAt(data, littleEndian ? at + size - 1 - byte : at + byte) & 0xff);
  }
  const unused = 32 - 8 * size;
  return (word << unused) >> unused;
}

export function unpackNumber(type: NumberType, unsigned: boolean, data: string, at: number): Value {
  const { size, littleEndian, isFloat } = type;
  if (!isFloat && size < 8) {
    const word = unpackWord(data, at, size, littleEndian);
    return unsigned && word < 0 ? word + (size === 4 ? WORD : 1 << (8 * size)) : word;
  }
  scratch.setInt32(0, unpackWord(data, littleEndian ? at + size - 4 : at, 4, littleEndian));
  if (size === 8) scratch.setInt32(4, unpackWord(data, littleEndian ? at : at + 4, 4, littleEndian));
  if (isFloat) {
    const number = size === 8 ? scratch.getFloat64(0) : scratch.getFloat32(0);
    return Number.isNaN(number) ? loadNaN(size) : new Double(number);
  }
  const wide = (unsigned ? scratch.getUint32(0) : scratch.getInt32(0)) * WORD + scratch.getUint32(4);
  return Number.isSafeInteger(wide) ? wide : normalize(unsigned ? scratch.getBigUint64(0) : scratch.getBigInt64(0));
}

export function unpackNumbers(type: NumberType, unsigned: boolean, data: string): Value[] {
  const numbers = new Array<Value>(data.length / type.size);
  if (type.size === 1) {
    for (let at = 0; at < numbers.length; at++) {
      numbers[at] = unsigned ? codeAt(data, at) & 0xff : (codeAt(data, at) << 24) >> 24;
    }
  } else {
    for (let at = 0; at < numbers.length; at++) numbers[at] = unpackNumber(type, unsigned, data, at * type.size);
  }
  return numbers;
}
