/**
 * The start of a text as a row of small numbers that order it, so that a sort reads each text only once.
 * A row is left 0 after the text's end, or after `UNDECIDED`.
 */
import { heedTimeFor } from '../../vm/limits.js';
import { codeAt } from '../../vm/values/code-units.js';
import { lowerCode } from '../strings/characters.js';
import { ZERO, isDigit } from './dictionary-order.js';

/** Stands for anything above the other symbols, and leaves the rest to a comparison of the texts. */
export const UNDECIDED = 127;

/** Fills `symbols` from `at` up to `end` for the text from `start` on. */
export type Spelling = (text: string, start: number, symbols: Uint8Array, at: number, end: number) => void;

export function commonPrefixLength(texts: readonly string[]): number {
  let length = texts[0].length;
  for (let next = 1; next < texts.length && length > 0; next++) {
    const text = heedTimeFor(texts[next]);
    let at = 0;
    while (at < length && at < text.length && codeAt(text, at) === codeAt(texts[0], at)) at++;
    length = at;
  }
  return length;
}

/** For `-ascii`, in which NUL follows the other ASCII characters. */
export const spellAscii: Spelling = (text, start, symbols, at, end) => {
  for (let from = start, length = text.length; from < length && at < end; from++) {
    const code = codeAt(text, from);
    if (code >= UNDECIDED || code === 0) return void (symbols[at] = UNDECIDED);
    symbols[at++] = code;
  }
};

/** For the order of character codes. */
export const spellCodes: Spelling = (text, start, symbols, at, end) => {
  for (let from = start, length = text.length; from < length && at < end; from++) {
    if ((symbols[at++] = Math.min(codeAt(text, from) + 1, UNDECIDED)) === UNDECIDED) return;
  }
};

/** For `-dictionary`, without what breaks its ties. A number is a zero, the count of its significant digits, and those. */
export const spellDictionary: Spelling = (text, start, symbols, at, end) => {
  /** Where the count is, within a number. */
  let countAt = -1;
  for (let from = start, length = text.length; from < length; from++) {
    const code = codeAt(text, from);
    if (!isDigit(code)) {
      if (at >= end || (symbols[at++] = Math.min(lowerCode(code) + 1, UNDECIDED)) === UNDECIDED) return;
      countAt = -1;
      continue;
    }
    if (countAt < 0) {
      if (at < end) symbols[at++] = ZERO + 1;
      if (at >= end) return;
      symbols[(countAt = at++)] = 1;
    }
    if (code === ZERO && symbols[countAt] === 1) continue;
    if (++symbols[countAt] === UNDECIDED) return void symbols.fill(0, countAt + 1, end);
    if (at < end) symbols[at++] = code;
  }
};
