/** Whether a pattern can match anything but itself. */
export function hasWildcards(pattern: string): boolean {
  return /[*?[\\]/.test(pattern);
}

/** Matching as by `string match`, in time proportional to the product of the lengths at worst. */
export function globMatch(pattern: string, text: string): boolean {
  let at = 0;
  let position = 0;
  let afterStar = -1;
  let starPosition = 0;
  for (;;) {
    if (at < pattern.length && pattern[at] === '*') {
      afterStar = ++at;
      if (at === pattern.length) return true;
      starPosition = position;
      continue;
    }
    if (position === text.length) return at === pattern.length;
    at = at < pattern.length ? matchCharacter(pattern, at, text.charCodeAt(position)) : -1;
    if (at >= 0) position++;
    else if (afterStar < 0) return false;
    else {
      at = afterStar;
      position = ++starPosition;
    }
  }
}

/** The offset after the item of the pattern at `at`, if that matches the character; else -1. */
function matchCharacter(pattern: string, at: number, code: number): number {
  const char = pattern[at];
  if (char === '?') return at + 1;
  if (char === '[') return matchSet(pattern, at + 1, code);
  if (char === '\\') at++;
  return pattern.charCodeAt(at) === code ? at + 1 : -1;
}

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
