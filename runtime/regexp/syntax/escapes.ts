/** The backslash sequences of advanced syntax. */
import { CLASSES, type CharacterClass, WORD } from './classes.js';
import { patternError } from './errors.js';
import type { Scanner } from './scanner.js';
import type { Constraint } from './tree.js';

export type Escape =
  | { readonly kind: 'character'; readonly code: number }
  | { readonly kind: 'class'; readonly members: CharacterClass; readonly negated: boolean }
  | { readonly kind: 'constraint'; readonly constraint: Constraint }
  | { readonly kind: 'backReference'; readonly number: number };

const CHARACTERS: Partial<Record<string, number>> = { a: 7, b: 8, B: 92, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };
const HEX_DIGIT_COUNTS: Partial<Record<string, number>> = { x: 2, u: 4, U: 8 };
const SHORTHANDS: Partial<Record<string, CharacterClass>> = { d: CLASSES.digit, s: CLASSES.space, w: WORD };
const CONSTRAINTS: Partial<Record<string, Constraint>> = {
  A: 'textStart',
  Z: 'textEnd',
  m: 'wordStart',
  M: 'wordEnd',
  y: 'wordEdge',
  Y: 'notWordEdge',
};

const LAST_CODE_POINT = 0x10ffff;
const REPLACEMENT_CHARACTER = 0xfffd;

/** Reads what follows a backslash. */
export function readEscape(scanner: Scanner): Escape {
  if (scanner.atEnd) throw patternError('EESCAPE');
  if (!scanner.seesMember('alnum')) return character(scanner.next().charCodeAt(0));
  scanner.note('NONPOSIX');
  if (/[0-9]/.test(scanner.text[scanner.at])) return readNumbered(scanner);
  const letter = scanner.next();
  if ('aedDsSwWmMyY'.includes(letter)) scanner.note('LOCALE');
  if ('cex'.includes(letter)) scanner.note('UNPORT');

  const constraint = CONSTRAINTS[letter];
  if (constraint !== undefined) return { kind: 'constraint', constraint };
  const members = SHORTHANDS[letter.toLowerCase()];
  if (members !== undefined) return { kind: 'class', members, negated: letter < 'a' };
  if (letter === 'c' && !scanner.atEnd) return character(scanner.next().charCodeAt(0) & 0x1f);
  return character(CHARACTERS[letter] ?? readDigits(scanner, 16, HEX_DIGIT_COUNTS[letter] ?? 0, LAST_CODE_POINT));
}

function character(code: number): Escape {
  return { kind: 'character', code: code > 0xffff ? REPLACEMENT_CHARACTER : code };
}

/** One digit, or the number of a group already opened, is a back-reference. Anything else is octal. */
function readNumbered(scanner: Scanner): Escape {
  const start = scanner.at;
  if (!scanner.sees('0')) {
    const number = readDigits(scanner, 10, Infinity, Infinity);
    if (scanner.at === start + 1 || number <= scanner.groupCount) return { kind: 'backReference', number };
    scanner.at = start;
  }
  scanner.note('UNPORT');
  return character(readDigits(scanner, 8, 3, 0xff));
}

/** Reads from one to `count` digits, stopping before the value would pass `limit`. */
function readDigits(scanner: Scanner, radix: number, count: number, limit: number): number {
  const start = scanner.at;
  let value = 0;
  for (; scanner.at - start < count; scanner.at++) {
    const extended = value * radix + parseInt(scanner.text.charAt(scanner.at), radix);
    if (!(extended <= limit)) break;
    value = extended;
  }
  if (scanner.at === start) throw patternError('EESCAPE');
  return value;
}
