import { type Completion, tclError } from '../completion.js';
import { MAX_LIST_LENGTH, checkListLength, grow } from '../limits.js';
import { readBackslash, unescape } from './backslash.js';
import { replaceCharacters } from './text-search.js';
import { type Value, toText } from './value.js';

/** The characters that Tcl's syntax gives a meaning to. */
export const enum Char {
  Newline = 10,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Dollar = 36,
  OpenParenthesis = 40,
  CloseParenthesis = 41,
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

/** The offset of the brace that closes the one at `open`, or -1. */
export function matchBrace(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.OpenBrace) depth++;
    else if (code === Char.Backslash) at++;
    else if (code === Char.CloseBrace && --depth === 0) return at;
  }
  return -1;
}

/**
 * Splits text into elements. `noun` is what an error calls it. `starts` receives the offset of each element as it is
 * reached, so after an error it ends with the faulty one.
 */
export function parseList(text: string, noun = 'list', starts?: number[]): Value[] {
  const items: Value[] = [];
  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (isSpace(code)) {
      at++;
      continue;
    }
    if (items.length >= MAX_LIST_LENGTH) checkListLength(items.length + 1);
    starts?.push(at);
    if (code === Char.OpenBrace) {
      const close = matchBrace(text, at);
      if (close < 0) throw syntaxError(`unmatched open brace in ${noun}`, noun, 'BRACE');
      items.push(text.slice(at + 1, close));
      at = expectSpace(text, close + 1, noun, 'braces');
      continue;
    }
    const quoted = code === Char.Quote;
    const start = quoted ? ++at : at;
    let escaped = false;
    while (at < text.length) {
      const next = text.charCodeAt(at);
      if (quoted ? next === Char.Quote : isSpace(next)) break;
      if (next === Char.Backslash) escaped = true;
      at = next === Char.Backslash ? readBackslash(text, at).end : at + 1;
    }
    items.push(escaped ? unescape(text.slice(start, at)) : text.slice(start, at));
    if (quoted && at >= text.length) throw syntaxError(`unmatched open quote in ${noun}`, noun, 'QUOTE');
    if (quoted) at = expectSpace(text, at + 1, noun, 'quotes');
  }
  return items;
}

function expectSpace(text: string, at: number, noun: string, delimiters: string): number {
  let end = at;
  while (end < text.length && end < at + 20 && !isSpace(text.charCodeAt(end))) end++;
  if (end === at) return at;
  const message = `${noun} element in ${delimiters} followed by "${text.slice(at, end)}" instead of space`;
  throw syntaxError(message, noun, 'JUNK');
}

function syntaxError(message: string, noun: string, kind: string): Completion {
  return tclError(message, 'TCL', 'VALUE', noun === 'dict' ? 'DICTIONARY' : 'LIST', kind);
}

export function formatList(items: readonly Value[]): string {
  const elements = new Array<string>(items.length);
  let length = 0;
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    elements[at] = typeof item === 'number' ? '' + item : quoteElement(toText(item), at === 0);
    length = grow(length, elements[at].length + 1);
  }
  return elements.join(' ');
}

const SPECIAL = /[\t-\r "$;[\\\]{}]/;
const ESCAPED: Readonly<Record<string, string>> = { '\t': 't', '\n': 'n', '\v': 'v', '\f': 'f', '\r': 'r' };

/** Quotes text as one element. A leading `#` needs it only in the `first`, where it would start a comment. */
export function quoteElement(text: string, first = true): string {
  if (text === '') return '{}';
  const hash = first && text.charCodeAt(0) === Char.Hash;
  if (!SPECIAL.test(text)) return hash ? `{${text}}` : text;
  let wantsBraces = hash || text[0] === '{' || text[0] === '"';
  let wantsBackslashes = false;
  let bracesWork = true;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.OpenBrace) depth++;
    else if (code === Char.CloseBrace) bracesWork &&= --depth >= 0;
    else if (code === Char.CloseBracket || code === Char.Quote) wantsBackslashes = true;
    else if (code === Char.Backslash) {
      wantsBraces = true;
      bracesWork &&= ++at < text.length && text.charCodeAt(at) !== Char.Newline;
    } else if (isSpace(code) || code === Char.OpenBracket || code === Char.Dollar || code === Char.Semicolon) {
      wantsBraces = true;
    }
  }
  if (!bracesWork || depth !== 0) {
    return (hash ? '\\' : '') + replaceCharacters(text, new RegExp(SPECIAL, 'g'), backslashed);
  }
  if (wantsBraces) return `{${text}}`;
  return wantsBackslashes ? replaceCharacters(text, /["\]]/g, backslashed) : text;
}

function backslashed(char: string): string {
  return `\\${ESCAPED[char] ?? char}`;
}
