/** Commands that make a list from parts of another. */
import { type Definition, fresh, pure } from '../../vm/commands/definition.js';
import { tclError } from '../../vm/completion.js';
import { checkListLength } from '../../vm/limits.js';
import { List, asList, toList } from '../../vm/values/list.js';
import { toInt } from '../../vm/values/number.js';
import { toIndex } from '../../vm/values/position.js';
import { COPY_THRESHOLD } from '../../vm/values/undo-log.js';
import type { Value } from '../../vm/values/value.js';

/** Copying this many elements costs about as much as logging a change to one. */
const LOGGING_COST = 16;

/** Few enough to be the arguments of one call. */
const SPREAD_LIMIT = 64;

const NO_ITEMS: readonly Value[] = [];

/** The list with `added` in place of its elements from `from` up to `to`, both within it. */
function splice(list: List, from: number, to: number, added: readonly Value[]): List {
  const { items } = list;
  const keepsLength = added.length === to - from;
  const changed = keepsLength ? added.length : items.length - from;
  checkListLength(items.length - (to - from) + added.length);
  if (items.length <= COPY_THRESHOLD || changed * LOGGING_COST > items.length) {
    return new List(copySpliced(items, from, to, added));
  }
  const tail = keepsLength ? NO_ITEMS : items.slice(to);
  const next = list.successor();
  if (keepsLength) {
    for (let at = 0; at < added.length; at++) next.set(from + at, added[at]);
    return next;
  }
  for (let count = 0; count < changed; count++) next.pop();
  next.pushAll(added, 0);
  next.pushAll(tail, 0);
  return next;
}

function copySpliced(items: readonly Value[], from: number, to: number, added: readonly Value[]): Value[] {
  if (from === 0 && added.length === 0) return items.slice(to);
  if (added.length === 0) return items.toSpliced(from, to - from);
  if (added.length === 1) return items.toSpliced(from, to - from, added[0]);
  if (added.length <= SPREAD_LIMIT) return items.toSpliced(from, to - from, ...added);
  return items.slice(0, from).concat(added, items.slice(to));
}

function clamp(index: number, low: number, high: number): number {
  return Math.min(Math.max(index, low), high);
}

function repeat(count: number, values: readonly Value[]): Value[] {
  const length = count * values.length;
  checkListLength(length);
  const items = new Array<Value>(length);
  if (values.length === 1) return items.fill(values[0]);
  for (let at = 0; at < length; at++) items[at] = values[at % values.length];
  return items;
}

export const EDITING_COMMANDS: Definition[] = [
  pure('lrange list first last', (value, first, last) => {
    const list = asList(value);
    const { items } = list;
    const from = clamp(toIndex(first, items.length), 0, items.length);
    const to = clamp(toIndex(last, items.length) + 1, from, items.length);
    const dropsLittle = from === 0 && to < items.length && (items.length - to) * LOGGING_COST < items.length;
    return dropsLittle ? splice(list, to, items.length, NO_ITEMS) : new List(items.slice(from, to));
  }),

  pure('lreplace list first last ?element ...?', (value, first, last, added) => {
    const list = asList(value);
    const { length } = list.items;
    const from = clamp(toIndex(first, length), 0, length);
    return splice(list, from, clamp(toIndex(last, length) + 1, from, length), added);
  }),

  pure('linsert list index ?element ...?', (value, index, added) => {
    const list = asList(value);
    const { length } = list.items;
    const at = clamp(toIndex(index, length + 1), 0, length);
    return splice(list, at, at, added);
  }),

  fresh(
    pure('lrepeat count ?value ...?', (times, values) => {
      const count = toInt(times);
      if (count >= 0) return new List(repeat(count, values));
      throw tclError(`bad count "${count}": must be integer >= 0`, 'TCL', 'OPERATION', 'LREPEAT', 'NEGARG');
    }),
  ),

  pure('lreverse list', (list) => {
    const items = toList(list);
    return items.length === 0 ? list : new List(items.toReversed());
  }),
];
