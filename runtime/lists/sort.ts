import { variadic } from '../../vm/commands/definition.js';
import { choices } from '../../vm/commands/usage.js';
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Double } from '../../vm/values/double.js';
import { List, toList } from '../../vm/values/list.js';
import { toDouble, toInt } from '../../vm/values/number.js';
import type { Value } from '../../vm/values/value.js';
import { type KeyPath, WHOLE_ELEMENT, integerKey, missingValue, resolveStep, selectKey, toKeyPath } from './keys.js';
import { byCommand, byDictionary, byInteger, byReal, byText, reversed } from './orderings.js';
import { type Ordering, sortPositions } from './sorter.js';

// prettier-ignore
const chooseOption = choices('option', [
  '-ascii', '-command', '-decreasing', '-dictionary', '-increasing', '-index', '-indices', '-integer', '-nocase',
  '-real', '-stride', '-unique',
]);

class SortOptions {
  mode: '-ascii' | '-command' | '-dictionary' | '-integer' | '-real' = '-ascii';
  command: Value = '';
  decreasing = false;
  indices = false;
  nocase = false;
  unique = false;
  path = WHOLE_ELEMENT;
  stride = 1;

  /** Reads all of `args` but the last. */
  constructor(args: readonly Value[]) {
    let at = 0;
    const valueOf = (option: string, what: string): Value => {
      if (at < args.length - 1) return args[at++];
      throw missingValue(`"${option}" option must be followed by ${what}`);
    };
    while (at < args.length - 1) {
      const option = chooseOption(args[at++]);
      if (option === '-decreasing' || option === '-increasing') this.decreasing = option === '-decreasing';
      else if (option === '-indices') this.indices = true;
      else if (option === '-nocase') this.nocase = true;
      else if (option === '-unique') this.unique = true;
      else if (option === '-index') this.path = toKeyPath(valueOf(option, 'list index'));
      else if (option === '-stride') this.stride = toStride(valueOf(option, 'stride length'));
      else this.mode = option;
      if (option === '-command') this.command = valueOf(option, 'comparison command');
    }
  }
}

function sortError(message: string, kind: string): Completion {
  return tclError(message, 'TCL', 'OPERATION', 'LSORT', kind);
}

function toStride(value: Value): number {
  const stride = toInt(value);
  if (stride < 2) throw sortError('stride length must be at least 2', 'BADSTRIDE');
  return stride;
}

/** A number is read as soon as it is selected, so that the first faulty element gives the error. */
function keyOf(item: Value, path: KeyPath, mode: SortOptions['mode']): Value {
  const key = selectKey(item, path);
  if (mode === '-integer') return integerKey(key);
  return mode === '-real' ? new Double(toDouble(key)) : key;
}

/** The key of each group of elements. */
function keysOf(items: readonly Value[], { stride, path, mode }: SortOptions): readonly Value[] {
  if (stride === 1) return path.length === 0 ? items : items.map((item) => keyOf(item, path, mode));
  if (items.length % stride !== 0) throw sortError('list size must be a multiple of the stride length', 'BADSTRIDE');
  const offset = path.length === 0 ? 0 : resolveStep(path[0], stride);
  if (offset < 0 || offset >= stride) {
    throw sortError('when used with "-stride", the leading "-index" value must be within the group', 'BADINDEX');
  }
  const inner = path.slice(1);
  const keys: Value[] = [];
  for (let at = offset; at < items.length; at += stride) keys.push(keyOf(items[at], inner, mode));
  return keys;
}

function orderingOf(interp: Interpreter, keys: readonly Value[], options: SortOptions): Ordering {
  switch (options.mode) {
    case '-ascii':
      return byText(keys, options.nocase);
    case '-command':
      return byCommand(interp, toList(options.command), keys);
    case '-dictionary':
      return byDictionary(keys);
    case '-integer':
      return byInteger(keys);
    case '-real':
      return byReal(keys);
  }
}

/** Keeps the last of each run of equal keys. */
function withoutDuplicates(sorted: readonly number[], { ranks, tieBreak }: Ordering): number[] {
  return sorted.filter(
    (position, at) =>
      at === sorted.length - 1 || ranks[at] !== ranks[at + 1] || (tieBreak?.(position, sorted[at + 1]) ?? 0) !== 0,
  );
}

function arrange(items: readonly Value[], groups: readonly number[], { stride, indices }: SortOptions): Value[] {
  const arranged = items.slice(0, groups.length * stride);
  for (let next = 0, to = 0; next < groups.length; next++) {
    const start = groups[next] * stride;
    for (let at = start; at < start + stride; at++) arranged[to++] = indices ? at : items[at];
  }
  return arranged;
}

export const lsort = variadic('lsort ?-option value ...? list', [1, Infinity], (interp, args) => {
  const options = new SortOptions(args);
  const runsCode = options.mode === '-command';
  if (runsCode) toList(options.command);
  let items = toList(args[args.length - 1]);
  if (items.length === 0) return '';
  // A long sort polls, and a limit's handler is Tcl code too.
  if (runsCode || interp.pollers.length > 0) items = items.slice();
  const increasing = orderingOf(interp, keysOf(items, options), options);
  const ordering = options.decreasing ? reversed(increasing) : increasing;
  const sorted = sortPositions(interp, ordering);
  return new List(arrange(items, options.unique ? withoutDuplicates(sorted, ordering) : sorted, options));
});
