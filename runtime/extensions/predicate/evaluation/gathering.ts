/** Collections made of other collections. These can multiply in size, as in `$v := {$v, $v}`, so they are bounded. */
import { evaluationError } from '../errors.js';
import type { Context, Value } from './values.js';

const MAX_ELEMENTS = 5_000_000;
const MAX_DEPTH = 200;

/** Like `items.map(produce)`. */
export function gather<Item, Result extends Value>(
  items: readonly Item[],
  produce: (item: Item) => Result,
  context: Context,
): Result[] {
  let count = 0;
  return items.map((item) => {
    const value = produce(item);
    count += countElements(value, 1, context);
    if (count > MAX_ELEMENTS) throw evaluationError('a collection of collections is too large or too deep');
    return value;
  });
}

/** Stops once there are too many. */
function countElements(value: Value, depth: number, context: Context): number {
  if (!Array.isArray(value)) return 0;
  if (depth >= MAX_DEPTH) return Infinity;
  context.call.checkLimits();
  let count = value.length;
  for (let at = 0; at < value.length && count <= MAX_ELEMENTS; at++) {
    count += countElements(value[at], depth + 1, context);
  }
  return count;
}
