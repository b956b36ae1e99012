/** Joining values as the `concat` command does. */
import { checkStringLength, grow } from '../limits.js';
import { codeAt } from './code-units.js';
import { isSpace } from './list-syntax.js';
import { List, isPureList } from './list.js';
import { Literal } from './literal.js';
import { pieceOf } from './pieces.js';
import { Rope, cutText, isInPieces, joinTexts, textSlice } from './rope.js';
import { TREE_THRESHOLD, joinLists } from './splicing.js';
import { type Value, toText } from './value.js';

/** Pure lists give a pure list. */
export function concatenate(values: readonly Value[]): Value {
  let at = 0;
  while (at < values.length && joinsAsList(values[at], at)) at++;
  if (at === values.length) return joinAsLists(values);
  let joined: Value = '';
  let length = 0;
  for (at = 0; at < values.length; at++) {
    const value = values[at];
    const text = isInPieces(value) ? trimRope(value) : trim(toText(value));
    if (text.length === 0) continue;
    length = grow(length, text.length + 1);
    joined = joined === '' ? text : joinTexts(joinTexts(joined, ' '), text);
  }
  checkStringLength(length);
  return joined;
}

/** The elements of the values, each of which is a list or empty. */
export function joinAsLists(values: readonly Value[]): List {
  const first = values[0];
  if (values.length === 2 && first instanceof List && values[1] instanceof List) return joinLists(first, values[1]);
  let joined: List | undefined;
  let run = new List([]);
  for (let at = 0; at < values.length; at++) {
    const list = values[at];
    if (!(list instanceof List)) continue;
    if (list.length <= TREE_THRESHOLD) run.pushAll(list.items, 0);
    else {
      joined = joinLists(joined === undefined ? run : joinLists(joined, run), list);
      run = new List([]);
    }
  }
  return joined === undefined ? run : joinLists(joined, run);
}

function joinsAsList(value: Value, at: number): boolean {
  return value === '' || (isPureList(value) && (at === 0 || !startsWithHash(value)));
}

/** Such a list's text quotes its first element, and joining must keep that. */
export function startsWithHash(list: List): boolean {
  const first = list.length === 0 ? 0 : list.at(0);
  return (
    (typeof first === 'string' || first instanceof Literal || first instanceof Rope) && textSlice(first, 0, 1) === '#'
  );
}

function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(codeAt(text, start))) start++;
  while (end > start && isSpace(codeAt(text, end - 1))) end--;
  if (end < text.length && text[end - 1] === '\\') end++;
  return end - start === text.length ? text : pieceOf(text, start, end);
}

function trimRope(rope: Rope): string | Rope {
  let start = 0;
  let end = rope.length;
  while (start < end && isSpace(rope.charAt(start).charCodeAt(0))) start++;
  while (end > start && isSpace(rope.charAt(end - 1).charCodeAt(0))) end--;
  if (end < rope.length && rope.charAt(end - 1) === '\\') end++;
  return end - start === rope.length ? rope : cutText(rope, start, end);
}
