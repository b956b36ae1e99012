/** The orders of `lsort`. Each reads its keys in turn, so that the first faulty element gives the error. */
import { BinaryCallback } from '../../vm/callback.js';
import { attempt, isError, tclError } from '../../vm/completion.js';
import { logCommand } from '../../vm/error-trace.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { heedTimeFor } from '../../vm/limits.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { toDouble, toInt } from '../../vm/values/number.js';
import { compareText } from '../../vm/values/text-order.js';
import { type Value, toText } from '../../vm/values/value.js';
import { foldCase } from '../strings/characters.js';
import { compareDictionary, isDigit } from './dictionary-order.js';
import { type KeyPath, compareAscii, compareNumbers, integerKey, selectKey } from './keys.js';
import { type Comparison, mergeSort } from './merge-sort.js';
import { NumberSort } from './number-sort.js';
import { TextSort } from './text-sort.js';
import { type Spelling, commonPrefixLength, spellAscii, spellCodes, spellDictionary } from './text-symbols.js';

export interface Ordering {
  readonly compare: Comparison;
  /** A stable sort that is quicker than one by `compare`, if there is one. It takes all positions, in any order. */
  readonly sort: ((interp: Interpreter, positions: number[]) => void) | undefined;
}

/** Fewer texts are not worth spelling out. */
const SPELLING_MINIMUM = 24;

/** Makes the array hold doubles from the start, so that the sort only ever sees one kind of array. */
function newNumbers(count: number): number[] {
  const numbers = new Array<number>(count);
  numbers[0] = 0.5;
  return numbers;
}

function byNumber(numbers: readonly number[]): Ordering {
  return {
    compare: (left, right) => compareNumbers(numbers[left], numbers[right]),
    sort: (interp, positions) => new NumberSort(interp, positions, numbers).sort(0, positions.length, 0),
  };
}

export function byInteger(items: readonly Value[], path: KeyPath): Ordering {
  const numbers = newNumbers(items.length);
  for (let at = 0; at < items.length; at++) {
    const integer = integerKey(selectKey(items[at], path));
    if (typeof integer !== 'number') return byWideInteger(items, path);
    numbers[at] = integer;
  }
  return byNumber(numbers);
}

function byWideInteger(items: readonly Value[], path: KeyPath): Ordering {
  const integers = items.map((item) => integerKey(selectKey(item, path)));
  return { compare: (left, right) => compareNumbers(integers[left], integers[right]), sort: undefined };
}

export function byReal(items: readonly Value[], path: KeyPath): Ordering {
  const numbers = newNumbers(items.length);
  for (let at = 0; at < items.length; at++) numbers[at] = toDouble(selectKey(items[at], path));
  return byNumber(numbers);
}

function textsOf(items: readonly Value[], path: KeyPath): string[] {
  const texts = new Array<string>(items.length);
  for (let at = 0; at < items.length; at++) texts[at] = toText(selectKey(items[at], path));
  return texts;
}

function bySpelling(texts: readonly string[], spell: Spelling, compare: Comparison): Ordering {
  if (texts.length < SPELLING_MINIMUM) return { compare, sort: undefined };
  const readsNumbers = spell === spellDictionary;
  let start = commonPrefixLength(texts);
  while (readsNumbers && start > 0 && isDigit(texts[0].charCodeAt(start - 1))) start--;
  return {
    compare,
    sort: (interp, positions) => new TextSort(interp, positions, compare, !readsNumbers).sortBy(texts, start, spell),
  };
}

export function byText(items: readonly Value[], path: KeyPath): Ordering {
  const texts = textsOf(items, path);
  return bySpelling(texts, spellAscii, (left, right) => compareAscii(heedTimeFor(texts[left]), texts[right]));
}

export function byFoldedText(items: readonly Value[], path: KeyPath): Ordering {
  const texts = textsOf(items, path).map((text) => foldCase(heedTimeFor(text)));
  return bySpelling(texts, spellCodes, (left, right) => compareText(heedTimeFor(texts[left]), texts[right]));
}

export function byDictionary(items: readonly Value[], path: KeyPath): Ordering {
  const texts = textsOf(items, path);
  return bySpelling(texts, spellDictionary, (left, right) =>
    heedTimeFor(texts[left]) === texts[right] ? 0 : compareDictionary(texts[left], texts[right]),
  );
}

function callComparison(interp: Interpreter, callback: BinaryCallback, left: Value, right: Value): Value {
  try {
    return callback.call(left, right);
  } catch (thrown) {
    if (!isError(thrown)) throw thrown;
    logCommand(interp.frame, thrown, formatList(callback.wordsFor(left, right)), 1);
    thrown.logged = false;
    throw thrown.note('-compare command');
  }
}

function toOrder(result: Value): number {
  const order = attempt(() => toInt(result));
  if (order !== undefined) return order;
  throw tclError('-compare command returned non-integer result', 'TCL', 'OPERATION', 'LSORT', 'COMPARISONFAILED');
}

export function byCommand(
  interp: Interpreter,
  prefix: readonly Value[],
  items: readonly Value[],
  path: KeyPath,
): Ordering {
  const keys = items.map((item) => selectKey(item, path));
  const callback = new BinaryCallback(interp, prefix.slice());
  const compare: Comparison = (left, right) => {
    const result = callComparison(interp, callback, keys[left], keys[right]);
    return typeof result === 'number' && result === (result | 0) ? result : toOrder(result);
  };
  return { compare, sort: undefined };
}

/** The positions of `count` keys in sorted order. Equal keys keep their order, in either direction. */
export function sortPositions(
  interp: Interpreter,
  count: number,
  { compare, sort }: Ordering,
  decreasing: boolean,
): number[] {
  const positions = new Array<number>(count);
  for (let at = 0; at < count; at++) positions[at] = at;
  if (sort === undefined) {
    mergeSort(
      interp,
      positions,
      positions.slice(),
      0,
      count,
      decreasing ? (left, right) => -compare(left, right) : compare,
    );
    return positions;
  }
  sort(interp, decreasing ? positions.reverse() : positions);
  return decreasing ? positions.reverse() : positions;
}
