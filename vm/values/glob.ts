import { heedTimeAt, heedTimeFor } from '../limits.js';
import { codeAt } from './code-units.js';
import { findText, holdsAt } from './text-search.js';

const enum Wildcard {
  Star = 42,
  Any = 63,
  Set = 91,
  Escape = 92,
}

const END = -1;
/** The platform's search needs a slice of the pattern, which only this much text repays. */
const NATIVE_SEARCH_LENGTH = 24;
/** From this length on, a regular expression is the quicker way to a wildcard. */
const LONG_PATTERN = 32;

/** Whether a pattern can match anything but itself. */
export function hasWildcards(pattern: string): boolean {
  return pattern.length < LONG_PATTERN ? plainEnd(pattern, 0) < pattern.length : /[*?[\\]/.test(pattern);
}

/** Where the plain text that starts at `at` ends. */
function plainEnd(pattern: string, at: number): number {
  for (const { length } = pattern; at < length; at++) {
    const code = codeAt(pattern, at);
    if (code === Wildcard.Star || code === Wildcard.Any || code === Wildcard.Set || code === Wildcard.Escape) break;
  }
  return at;
}

/** Matching as by `string match`, in time proportional to the product of the lengths at worst. */
export function globMatch(pattern: string, text: string): boolean {
  const patternLength = pattern.length;
  const { length } = heedTimeFor(text);
  let at = 0;
  let position = 0;
  let afterStar = -1;
  let starPosition = 0;
  /** The plain text after the last star. The platform searches for it if `sought`, its length, is not 0. */
  let literal = '';
  let sought = 0;
  for (let step = 0; ; heedTimeAt(step++)) {
    const item = at < patternLength ? codeAt(pattern, at) : END;
    if (item === Wildcard.Star) {
      afterStar = ++at;
      at = plainEnd(pattern, at);
      if (at === patternLength) return endsAlike(pattern, text, at - afterStar, position);
      sought = length - position < NATIVE_SEARCH_LENGTH ? 0 : at - afterStar;
      if (sought > 0) literal = pattern.slice(afterStar, at);
      starPosition = position;
    } else {
      if (position === length) return item === END;
      const code = codeAt(text, position++);
      if (item === Wildcard.Set) at = matchSet(pattern, at + 1, code);
      else if (item !== Wildcard.Escape) at = item === code || item === Wildcard.Any ? at + 1 : -1;
      else at = at + 1 < patternLength && codeAt(pattern, at + 1) === code ? at + 2 : -1;
      if (at >= 0) continue;
      if (afterStar < 0) return false;
      starPosition++;
    }
    if (sought > 0 && (starPosition = findText(text, literal, starPosition)) < 0) return false;
    at = afterStar + sought;
    position = starPosition + sought;
  }
}

/** Whether the last `count` characters of both are the same, and in the text come no earlier than `position`. */
function endsAlike(pattern: string, text: string, count: number, position: number): boolean {
  let at = pattern.length - count;
  const { length } = text;
  if (length - position < count) return false;
  for (position = length - count; position < length; position++) {
    if (codeAt(pattern, at++) !== codeAt(text, position)) return false;
  }
  return true;
}

/** The offset after the set that starts at `at`, if that has the character; else -1. */
function matchSet(pattern: string, at: number, code: number): number {
  while (at < pattern.length && pattern[at] !== ']') {
    const from = codeAt(pattern, at++);
    let to = from;
    if (pattern[at] === '-') {
      to = pattern.charCodeAt(at + 1);
      at += 2;
    }
    if ((from <= code && code <= to) || (to <= code && code <= from)) {
      return pattern.indexOf(']', at) + 1 || pattern.length;
    }
  }
  return -1;
}

/** A pattern that is to be tried on many texts. It rules out most by the plain text at its two ends. */
export class Glob {
  private readonly prefix: string;
  private readonly suffix: string;
  /** Whether one star is all that lies between the two. */
  private readonly isDecidedByEnds: boolean;

  constructor(private readonly pattern: string) {
    const prefixEnd = plainEnd(pattern, 0);
    let suffixStart = prefixEnd;
    let end = prefixEnd;
    // After a set or an escape, what looks plain may not be.
    while (end < pattern.length && (pattern[end] === '*' || pattern[end] === '?')) {
      end = plainEnd(pattern, (suffixStart = end + 1));
    }
    this.prefix = pattern.slice(0, prefixEnd);
    this.suffix = end === pattern.length ? pattern.slice(suffixStart) : '';
    this.isDecidedByEnds = end === pattern.length && suffixStart === prefixEnd + 1 && pattern[prefixEnd] === '*';
  }

  matches(text: string): boolean {
    const { prefix, suffix } = this;
    const suffixStart = text.length - suffix.length;
    if (suffixStart < prefix.length || !holdsAt(text, suffix, suffixStart) || !holdsAt(text, prefix, 0)) return false;
    return this.isDecidedByEnds || globMatch(this.pattern, text);
  }

  /** The texts that match, in their order. */
  select(texts: Iterable<string>): string[] {
    const selected: string[] = [];
    for (const text of texts) if (this.matches(text)) selected.push(text);
    return selected;
  }
}
