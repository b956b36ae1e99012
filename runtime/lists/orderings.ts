/** The orders of `lsort`, each as ranks and a way to break their ties. */
import { attempt, isError, tclError } from '../../vm/completion.js';
import { logCommand } from '../../vm/error-trace.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { toDouble, toInt } from '../../vm/values/number.js';
import { compareText } from '../../vm/values/text-order.js';
import { type Value, toText } from '../../vm/values/value.js';
import { foldCase, lowerCode } from '../strings/characters.js';
import { ZERO, compareDictionary, isDigit } from './dictionary-order.js';
import { compareNumbers, integerKey } from './keys.js';
import type { Ordering, TieBreak } from './sorter.js';

/** A rank holds this many characters, seven bits each. */
const RANKED_CHARACTERS = 7;
const HIGHEST_CODE = 127;

/** Makes the array of ranks hold doubles from the start, so that the sort only ever sees one kind of array. */
function newRanks(count: number): number[] {
  const ranks = new Array<number>(count);
  ranks[0] = 0.5;
  return ranks;
}

function ordering(ranks: number[], tieBreak: TieBreak | undefined): Ordering {
  return { ranks, tieBreak, isObserved: false };
}

export function byInteger(keys: readonly Value[]): Ordering {
  const ranks = newRanks(keys.length);
  let isExact = true;
  for (let at = 0; at < keys.length; at++) {
    const integer = integerKey(keys[at]);
    isExact &&= typeof integer === 'number';
    ranks[at] = typeof integer === 'number' ? integer : Number(integer);
  }
  if (isExact) return ordering(ranks, undefined);
  return ordering(ranks, (left, right) => compareNumbers(integerKey(keys[left]), integerKey(keys[right])));
}

export function byReal(keys: readonly Value[]): Ordering {
  const ranks = newRanks(keys.length);
  for (let at = 0; at < keys.length; at++) ranks[at] = toDouble(keys[at]);
  return ordering(ranks, undefined);
}

function textsOf(keys: readonly Value[]): readonly string[] {
  return keys.every((key) => typeof key === 'string') ? keys : keys.map(toText);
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
function textRank(text: string, start: number): number {
  // Two integers, of four characters and three, are quicker to build than one double.
  let high = 0;
  let low = 0;
  const count = Math.min(text.length - start, RANKED_CHARACTERS);
  for (let at = 0; at < count; at++) {
    const code = Math.min(text.charCodeAt(start + at), HIGHEST_CODE);
    if (at < 4) high |= code << (21 - 7 * at);
    else low |= code << (42 - 7 * at);
    if (code === HIGHEST_CODE) break;
  }
  return high * 2 ** 21 + low;
}

/** The same for `-dictionary`. A run of digits ranks as a zero, and its value takes up the rest of the rank. */
function dictionaryRank(text: string, start: number): number {
  let rank = 0;
  let room = (HIGHEST_CODE + 1) ** RANKED_CHARACTERS;
  for (let at = start; at < text.length && room > 1; at++) {
    const code = Math.min(lowerCode(text.charCodeAt(at)), HIGHEST_CODE);
    room /= HIGHEST_CODE + 1;
    if (isDigit(code)) return rank + ZERO * room + Math.min(numberAt(text, at), room - 1);
    rank += code * room;
    if (code === HIGHEST_CODE) break;
  }
  return rank;
}

function numberAt(text: string, start: number): number {
  let number = 0;
  for (let at = start; at < text.length && isDigit(text.charCodeAt(at)); at++) {
    number = 10 * number + (text.charCodeAt(at) - ZERO);
  }
  return number;
}

export function byText(keys: readonly Value[], nocase: boolean): Ordering {
  const texts = nocase ? textsOf(keys).map((text) => foldCase(text)) : textsOf(keys);
  const start = commonPrefixLength(texts);
  const ranks = newRanks(texts.length);
  for (let at = 0; at < texts.length; at++) ranks[at] = textRank(texts[at], start);
  return ordering(ranks, (left, right) => (texts[left] === texts[right] ? 0 : compareText(texts[left], texts[right])));
}

export function byDictionary(keys: readonly Value[]): Ordering {
  const texts = textsOf(keys);
  let start = commonPrefixLength(texts);
  while (start > 0 && isDigit(texts[0].charCodeAt(start - 1))) start--;
  const ranks = newRanks(texts.length);
  for (let at = 0; at < texts.length; at++) ranks[at] = dictionaryRank(texts[at], start);
  return ordering(ranks, (left, right) => compareDictionary(texts[left], texts[right]));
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
  return { ranks: newRanks(keys.length).fill(0), tieBreak, isObserved: true };
}

export function reversed({ ranks, tieBreak, isObserved }: Ordering): Ordering {
  for (let at = 0; at < ranks.length; at++) ranks[at] = -ranks[at];
  return { ranks, tieBreak: tieBreak && ((left, right) => -tieBreak(left, right)), isObserved };
}
