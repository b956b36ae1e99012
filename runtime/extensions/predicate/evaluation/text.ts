/** Text as predicates see it: a run of code points, after the options. */
import type { HostCall } from '../../../api/index.js';
import type { Options } from '../syntax/tree.js';

/** Applies a comparison's options to a text. */
export type Fold = (text: string) => string;

/** Tests subjects against one pattern. */
export type Matcher = (subject: string, call: HostCall) => boolean;

/** Made on first use, as looking up a Unicode property is slow. */
let marks: RegExp | undefined;

function withoutMarks(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text;
  return text.normalize('NFD').replace((marks ??= new RegExp('\\p{M}', 'gu')), '');
}

export const FOLDS: Readonly<Record<Options, Fold>> = {
  '': (text) => text,
  c: (text) => text.toLowerCase(),
  d: withoutMarks,
  cd: (text) => withoutMarks(text.toLowerCase()),
};

/** The code units of the character that begins at `at`. */
export function widthAt(text: string, at: number): number {
  return (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
}

export function countCharacters(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += widthAt(text, at)) count++;
  return count;
}

/** By code point, where JavaScript's `<` goes by code unit. */
export function compareTexts(left: string, right: string): number {
  if (left === right) return 0;
  for (let at = 0; ; at += widthAt(left, at)) {
    const difference = (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
    if (difference !== 0) return difference;
  }
}
