import { variadic } from '../../vm/commands/definition.js';
import { choices } from '../../vm/commands/usage.js';
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { heedTimeFor } from '../../vm/limits.js';
import { List, toList } from '../../vm/values/list.js';
import { toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { WHOLE_ELEMENT, compareAscii, missingValue, resolveStep, toKeyPath } from './keys.js';
import {
  type Ordering,
  byCommand,
  byDictionary,
  byFoldedText,
  byInteger,
  byReal,
  byText,
  sortPositions,
} from './orderings.js';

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
    for (let at = 0; at < args.length - 1; at++) {
      const option = chooseOption(args[at]);
      if (option === '-decreasing' || option === '-increasing') this.decreasing = option === '-decreasing';
      else if (option === '-indices') this.indices = true;
      else if (option === '-nocase') this.nocase = true;
      else if (option === '-unique') this.unique = true;
      else if (option === '-index') this.path = toKeyPath(valueAt(args, ++at, option, 'list index'));
      else if (option === '-stride') this.stride = toStride(valueAt(args, ++at, option, 'stride length'));
      else this.mode = option;
      if (option === '-command') this.command = valueAt(args, ++at, option, 'comparison command');
    }
  }
}

function valueAt(args: readonly Value[], at: number, option: string, what: string): Value {
  if (at < args.length - 1) return args[at];
  throw missingValue(`"${option}" option must be followed by ${what}`);
}

function sortError(message: string, kind: string): Completion {
  return tclError(message, 'TCL', 'OPERATION', 'LSORT', kind);
}

function toStride(value: Value): number {
  const stride = toInt(value);
  if (stride < 2) throw sortError('stride length must be at least 2', 'BADSTRIDE');
  return stride;
}

/** The element of each group that holds its key. */
function leadersOf(items: readonly Value[], { stride, path }: SortOptions): readonly Value[] {
  if (items.length % stride !== 0) throw sortError('list size must be a multiple of the stride length', 'BADSTRIDE');
  const offset = path.length === 0 ? 0 : resolveStep(path[0], stride);
  if (offset < 0 || offset >= stride) {
    throw sortError('when used with "-stride", the leading "-index" value must be within the group', 'BADINDEX');
  }
  const leaders: Value[] = [];
  for (let at = offset; at < items.length; at += stride) leaders.push(items[at]);
  return leaders;
}

function orderingOf(interp: Interpreter, all: readonly Value[], options: SortOptions): Ordering {
  const items = options.stride === 1 ? all : leadersOf(all, options);
  const path = options.stride === 1 ? options.path : options.path.slice(1);
  switch (options.mode) {
    case '-ascii':
      return options.nocase ? byFoldedText(items, path) : byText(items, path);
    case '-command':
      return byCommand(interp, toList(options.command), items, path);
    case '-dictionary':
      return byDictionary(items, path);
    case '-integer':
      return byInteger(items, path);
    case '-real':
      return byReal(items, path);
  }
}

/** Keeps the last of each run of equal keys. */
function withoutDuplicates(sorted: readonly number[], { compare }: Ordering): number[] {
  return sorted.filter((position, at) => at === sorted.length - 1 || compare(position, sorted[at + 1]) !== 0);
}

function arrange(items: readonly Value[], groups: readonly number[], { stride, indices }: SortOptions): Value[] {
  const arranged = items.slice(0, groups.length * stride);
  for (let next = 0, to = 0; next < groups.length; next++) {
    const start = groups[next] * stride;
    for (let at = start; at < start + stride; at++) arranged[to++] = indices ? at : items[at];
  }
  return arranged;
}

/** Up to this many elements, setting up a sort costs more than sorting by insertion. */
const FEW_ITEMS = 16;

function sortFew(items: readonly Value[]): Value[] {
  const sorted = items.slice();
  for (let next = 1; next < sorted.length; next++) {
    const item = sorted[next];
    const text = heedTimeFor(toText(item));
    let at = next;
    for (; at > 0 && compareAscii(toText(sorted[at - 1]), text) > 0; at--) sorted[at] = sorted[at - 1];
    sorted[at] = item;
  }
  return sorted;
}

export const lsort = variadic('lsort ?-option value ...? list', [1, Infinity], (interp, args) => {
  const options = new SortOptions(args);
  const runsCode = options.mode === '-command';
  if (runsCode) toList(options.command);
  let items = toList(args[args.length - 1]);
  if (items.length === 0) return '';
  if (args.length === 1 && items.length <= FEW_ITEMS) return new List(sortFew(items));
  // A long sort polls, and a limit's handler is Tcl code too.
  if (runsCode || interp.pollers.length > 0) items = items.slice();
  const ordering = orderingOf(interp, items, options);
  const sorted = sortPositions(interp, items.length / options.stride, ordering, options.decreasing);
  return new List(arrange(items, options.unique ? withoutDuplicates(sorted, ordering) : sorted, options));
});
