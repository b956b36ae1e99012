/** The orders of `lsort`, each as ranks and a way to break their ties. */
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
import { compareAscii, compareNumbers, integerKey } from './keys.js';
import type { Ordering, Refinement, TieBreak } from './sorter.js';
import { commonPrefixLength, deeperTextRank, dictionaryRank, textRank } from './text-ranks.js';

/** Makes the array of ranks hold doubles from the start, so that the sort only ever sees one kind of array. */
function newRanks(count: number): number[] {
  const ranks = new Array<number>(count);
  ranks[0] = 0.5;
  return ranks;
}

function ordering(ranks: number[], tieBreak?: TieBreak, refine?: Refinement): Ordering {
  return { ranks, tieBreak, refine, isObserved: false };
}

export function byInteger(keys: readonly Value[]): Ordering {
  const ranks = newRanks(keys.length);
  let isExact = true;
  for (let at = 0; at < keys.length; at++) {
    const integer = integerKey(keys[at]);
    isExact &&= typeof integer === 'number';
    ranks[at] = typeof integer === 'number' ? integer : Number(integer);
  }
  if (isExact) return ordering(ranks);
  return ordering(ranks, (left, right) => compareNumbers(integerKey(keys[left]), integerKey(keys[right])));
}

export function byReal(keys: readonly Value[]): Ordering {
  const ranks = newRanks(keys.length);
  for (let at = 0; at < keys.length; at++) ranks[at] = toDouble(keys[at]);
  return ordering(ranks);
}

function textsOf(keys: readonly Value[]): readonly string[] {
  return keys.every((key) => typeof key === 'string') ? keys : keys.map(toText);
}

export function byText(keys: readonly Value[], nocase: boolean): Ordering {
  const texts = nocase ? textsOf(keys).map((text) => foldCase(heedTimeFor(text))) : textsOf(keys);
  const compare = nocase ? compareText : compareAscii;
  const start = commonPrefixLength(texts);
  const ranks = newRanks(texts.length);
  for (let at = 0; at < texts.length; at++) ranks[at] = textRank(texts[at], start, !nocase);
  return ordering(
    ranks,
    (left, right) => compare(heedTimeFor(texts[left]), texts[right]),
    (position, depth) => deeperTextRank(texts[position], start, depth, !nocase),
  );
}

export function byDictionary(keys: readonly Value[]): Ordering {
  const texts = textsOf(keys);
  let start = commonPrefixLength(texts);
  while (start > 0 && isDigit(texts[0].charCodeAt(start - 1))) start--;
  const ranks = newRanks(texts.length);
  for (let at = 0; at < texts.length; at++) ranks[at] = dictionaryRank(texts[at], start, 0);
  return ordering(
    ranks,
    (left, right) => (heedTimeFor(texts[left]) === texts[right] ? 0 : compareDictionary(texts[left], texts[right])),
    (position, depth) => dictionaryRank(texts[position], start, depth),
  );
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
  const template = [...prefix, '', ''];
  const tieBreak = (left: number, right: number): number => {
    const words = template.slice();
    words[prefix.length] = keys[left];
    words[prefix.length + 1] = keys[right];
    const result = callComparison(interp, words);
    const order = typeof result === 'number' && result === (result | 0) ? result : attempt(() => toInt(result));
    if (order !== undefined) return order;
    throw tclError('-compare command returned non-integer result', 'TCL', 'OPERATION', 'LSORT', 'COMPARISONFAILED');
  };
  return { ranks: newRanks(keys.length).fill(0), tieBreak, refine: undefined, isObserved: true };
}

export function reversed({ ranks, tieBreak, refine, isObserved }: Ordering): Ordering {
  for (let at = 0; at < ranks.length; at++) ranks[at] = -ranks[at];
  return {
    ranks,
    tieBreak: tieBreak && ((left, right) => -tieBreak(left, right)),
    refine: refine && ((position, depth) => -refine(position, depth)),
    isObserved,
  };
}
