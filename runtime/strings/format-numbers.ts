/** The numeric conversions of `format`. Each pads with zeros itself, and leaves padding with spaces to its caller. */
import { tclError } from '../../vm/completion.js';
import { type Significand, fixedDigits, significantDigits } from '../../vm/values/decimal-digits.js';
import { integerArgument, toDouble } from '../../vm/values/number.js';
import { type Integer, type Value } from '../../vm/values/value.js';
import { ABSENT, type Field } from './format-syntax.js';

/** Wraps an integer to the size of its field. */
function truncate(integer: Integer, size: string, signed: boolean): Integer {
  if (size === 'll') return integer;
  if (typeof integer === 'number' && size !== 'h' && (signed || integer >= 0)) return integer;
  return (signed ? BigInt.asIntN : BigInt.asUintN)(size === 'h' ? 16 : 64, BigInt(integer));
}

const HEX_PAIRS: string[] = [];

/** The platform's own conversion to other radixes goes through floating point, and is several times slower. */
function hexadecimal(magnitude: number): string {
  if (HEX_PAIRS.length === 0) for (let byte = 0; byte < 256; byte++) HEX_PAIRS.push(byte.toString(16).padStart(2, '0'));
  let digits = '';
  for (; magnitude > 0xff; magnitude = Math.floor(magnitude / 256)) digits = HEX_PAIRS[magnitude & 0xff] + digits;
  return (magnitude < 16 ? HEX_PAIRS[magnitude][1] : HEX_PAIRS[magnitude]) + digits;
}

function digitsOf(magnitude: Integer, radix: number): string {
  if (typeof magnitude === 'bigint') return magnitude.toString(radix);
  return radix === 10 ? '' + magnitude : radix === 16 ? hexadecimal(magnitude) : magnitude.toString(radix);
}

export function formatInteger(field: Field, value: Value, radix: number, width: number, precision: number): string {
  const { conversion, size } = field;
  if (conversion === 'u' && size === 'll') {
    throw tclError('unsigned bignum format is invalid', 'TCL', 'FORMAT', 'BADUNSIGNED');
  }
  const signed = size === 'll' || (radix === 10 && conversion !== 'u');
  const integer = truncate(integerArgument(value), size, signed);
  let prefix = integer < 0 ? '-' : signed ? field.plus : '';
  let digits = digitsOf(integer < 0 ? -integer : integer, radix);
  if (conversion === 'X') digits = digits.toUpperCase();
  if (field.alternate && radix === 8 && digits !== '0') digits = `0${digits}`;
  else if (field.alternate && (radix === 2 || radix === 16)) prefix += `0${conversion}`;
  const least = precision !== ABSENT ? precision : field.zeroPadded ? width - prefix.length : 0;
  return prefix + (digits.length < least ? digits.padStart(least, '0') : digits);
}

function withPoint(whole: string, fraction: string, alternate: boolean): string {
  return fraction !== '' || alternate ? `${whole}.${fraction}` : whole;
}

function exponential({ digits, exponent }: Significand, alternate: boolean): string {
  const power = String(Math.abs(exponent)).padStart(2, '0');
  return `${withPoint(digits[0], digits.slice(1), alternate)}e${exponent < 0 ? '-' : '+'}${power}`;
}

/** `%g`. */
function general(size: number, count: number, alternate: boolean): string {
  const { digits: all, exponent } = significantDigits(size, count);
  let length = all.length;
  while (!alternate && length > 1 && all[length - 1] === '0') length--;
  const digits = all.slice(0, length);
  if (exponent < -4 || exponent >= count) return exponential({ digits, exponent }, alternate);
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return withPoint(all.slice(0, exponent + 1), digits.slice(exponent + 1), alternate);
}

function finiteDigits({ conversion, alternate }: Field, size: number, precision: number): string {
  if (conversion === 'f') return fixedDigits(size, precision) + (alternate && precision === 0 ? '.' : '');
  if (conversion === 'g' || conversion === 'G') return general(size, Math.max(precision, 1), alternate);
  return exponential(significantDigits(size, precision + 1), alternate);
}

export function formatFloat(field: Field, value: Value, width: number, precision: number): string {
  const number = toDouble(value);
  const sign = number < 0 || Object.is(number, -0) ? '-' : field.plus;
  const size = Math.abs(number);
  let digits = size === Infinity ? 'inf' : finiteDigits(field, size, precision === ABSENT ? 6 : precision);
  if (field.conversion === 'E' || field.conversion === 'G') digits = digits.toUpperCase();
  return sign + (field.zeroPadded && size !== Infinity ? digits.padStart(width - sign.length, '0') : digits);
}
