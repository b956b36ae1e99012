import type { Dict } from './dict.js';
import type { Double } from './double.js';
import type { List } from './list.js';
import type { Literal } from './literal.js';
import type { SpelledInteger } from './number.js';
import { type Rope, joinTexts } from './rope.js';
import type { Wide } from './wide.js';

/** A `number` is always a safe integer, and never -0. A `bigint` is always outside that range. */
export type Integer = number | bigint;
export type Numeric = Integer | Double;

/**
 * A Tcl value. Every form stands for one string, and no observer sees a value change.
 * Binary data is a string of characters below 256, which the engine stores a byte each.
 */
export type Value = string | Numeric | List | Dict | Rope | Literal | SpelledInteger | Wide;

export function toText(value: Value): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' ? '' + value : value.toString();
}

/** The parts of a word. One that stands beside nothing but empty ones keeps its form, as `$l[set l {}]` needs. */
export function joinParts(left: Value, right: Value): Value {
  return right === '' ? left : left === '' ? right : joinTexts(left, right);
}
