/** Searching a rope a window at a time, so that it costs what is looked at. */
import { heedTime } from '../limits.js';
import { globMatch, hasWildcards } from './glob.js';
import { type Rope, isInPieces, textLength, textSlice } from './rope.js';
import { findLastText, findText } from './text-search.js';
import { type Value, toText } from './value.js';

const FIRST_WINDOW = 32;
/** Small enough for the engine to allocate quickly. */
export const MAX_WINDOW = 1 << 15;

/** Gives the offset of what it looks for in a window, or -1. */
type Finder = (window: string) => number;

/** The first offset, from `from` up to `to`, of something that is `width` characters long; or -1. */
export function searchForward(text: Value, from: number, to: number, width: number, find: Finder): number {
  for (let size = FIRST_WINDOW; from + width <= to; size = Math.min(4 * size, MAX_WINDOW), heedTime()) {
    const end = Math.min(from + size + 2 * width, to);
    const found = find(textSlice(text, from, end));
    if (found >= 0) return from + found;
    from = end - width + 1;
  }
  return -1;
}

/** The last such offset before `to`. */
export function searchBackward(text: Value, to: number, width: number, find: Finder): number {
  for (let size = FIRST_WINDOW; to >= width; size = Math.min(4 * size, MAX_WINDOW), heedTime()) {
    const start = Math.max(to - size - 2 * width, 0);
    const found = find(textSlice(text, start, to));
    if (found >= 0) return start + found;
    to = start + width - 1;
  }
  return -1;
}

/** Where `wanted`, which is not empty, first is from `from` on; or -1. */
export function findInValue(text: Value, wanted: string, from: number): number {
  return isInPieces(text) ? findInRope(text, wanted, from, text.length) : findText(toText(text), wanted, from);
}

function findInRope(rope: Rope, wanted: string, from: number, to: number): number {
  return searchForward(rope, from, to, wanted.length, (window) => findText(window, wanted));
}

/** Where it last is, wholly before `to`. */
export function findLastInValue(text: Value, wanted: string, to: number): number {
  return isInPieces(text) ? findLastInRope(text, wanted, to) : findLastText(toText(text), wanted, to - wanted.length);
}

function findLastInRope(rope: Rope, wanted: string, to: number): number {
  const { latest } = rope;
  const start = rope.length - latest.length;
  const found = to - start < wanted.length ? -1 : findLastText(latest, wanted, to - start - wanted.length);
  if (found >= 0) return start + found;
  return searchBackward(rope, to, wanted.length, (window) => findLastText(window, wanted, window.length));
}

/** The texts of two values, cut to windows that compare as the whole texts do. */
export function decidingParts(left: Value, right: Value, fold?: (text: string) => string): [string, string] {
  const [leftLength, rightLength] = [textLength(left), textLength(right)];
  for (let from = 0, size = FIRST_WINDOW; ; from += size, size = Math.min(4 * size, MAX_WINDOW)) {
    const a = textSlice(left, from, Math.min(from + size, leftLength));
    const b = textSlice(right, from, Math.min(from + size, rightLength));
    const parts: [string, string] = fold === undefined ? [a, b] : [fold(a), fold(b)];
    if (parts[0] !== parts[1] || a.length < size) return parts;
  }
}

/** The part of a pattern between two stars, and how many characters it matches. */
interface Segment {
  pattern: string;
  width: number;
}

/** What matches one character, or a star. A set with a stray `-` or no end does not: where it ends depends on the text. */
const GLOB_ITEM = /[^\\[]|\\[^]|\[(?:[^\]-](?:-[^\]-])?)+\]/gy;
const MAX_SPLIT_PATTERN = 1000;

function segmentsOf(pattern: string): Segment[] | undefined {
  const items = pattern.length > MAX_SPLIT_PATTERN ? null : pattern.match(GLOB_ITEM);
  if (items?.join('') !== pattern) return undefined;
  const segments = [{ pattern: '', width: 0 }];
  for (const item of items) {
    const last = segments[segments.length - 1];
    if (item === '*') segments.push({ pattern: '', width: 0 });
    else Object.assign(last, { pattern: last.pattern + item, width: last.width + 1 });
  }
  return segments;
}

let lastPattern: string | undefined;
let lastSegments: Segment[] | undefined;

function asItIs(text: string): string {
  return text;
}

/** `string match`. If there is a `fold`, the pattern has been through it. */
export function matchValue(pattern: string, text: Value, fold = asItIs): boolean {
  if (typeof text === 'string' && fold === asItIs) return globMatch(pattern, text);
  if (isInPieces(text)) {
    if (pattern !== lastPattern) lastSegments = segmentsOf((lastPattern = pattern));
    if (lastSegments !== undefined) return matchRope(lastSegments, text, fold);
  }
  return globMatch(pattern, fold(toText(text)));
}

function matchRope(segments: readonly Segment[], rope: Rope, fold: (text: string) => string): boolean {
  const head = segments[0];
  const tail = segments[segments.length - 1];
  const end = rope.length - tail.width;
  if (head === tail ? end !== 0 : end < head.width) return false;
  if (head.width > 0 && !globMatch(head.pattern, fold(rope.slice(0, head.width)))) return false;
  if (tail.width > 0 && !globMatch(tail.pattern, fold(rope.slice(end, rope.length)))) return false;
  for (let at = 1, from = head.width; at < segments.length - 1; at++) {
    const segment = segments[at];
    if (segment.width === 0) continue;
    const found = searchForward(rope, from, end, segment.width, (window) => findSegment(fold(window), segment));
    if (found < 0) return false;
    from = found + segment.width;
  }
  return true;
}

function findSegment(text: string, { pattern, width }: Segment): number {
  if (!hasWildcards(pattern)) return findText(text, pattern);
  if (!globMatch(`*${pattern}*`, text)) return -1;
  let at = 0;
  while (!globMatch(pattern, text.slice(at, at + width))) at++;
  return at;
}
