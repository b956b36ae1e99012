import { type Completion, tclError } from '../completion.js';
import { MAX_LIST_LENGTH, checkListLength, grow } from '../limits.js';
import { readBackslash, unescape } from './backslash.js';
import { codeAt } from './code-units.js';
import { Cutter, LONG_STRING, detachAll } from './pieces.js';
import { replaceCharacters } from './text-search.js';
import { type Value, toText } from './value.js';

/** The characters that Tcl's syntax gives a meaning to. */
export const enum Char {
  Tab = 9,
  Newline = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Dollar = 36,
  OpenParenthesis = 40,
  CloseParenthesis = 41,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
}

export function isSpace(code: number): boolean {
  return code === Char.Space || (code >= 9 && code <= 13);
}

/** A pattern for text whose braces are paired, and nest at most `depth` deep. The count bounds the engine's stack. */
function pairedText(depth: number): string {
  const group = depth === 0 ? '' : `|\\{${pairedText(depth - 1)}\\}`;
  return `[^\\\\{}]*(?:(?:\\\\[^]${group})[^\\\\{}]*){0,32}`;
}

/** Unlike a loop over the characters, this is quick before the engine has optimised anything. */
const PAIRED_RUN = new RegExp(pairedText(2), 'y');

/** Starting the pattern costs what an optimised loop takes for this many characters. */
const PATTERN_COST = 24;

/**
 * The offset of the first close-brace from `at` on that has no partner there. Failing that it is the length, or -1 if
 * a brace is left open or a backslash is last.
 */
function endOfPairs(text: string, at: number): number {
  const { length } = text;
  let depth = 0;
  // The pattern is used only while it has paid its way. It seldom gets far in deep nesting, so that is charged more.
  for (let breakEven = at - 16 * PATTERN_COST; at < length; at++) {
    if (at > breakEven) {
      breakEven += PATTERN_COST * (depth + 1);
      PAIRED_RUN.lastIndex = at;
      PAIRED_RUN.test(text);
      at = PAIRED_RUN.lastIndex;
      if (at === length) break;
    }
    const code = text.charCodeAt(at);
    if (code === Char.OpenBrace) depth++;
    else if (code === Char.Backslash) at++;
    else if (code === Char.CloseBrace && depth-- === 0) return at;
  }
  return depth === 0 && at === length ? length : -1;
}

/** The offset of the brace that closes the one at `open`, or -1. */
export function matchBrace(text: string, open: number): number {
  const close = endOfPairs(text, open + 1);
  return close === text.length ? -1 : close;
}

