/** Reading parts of values. Instructions, compiled code and commands all come here for these. */
import { type Completion, attempt, tclError } from '../completion.js';
import { toDict } from './dict.js';
import { List, asList, toList } from './list.js';
import { literalValue } from './number.js';
import { release } from './ownership.js';
import { pieceOf } from './pieces.js';
import { asIndex, toIndex } from './position.js';
import { Rope, cutText, textLength } from './rope.js';
import { type Value, toText } from './value.js';

export function listLength(list: Value): number {
  return asList(list).length;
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
  const { length } = list;
  const at = asIndex(index, length);
  if (at === undefined) return listPath(value, indexPath(index));
  return at >= 0 && at < length ? release(list, list.at(at)) : '';
}

/** `lindex` with an index for each level. */
export function listPath(value: Value, indices: readonly Value[]): Value {
  for (let depth = 0; depth < indices.length; depth++) {
    const list = asList(value);
    const { length } = list;
    const at = toIndex(indices[depth], length);
    if (at < 0 || at >= length) value = '';
    else value = depth < indices.length - 1 ? list.listAt(at) : release(list, list.at(at));
  }
  return value;
}

/** The element at a position that is not negative; undefined past the end. Nothing may own the list. */
export function itemAt(value: Value, at: number): Value | undefined {
  const list = asList(value);
  return at < list.length ? list.at(at) : undefined;
}

/** `lindex` with two indices. */
export function listCell(table: Value, row: Value, column: Value): Value {
  const cells = table instanceof List && typeof row === 'number' && row >= 0 ? table.storage[row] : undefined;
  const isPlain = cells instanceof List && typeof column === 'number' && column >= 0 && column < cells.storage.length;
  return isPlain ? release(cells, cells.storage[column]) : listPath(table, [row, column]);
}

export function listContains(list: Value, wanted: Value): boolean {
  return findItem(asList(list), 0, toText(wanted)) >= 0;
}

/** The position of the first item from `start` on that has this text, or -1. No integer is turned into text. */
export function findItem(list: List, start: number, text: string): number {
  let asItem: Value | undefined;
  for (let at = start, { length, storage } = list; at < length; at++) {
    const item = at < storage.length ? storage[at] : list.at(at);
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
    value = toDict(value).dictAt(toText(keys[depth])) ?? dictGet(value, keys[depth]);
  return dictGet(value, keys[last]);
}

export function dictExists(value: Value, keys: readonly Value[]): boolean {
  let found: Value | undefined = value;
  try {
    for (let depth = 0; depth < keys.length && found !== undefined; depth++) {
      const key = toText(keys[depth]);
      found = depth < keys.length - 1 ? toDict(found).dictAt(key) : toDict(found).get(key);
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

export function stringRange(text: Value, first: Value, last: Value): Value {
  const length = textLength(text);
  const from = Math.max(toIndex(first, length), 0);
  const to = Math.min(toIndex(last, length) + 1, length);
  if (from >= to) return '';
  return typeof text === 'string' ? pieceOf(text, from, to) : cutText(text, from, to);
}
