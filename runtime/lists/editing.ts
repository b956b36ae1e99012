/** Commands that make a list from parts of another. */
import { type Definition, fresh, pure } from '../../vm/commands/definition.js';
import { tclError } from '../../vm/completion.js';
import { checkListLength } from '../../vm/limits.js';
import { List, asList, toList } from '../../vm/values/list.js';
import { toInt } from '../../vm/values/number.js';
import { toIndex } from '../../vm/values/position.js';
import { cutList, spliceList } from '../../vm/values/splicing.js';
import type { Value } from '../../vm/values/value.js';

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
    const { length } = list;
    const from = clamp(toIndex(first, length), 0, length);
    return cutList(list, from, clamp(toIndex(last, length) + 1, from, length));
  }),

  pure('lreplace list first last ?element ...?', (value, first, last, added) => {
    const list = asList(value);
    const { length } = list;
    const from = clamp(toIndex(first, length), 0, length);
    return spliceList(list, from, clamp(toIndex(last, length) + 1, from, length), added);
  }),

  pure('linsert list index ?element ...?', (value, index, added) => {
    const list = asList(value);
    const { length } = list;
    const at = clamp(toIndex(index, length + 1), 0, length);
    return spliceList(list, at, at, added);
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
