import { type Completion, tclError } from '../completion.js';
import { codeAt } from './code-units.js';
import { asInteger, isBadOctal, parseNumber } from './number.js';
import { type Integer, type Value, toText } from './value.js';

/** Stands in for `end` while the length is not known: far from any 32-bit index, however it is offset. */
export const END = 2 ** 40;

function narrow(integer: Integer | undefined): number | undefined {
  return typeof integer === 'number' && Math.abs(integer) <= 0xffffffff ? integer | 0 : undefined;
}

function parseInt32(text: string): number | undefined {
  const number = parseNumber(text);
  return typeof number === 'number' ? narrow(number) : undefined;
}

/** The number that the rest of a text is, if that is a few decimal digits that cannot be read as octal; else -1. */
function plainDigits(text: string, at: number): number {
  const { length } = text;
  const count = length - at;
  if (count < 1 || count > 9 || (count > 1 && codeAt(text, at) === 48)) return -1;
  let number = 0;
  for (; at < length; at++) {
    const digit = codeAt(text, at) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/** Whether a text starts with `end`, followed by a minus if it goes on. */
function countsBack(text: string): boolean {
  if (text.length < 3 || codeAt(text, 0) !== 101 || codeAt(text, 1) !== 110) return false;
  return codeAt(text, 2) === 100 && (text.length === 3 || codeAt(text, 3) === 45);
}

/** An index into `length` items, or undefined if the value is not one. It may be out of range. */
export function asIndex(value: Value, length: number): number | undefined {
  if (typeof value === 'number') return value === (value | 0) ? value : narrow(value);
  return parseIndex(value, length);
}

function parseIndex(value: Value, length: number): number | undefined {
  const text = toText(value);
  if (countsBack(text)) {
    const back = text.length === 3 ? 0 : plainDigits(text, 4);
    if (back >= 0) return length - 1 - back;
  }
  const index = plainDigits(text, 0);
  return index >= 0 ? index : parseUnusual(value, text, length);
}

function parseUnusual(value: Value, text: string, length: number): number | undefined {
  if (text[0] === 'e') {
    if ('end'.startsWith(text)) return length - 1;
    return text.startsWith('end') ? offsetBy(length - 1, text, 3) : undefined;
  }
  let operator = text.length - 1;
  while (operator > 0 && !isOperator(text, operator)) operator--;
  if (operator <= 0) return narrow(asInteger(value));
  const base = parseInt32(text.slice(0, operator));
  const sum = base === undefined ? undefined : offsetBy(base, text, operator);
  return sum === undefined ? undefined : sum | 0;
}

/** Whether there is a sign at `at` that follows a digit, and so joins two integers. */
function isOperator(text: string, at: number): boolean {
  return (text[at] === '+' || text[at] === '-') && text[at - 1] >= '0';
}

function offsetBy(base: number, text: string, operator: number): number | undefined {
  const offset = text.charCodeAt(operator + 1) > 32 ? parseInt32(text.slice(operator + 1)) : undefined;
  if (offset === undefined) return undefined;
  return text[operator] === '+' ? base + offset : text[operator] === '-' ? base - offset : undefined;
}

/** An index such as `2`, `end-1` or `3+4` into `length` items. It may be out of range. */
export function toIndex(value: Value, length: number): number {
  const index = asIndex(value, length);
  if (index === undefined) throw badIndex(value);
  return index;
}

function badIndex(value: Value): Completion {
  const text = toText(value);
  const hint = isBadOctal(text.replace(/^end-/, '')) ? ' (looks like invalid octal number)' : '';
  const message = `bad index "${text}": must be integer?[+-]integer? or end?[+-]integer?${hint}`;
  return tclError(message, 'TCL', 'VALUE', 'INDEX');
}

/** Whether an index argument is certainly not an empty list. */
export function isOneIndex(index: unknown): boolean {
  return typeof index === 'number' || (typeof index === 'string' && index.charCodeAt(0) > 32);
}
