import { heedTimeAt, heedTimeFor } from '../limits.js';
import { findText } from './text-search.js';

/** Whether a pattern can match anything but itself. */
export function hasWildcards(pattern: string): boolean {
  return /[*?[\\]/.test(pattern);
}

const enum Wildcard {
  Star = 42,
  Any = 63,
  Set = 91,
  Escape = 92,
}

const END = -1;

function isWildcard(code: number): boolean {
  return code === Wildcard.Star || code === Wildcard.Any || code === Wildcard.Set || code === Wildcard.Escape;
}

/** Matching as by `string match`, in time proportional to the product of the lengths at worst. */
export function globMatch(pattern: string, text: string): boolean {
  heedTimeFor(text);
  let at = 0;
  let position = 0;
  let afterStar = -1;
  let starPosition = 0;
  /** The plain text after the last star, which the platform can search for. */
  let literal = '';
  for (let step = 0; ; heedTimeAt(step++)) {
    const item = at < pattern.length ? pattern.charCodeAt(at) : END;
    if (item === Wildcard.Star) {
      afterStar = ++at;
      if (at === pattern.length) return true;
      while (at < pattern.length && !isWildcard(pattern.charCodeAt(at))) at++;
      literal = pattern.slice(afterStar, at);
      if (at === pattern.length) return text.length - position >= literal.length && text.endsWith(literal);
      starPosition = position;
    } else {
      if (position === text.length) return item === END;
      const code = text.charCodeAt(position++);
      if (item === Wildcard.Set) at = matchSet(pattern, at + 1, code);
      else if (item === Wildcard.Escape) at = pattern.charCodeAt(at + 1) === code ? at + 2 : -1;
      else at = item === code || item === Wildcard.Any ? at + 1 : -1;
      if (at >= 0) continue;
      if (afterStar < 0) return false;
      starPosition++;
    }
    if (literal !== '' && (starPosition = findText(text, literal, starPosition)) < 0) return false;
    at = afterStar + literal.length;
    position = starPosition + literal.length;
  }
}

/** The offset after the set that starts at `at`, if that has the character; else -1. */
function matchSet(pattern: string, at: number, code: number): number {
  while (at < pattern.length && pattern[at] !== ']') {
    const from = pattern.charCodeAt(at++);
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
