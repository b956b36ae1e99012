/** Reading parts of values. Instructions, compiled code and commands all come here for these. */
import { type Completion, attempt, tclError } from '../completion.js';
import { checkListLength, checkStringLength, grow } from '../limits.js';
import { codeAt } from './code-units.js';
import { toDict } from './dict.js';
import { isSpace } from './list-syntax.js';
import { List, asList, isPureList, toList } from './list.js';
import { Literal } from './literal.js';
import { literalValue } from './number.js';
import { release } from './ownership.js';
import { asIndex, toIndex } from './position.js';
import { Rope, textLength, textSlice } from './rope.js';
import { type Value, toText } from './value.js';

export function listLength(list: Value): number {
  return asList(list).items.length;
}

/** The indices that a lone index argument of `lindex` or `lset` stands for: itself, or its elements. */
export function indexPath(index: Value): readonly Value[] {
  return asIndex(index, 0) === undefined ? (attempt(() => toList(index)) ?? [index]) : [index];
}

/** `lindex` with one index argument. */
export function listIndex(value: Value, index: Value): Value {
  if (typeof index === 'object' && index instanceof List) return listPath(value, indexPath(index));
  if (index === '') return value;
  const list = asList(value);
  const items = list.items;
  const at = asIndex(index, items.length);
  if (at === undefined) return listPath(value, indexPath(index));
  return at >= 0 && at < items.length ? release(list, items[at]) : '';
}

/** `lindex` with an index for each level. */
export function listPath(value: Value, indices: readonly Value[]): Value {
  for (let depth = 0; depth < indices.length; depth++) {
    const list = asList(value);
    const items = list.items;
    const at = toIndex(indices[depth], items.length);
    value = at >= 0 && at < items.length ? items[at] : '';
    if (depth === indices.length - 1) release(list, value);
  }
  return value;
}

/** `lindex` with two indices. */
export function listCell(table: Value, row: Value, column: Value): Value {
  const cells = table instanceof List && typeof row === 'number' && row >= 0 ? table.storage[row] : undefined;
  const isPlain = cells instanceof List && typeof column === 'number' && column >= 0 && column < cells.storage.length;
  return isPlain ? release(cells, cells.storage[column]) : listPath(table, [row, column]);
}

export function listContains(list: Value, wanted: Value): boolean {
  return findItem(toList(list), 0, toText(wanted)) >= 0;
}

/** The position of the first item from `start` on that has this text, or -1. No integer is turned into text. */
export function findItem(items: readonly Value[], start: number, text: string): number {
  let asItem: Value | undefined;
  for (let at = start; at < items.length; at++) {
    const item = items[at];
    if (typeof item === 'number' ? item === (asItem ??= literalValue(text)) : toText(item) === text) return at;
  }
  return -1;
}

export function unknownKey(key: string): Completion {
  return tclError(`key "${key}" not known in dictionary`, 'TCL', 'LOOKUP', 'DICT', key);
}

export function dictGet(value: Value, key: Value): Value {
  const dict = toDict(value);
  const found = dict.get(toText(key));
  if (found === undefined) throw unknownKey(toText(key));
  return release(dict, found);
}

/** `dict get` with at least one key. */
export function dictPath(value: Value, keys: readonly Value[]): Value {
  const last = keys.length - 1;
  for (let depth = 0; depth < last; depth++)
    value = toDict(value).get(toText(keys[depth])) ?? dictGet(value, keys[depth]);
  return dictGet(value, keys[last]);
}

export function dictExists(value: Value, keys: readonly Value[]): boolean {
  let found: Value | undefined = value;
  try {
    for (let depth = 0; depth < keys.length && found !== undefined; depth++) {
      found = toDict(found).get(toText(keys[depth]));
    }
  } catch {
    return false; // What is not a dict has no keys.
  }
  return found !== undefined;
}

export function stringIndex(text: Value, index: Value): string {
  const length = textLength(text);
  const at = toIndex(index, length);
  if (at < 0 || at >= length) return '';
  return text instanceof Rope ? text.charAt(at) : toText(text)[at];
}

export function stringRange(text: Value, first: Value, last: Value): string {
  const length = textLength(text);
  const from = Math.max(toIndex(first, length), 0);
  const to = Math.min(toIndex(last, length) + 1, length);
  return from < to ? textSlice(text, from, to) : '';
}

/** Joins values as the `concat` command does. Pure lists give a pure list. */
export function concatenate(values: readonly Value[]): Value {
  let at = 0;
  while (at < values.length && joinsAsList(values[at], at)) at++;
  if (at === values.length) return joinLists(values);
  let joined = '';
  let length = 0;
  for (at = 0; at < values.length; at++) {
    const text = trimForConcat(toText(values[at]));
    if (text.length === 0) continue;
    length = grow(length, text.length + 1);
    joined = joined.length === 0 ? text : `${joined} ${text}`;
  }
  checkStringLength(length);
  return joined;
}

/** The engine's `concat` takes as long to start as a loop does over this many elements. */
const FEW_ELEMENTS = 24;

function joinLists(values: readonly Value[]): List {
  if (values.length === 2) {
    const first = toList(values[0]);
    const second = toList(values[1]);
    checkListLength(first.length + second.length);
    if (first.length + second.length > FEW_ELEMENTS) return new List(first.concat(second));
  }
  const joined = new List([]);
  for (let at = 0; at < values.length; at++) if (values[at] !== '') joined.pushAll(toList(values[at]), 0);
  return joined;
}

function joinsAsList(value: Value, at: number): boolean {
  return value === '' || (isPureList(value) && (at === 0 || !startsWithHash(value)));
}

/** Such a list's text quotes its first element, and joining must keep that. */
export function startsWithHash(list: List): boolean {
  const first = list.items[0];
  return (
    (typeof first === 'string' || first instanceof Literal || first instanceof Rope) && textSlice(first, 0, 1) === '#'
  );
}

function trimForConcat(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(codeAt(text, start))) start++;
  while (end > start && isSpace(codeAt(text, end - 1))) end--;
  if (end < text.length && text[end - 1] === '\\') end++;
  return end - start === text.length ? text : text.slice(start, end);
}