/** A text between these lengths that has only bare elements is split by the engine, in one call that nothing can stop. */
const MIN_SPLIT_LENGTH = 200;
const MAX_SPLIT_LENGTH = 1 << 20;
const QUOTING = /["\\{]/;
/** Rules out all but integers that are written as they would be printed, and that the engine keeps unboxed. */
const NOT_DIGITS = /[^\t-\r \d]|\b0\d|\d{10}/;

/** Numbers take no memory of their own, and are ready for the arithmetic that mostly follows. */
function parseDigits(text: string): Value[] {
  // Having held a string, the array is of the kind that takes any value.
  const items: Value[] = [''];
  items.pop();
  for (let at = 0, { length } = text, number = -1; at <= length; at++) {
    const digit = at < length ? codeAt(text, at) - Char.Zero : -1;
    if (digit >= 0) number = number < 0 ? digit : 10 * number + digit;
    else if (number >= 0) {
      items.push(number);
      number = -1;
    }
  }
  return items;
}

/**
 * Splits text into elements. `noun` is what an error calls it. `starts` receives the offset of each element as it is
 * reached, so after an error it ends with the faulty one.
 */
export function parseList(text: string, noun = 'list', starts?: number[]): Value[] {
  const { length } = text;
  if (length >= MIN_SPLIT_LENGTH && length <= MAX_SPLIT_LENGTH && starts === undefined && !QUOTING.test(text)) {
    if (!NOT_DIGITS.test(text)) return parseDigits(text);
    return detachAll(text.match(/[^\t-\r ]+/g) ?? [], length);
  }
  const source = length < LONG_STRING ? text : new Cutter(text);
  // `isSpace` is written out, since calls are most of the cost until the engine has optimised this.
  const items: Value[] = [];
  for (let at = 0; at < length; at++) {
    let code = text.charCodeAt(at);
    if (code === Char.Space || (code <= Char.Return && code >= Char.Tab)) continue;
    if (items.length >= MAX_LIST_LENGTH) checkListLength(items.length + 1);
    starts?.push(at);
    const start = at;
    if (code === Char.OpenBrace) {
      at = endOfBraced(text, start, noun);
      items.push(source.slice(start + 1, at - 1));
    } else if (code === Char.Quote) {
      at = endOfQuoted(text, start, noun);
      items.push(unescape(source.slice(start + 1, at - 1)));
    } else {
      let escaped = false;
      do {
        if (code === Char.Backslash) escaped = true;
        at = code === Char.Backslash ? readBackslash(text, at).end : at + 1;
        code = at < length ? text.charCodeAt(at) : Char.Space;
      } while (code > Char.Space || (code !== Char.Space && (code > Char.Return || code < Char.Tab)));
      items.push(escaped ? unescape(source.slice(start, at)) : source.slice(start, at));
    }
  }
  return items;
}

/** Looking at this many characters costs less than starting a pattern. */
const SHORT_ELEMENT = 8;

function endOfBraced(text: string, open: number, noun: string): number {
  const limit = Math.min(open + SHORT_ELEMENT, text.length - 1);
  let close = open;
  let code = 0;
  while (close < limit && code !== Char.Backslash && code < Char.OpenBrace) code = text.charCodeAt(++close);
  if (code !== Char.CloseBrace) close = matchBrace(text, open);
  if (close < 0) throw syntaxError(`unmatched open brace in ${noun}`, noun, 'BRACE');
  return expectSpace(text, close + 1, noun, 'braces');
}

const QUOTED_RUN = /[^"\\]*/y;

function endOfQuoted(text: string, open: number, noun: string): number {
  for (let at = open + 1; at < text.length; at += 2) {
    QUOTED_RUN.lastIndex = at;
    QUOTED_RUN.test(text);
    at = QUOTED_RUN.lastIndex;
    if (text.startsWith('"', at)) return expectSpace(text, at + 1, noun, 'quotes');
  }
  throw syntaxError(`unmatched open quote in ${noun}`, noun, 'QUOTE');
}

function expectSpace(text: string, at: number, noun: string, delimiters: string): number {
  if (at === text.length || isSpace(text.charCodeAt(at))) return at;
  const [junk] = text.slice(at, at + 20).split(/[\t-\r ]/);
  const message = `${noun} element in ${delimiters} followed by "${junk}" instead of space`;
  throw syntaxError(message, noun, 'JUNK');
}

function syntaxError(message: string, noun: string, kind: string): Completion {
  return tclError(message, 'TCL', 'VALUE', noun === 'dict' ? 'DICTIONARY' : 'LIST', kind);
}

/** The last three digits of a numeral, by their value. */
let endings: string[] | undefined;

/** The engine caches some thousands of numerals, and takes five times as long for one that has fallen out. */
function numeralOf(integer: number): string {
  if (integer < 10_000 || integer >= 10_000_000) return '' + integer;
  endings ??= Array.from({ length: 1000 }, (_unused, ending) => `${1000 + ending}`.slice(1));
  return ((integer / 1000) | 0) + endings[integer % 1000];
}

/** A long list is formatted this many elements at a time, so that their texts are garbage while they are young. */
const BATCH = 1024;

export function formatList(items: readonly Value[]): string {
  let text = '';
  let length = 0;
  for (let first = 0; first < items.length; first += BATCH) {
    const elements = new Array<string>(Math.min(items.length - first, BATCH));
    for (let at = 0; at < elements.length; at++) {
      const item = items[first + at];
      elements[at] =
        typeof item !== 'number'
          ? quoteElement(toText(item), first + at === 0)
          : first === 0
            ? '' + item
            : numeralOf(item);
      length = grow(length, elements[at].length + 1);
    }
    text = first === 0 ? elements.join(' ') : `${text} ${elements.join(' ')}`;
  }
  return text;
}

const SPECIAL = /[\t-\r "$;[\\\]{}]/;
/** The special characters that do not simply call for braces. */
const DELICATE = /["\\\]{}]/;
const WANTS_BRACES = /[\t-\r $;[\\]|^["{]/;
const ESCAPED: Readonly<Record<string, string>> = { '\t': 't', '\n': 'n', '\v': 'v', '\f': 'f', '\r': 'r' };

/** Quotes text as one element. A leading `#` needs it only in the `first`, where it would start a comment. */
export function quoteElement(text: string, first = true): string {
  if (text === '') return '{}';
  const hash = first && text.charCodeAt(0) === Char.Hash;
  if (!SPECIAL.test(text)) return hash ? `{${text}}` : text;
  if (!DELICATE.test(text)) return `{${text}}`;
  if (endOfPairs(text, 0) !== text.length || hasContinuation(text)) {
    return (hash ? '\\' : '') + replaceCharacters(text, new RegExp(SPECIAL, 'g'), backslashed);
  }
  return hash || WANTS_BRACES.test(text) ? `{${text}}` : replaceCharacters(text, /["\]]/g, backslashed);
}

/** Whether it has a newline after an odd number of backslashes, which braces would not keep. */
function hasContinuation(text: string): boolean {
  for (let last = text.indexOf('\\\n'); last >= 0; last = text.indexOf('\\\n', last + 2)) {
    let first = last;
    while (first > 0 && text.charCodeAt(first - 1) === Char.Backslash) first--;
    if ((last - first) % 2 === 0) return true;
  }
  return false;
}

function backslashed(char: string): string {
  return `\\${ESCAPED[char] ?? char}`;
}
