/** The orders of `lsort`, each as ranks and a way to break their ties. */
import { attempt, isError, tclError } from '../../vm/completion.js';
import { logCommand } from '../../vm/error-trace.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { toDouble, toInt } from '../../vm/values/number.js';
import { compareText } from '../../vm/values/text-order.js';
import { type Value, toText } from '../../vm/values/value.js';
import { foldCase, lowerCode } from '../strings/characters.js';
import { compareDictionary, isDigit } from './dictionary-order.js';
import { compareNumbers, integerKey } from './keys.js';
import type { Ordering } from './sorter.js';

/** A rank holds this many characters, seven bits each. */
const RANKED_CHARACTERS = 7;
const HIGHEST_CODE = 127;

/** Makes the array of ranks hold doubles from the start, so that the sort only ever sees one kind of array. */
function newRanks(count: number): number[] {
  const ranks = new Array<number>(count + 1);
  ranks[count] = 0.5;
  ranks.pop();
  return ranks;
}

export function byInteger(keys: readonly Value[]): Ordering {
  const ranks = newRanks(keys.length);
  let isExact = true;
  for (let at = 0; at < keys.length; at++) {
    const integer = integerKey(keys[at]);
    isExact &&= typeof integer === 'number';
    ranks[at] = typeof integer === 'number' ? integer : Number(integer);
  }
  if (isExact) return { ranks, tieBreak: undefined };
  return { ranks, tieBreak: (left, right) => compareNumbers(integerKey(keys[left]), integerKey(keys[right])) };
}

export function byReal(keys: readonly Value[]): Ordering {
  const ranks = newRanks(keys.length);
  for (let at = 0; at < keys.length; at++) ranks[at] = toDouble(keys[at]);
  return { ranks, tieBreak: undefined };
}

function commonPrefixLength(texts: readonly string[]): number {
  let length = texts[0].length;
  for (let next = 1; next < texts.length && length > 0; next++) {
    const text = texts[next];
    let at = 0;
    while (at < length && at < text.length && text.charCodeAt(at) === texts[0].charCodeAt(at)) at++;
    length = at;
  }
  return length;
}

/** A number that orders texts as their first few characters from `start` do. */
function textRank(text: string, start: number, dictionary: boolean): number {
  let rank = 0;
  let end = text.length;
  for (let at = start; at < start + RANKED_CHARACTERS; at++) {
    let code = at < end ? text.charCodeAt(at) : 0;
    if (dictionary) code = isDigit(code) ? 48 : lowerCode(code);
    if (code >= HIGHEST_CODE || (dictionary && code === 48)) end = at;
    rank = rank * (HIGHEST_CODE + 1) + Math.min(code, HIGHEST_CODE);
  }
  return rank;
}

export function byText(keys: readonly Value[], nocase: boolean): Ordering {
  const texts = keys.map((key) => (nocase ? foldCase(toText(key)) : toText(key)));
  const start = commonPrefixLength(texts);
  const ranks = newRanks(texts.length);
  for (let at = 0; at < texts.length; at++) ranks[at] = textRank(texts[at], start, false);
  return { ranks, tieBreak: (left, right) => compareText(texts[left], texts[right]) };
}

export function byDictionary(keys: readonly Value[]): Ordering {
  const texts = keys.map(toText);
  const ranks = newRanks(texts.length);
  for (let at = 0; at < texts.length; at++) ranks[at] = textRank(texts[at], 0, true);
  return { ranks, tieBreak: (left, right) => compareDictionary(texts[left], texts[right]) };
}

function callComparison(interp: Interpreter, words: Value[]): Value {
  try {
    return interp.call(words);
  } catch (thrown) {
    if (!isError(thrown)) throw thrown;
    logCommand(interp.frame, thrown, formatList(words), 1);
    thrown.logged = false;
    throw thrown.note('-compare command');
  }
}

export function byCommand(interp: Interpreter, prefix: readonly Value[], keys: readonly Value[]): Ordering {
  const tieBreak = (left: number, right: number): number => {
    const result = callComparison(interp, [...prefix, keys[left], keys[right]]);
    const order = attempt(() => toInt(result));
    if (order !== undefined) return order;
    throw tclError('-compare command returned non-integer result', 'TCL', 'OPERATION', 'LSORT', 'COMPARISONFAILED');
  };
  return { ranks: newRanks(keys.length).fill(0), tieBreak };
}

export function reversed({ ranks, tieBreak }: Ordering): Ordering {
  for (let at = 0; at < ranks.length; at++) ranks[at] = -ranks[at];
  return { ranks, tieBreak: tieBreak && ((left, right) => -tieBreak(left, right)) };
}
