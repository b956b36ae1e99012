/** The format strings of `binary format` and `binary scan`. */
import { type Completion, tclError } from '../../../vm/completion.js';
import { checkStringLength } from '../../../vm/limits.js';
import { codeAt } from '../../../vm/values/code-units.js';
import { bytesOf, textOfCodes } from '../../encodings/bytes.js';
import { digitValue, isLatin } from '../characters.js';
import { cachedParser, checkItemCount } from '../parse-cache.js';
import { type NumberType, NUMBER_TYPES } from './numbers.js';

/** For a count: written as `*`, or not written. */
export const ALL = -1;
export const NO_COUNT = -2;

const MAX_COUNT = 0x7fffffff;

export interface Field {
  readonly letter: string;
  readonly number: NumberType | undefined;
  readonly unsigned: boolean;
  readonly count: number;
  /** The message for a field that is not valid, to be reported when it is reached. */
  readonly fault: string | undefined;
}

function faultOf(letter: string, count: number, initial: string): string | undefined {
  if (letter === '@' && count === NO_COUNT) return 'missing count for "@" field specifier';
  return letter in NUMBER_TYPES || 'aAbBhHxX@'.includes(letter) ? undefined : `bad field specifier "${initial}"`;
}

/** Scripts often put an offset into the format, so that each is new. A loop reads one ten times as fast as a pattern. */
export const parseFields = cachedParser((text): readonly Field[] => {
  const fields: Field[] = [];
  for (let at = 0, { length } = text; at < length;) {
    const initial = text[at];
    while (at < length && text[at] === ' ') at++;
    if (at === length) break;
    const letter = text[at++];
    const unsigned = at < length && text[at] === 'u';
    if (unsigned) at++;
    let count = at < length && text[at] === '*' ? ALL : NO_COUNT;
    if (count === ALL) at++;
    for (let digit; count !== ALL && at < length && (digit = digitValue(codeAt(text, at))) < 10; at++) {
      count = Math.min(10 * Math.max(count, 0) + digit, MAX_COUNT);
    }
    const fault = faultOf(letter, count, initial);
    checkItemCount(fields.push({ letter, number: NUMBER_TYPES[letter], unsigned, count, fault }));
  }
  return fields;
});

/** How many items a field has, where `*` stands for `all`. */
export function countOf({ count }: Field, all: number): number {
  return count === ALL ? all : count === NO_COUNT ? 1 : count;
}

export function movesOnly({ letter }: Field): boolean {
  return letter === 'x' || letter === 'X' || letter === '@';
}

export function missingArgument(): Completion {
  return tclError('not enough arguments for all format specifiers');
}

export function padded(bytes: string, length: number, filler = '\0'): string {
  checkStringLength(length);
  return bytes.padEnd(length, filler);
}

/** The text with only the low byte of each character. */
export function lowBytes(text: string): string {
  return isLatin(text) ? text : textOfCodes(bytesOf(text));
}
