/** The format strings of `binary format` and `binary scan`. */
import { type Completion, tclError } from '../../../vm/completion.js';
import { bytesOf, textOfCodes } from '../../encodings/bytes.js';
import { cachedParser } from '../parse-cache.js';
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

export const parseFields = cachedParser((text): readonly Field[] => {
  const fields: Field[] = [];
  for (let at = 0; ;) {
    const initial = text[at];
    while (text[at] === ' ') at++;
    if (at >= text.length) return fields;
    const letter = text[at++];
    const unsigned = text[at] === 'u';
    if (unsigned) at++;
    let count = text[at] === '*' ? ALL : NO_COUNT;
    if (count === ALL) at++;
    for (; count !== ALL && text[at] >= '0' && text[at] <= '9'; at++) {
      count = Math.min(Math.max(count, 0) * 10 + text.charCodeAt(at) - 48, MAX_COUNT);
    }
    fields.push({ letter, number: NUMBER_TYPES[letter], unsigned, count, fault: faultOf(letter, count, initial) });
  }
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

/** The text with only the low byte of each character. */
export function lowBytes(text: string): string {
  return /[^\0-\xff]/.test(text) ? textOfCodes(bytesOf(text)) : text;
}
