/** What `lsort` and `lsearch` share: how an element's key is selected, read and compared. */
import { type Completion, tclError, withNote } from '../../vm/completion.js';
import { codeAt } from '../../vm/values/code-units.js';
import { toList } from '../../vm/values/list.js';
import { toWide } from '../../vm/values/number.js';
import { END, toIndex } from '../../vm/values/position.js';
import { compareText } from '../../vm/values/text-order.js';
import { type Integer, type Value, toText } from '../../vm/values/value.js';

/** The indices of `-index`, one for each level. Those from the end are relative to `END`. */
export type KeyPath = readonly number[];

export const WHOLE_ELEMENT: KeyPath = [];

const SHORT_KEY = 24;

export function missingValue(message: string): Completion {
  return tclError(message, 'TCL', 'ARGUMENT', 'MISSING');
}

export function toKeyPath(value: Value): KeyPath {
  return toList(value).map((index, level) =>
    withNote(`-index option item number ${level}`, () => {
      const position = toIndex(index, END + 1);
      if (position >= 0 && position <= END) return position;
      const message = `index "${toText(index)}" cannot select an element from any list`;
      throw tclError(message, 'TCL', 'VALUE', 'INDEXOUTOFRANGE');
    }),
  );
}

/** A step of a `KeyPath` as an index into `length` items. */
export function resolveStep(step: number, length: number): number {
  return step > END / 2 ? length - 1 - (END - step) : step;
}

export function selectKey(element: Value, path: KeyPath): Value {
  for (let level = 0; level < path.length; level++) {
    const items = toList(element);
    const at = resolveStep(path[level], items.length);
    if (at < 0 || at >= items.length) {
      const message = `element ${at} missing from sublist "${toText(element)}"`;
      throw tclError(message, 'TCL', 'OPERATION', 'LSORT', 'INDEXFAILED');
    }
    element = items[at];
  }
  return element;
}

export function integerKey(key: Value): Integer {
  return typeof key === 'number' ? key : toWide(key);
}

/** The order of `-ascii`: that of tclsh's own UTF-8, in which NUL comes just after the other ASCII characters. */
export function compareAscii(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  let at = 0;
  // Most keys differ early, and a loop is done with those before a native comparison has started.
  if (shared > SHORT_KEY && codeAt(left, 0) === codeAt(right, 0)) {
    // NUL is the least code, so it can decide only in the text that the codes put first.
    if (!(left < right ? left : right).includes('\0')) return compareText(left, right);
  }
  while (at < shared && codeAt(left, at) === codeAt(right, at)) at++;
  return at === shared ? left.length - right.length : weightOf(codeAt(left, at)) - weightOf(codeAt(right, at));
}

function weightOf(code: number): number {
  return code === 0 ? 2 * 0x7f + 1 : 2 * code;
}

export function compareNumbers(left: Integer, right: Integer): number {
  return left < right ? -1 : left > right ? 1 : 0;
}
