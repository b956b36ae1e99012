/** Searching for text. The engine's search can take the product of the two lengths, and cannot be stopped. */
import { heedTime, heedTimeFor } from '../limits.js';
import { codeAt } from './code-units.js';

/** Longer text is looked for by this much of its start, so that limits are heeded between the candidates. */
const PROBE_LENGTH = 256;
/** Up to this many characters are quicker to compare one by one than to slice. */
const COMPARED_LENGTH = 32;

export function findText(text: string, wanted: string, from = 0): number {
  if (wanted.length <= PROBE_LENGTH) return text.indexOf(wanted, from);
  const probe = wanted.slice(0, PROBE_LENGTH);
  let at = text.indexOf(probe, from);
  for (; at >= 0 && !holdsAt(text, wanted, at); at = text.indexOf(probe, at + 1)) heedTime();
  return at;
}

/** The last place, no later than `from`. */
export function findLastText(text: string, wanted: string, from: number): number {
  // The engine's search from the end is slow to start.
  if (wanted.length === 1 && from >= 0 && from < text.length && codeAt(text, from) === codeAt(wanted, 0)) return from;
  if (wanted.length <= PROBE_LENGTH) return text.lastIndexOf(wanted, from);
  const probe = wanted.slice(0, PROBE_LENGTH);
  let at = text.lastIndexOf(probe, from);
  for (; at >= 0 && !holdsAt(text, wanted, at); at = at === 0 ? -1 : text.lastIndexOf(probe, at - 1)) heedTime();
  return at;
}

/** Whether the text has `wanted` at an offset that is not negative. */
export function holdsAt(text: string, wanted: string, at: number): boolean {
  const { length } = wanted;
  if (at + length > text.length) return false;
  if (length > COMPARED_LENGTH) return text.slice(at, at + heedTimeFor(wanted).length) === wanted;
  // Names that are alike mostly differ towards their ends.
  for (let offset = length - 1; offset >= 0; offset--) {
    if (codeAt(text, at + offset) !== codeAt(wanted, offset)) return false;
  }
  return true;
}

/** V8 aborts the process when one `replace` has some tens of millions of matches, so long text goes in slices. */
const SLICE_LENGTH = 1 << 20;

/** Replaces each match of a global pattern that matches one character. */
export function replaceCharacters(text: string, pattern: RegExp, replace: (character: string) => string): string {
  let result = '';
  for (let at = 0, length = text.length; at < length; at += SLICE_LENGTH) {
    result += heedTimeFor(text.slice(at, at + SLICE_LENGTH)).replace(pattern, replace);
  }
  return result;
}
