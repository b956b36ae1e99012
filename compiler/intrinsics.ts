/** Small functions that lowered commands are made of. Unlike commands, they may take and give completions. */
import { Definition, type PureFunction } from '../vm/commands/definition.js';
import { Code, Completion } from '../vm/completion.js';
import { checkListLength } from '../vm/limits.js';
import { makeError, makeReturn, makeThrow, optionsOf } from '../vm/return-options.js';
import { dictExists, dictPath, listCell, listContains, listPath, stringRange } from '../vm/values/access.js';
import { arrayOfValues } from '../vm/values/arrays.js';
import { joinAsLists } from '../vm/values/concatenation.js';
import { Dict, toDict } from '../vm/values/dict.js';
import { Double, getPrecision } from '../vm/values/double.js';
import { List, asList, toList } from '../vm/values/list.js';
import { asNumeric } from '../vm/values/number.js';
import { matchValue } from '../vm/values/rope-search.js';
import { TREE_THRESHOLD, cutList } from '../vm/values/splicing.js';
import { type Value, toText } from '../vm/values/value.js';

type Result = Value | Completion;

export function intrinsic<Args extends unknown[]>(synopsis: string, compute: (...args: Args) => Result): Definition {
  const definition = new Definition(synopsis, () => '');
  definition.pure = compute as unknown as PureFunction;
  return definition;
}

export const copyOfError = intrinsic('fail error', (error: Completion) =>
  Object.assign(new Completion(Code.Error), error),
);
export const completionFor = intrinsic('completion code', (code: number) => new Completion(code));
export const returning = intrinsic('return ?arg ...?', makeReturn);
export const failing = intrinsic('error message ?info? ?code?', makeError);
export const throwing = intrinsic('throw type message', makeThrow);

export const codeOf = intrinsic('code result', (result: Result) =>
  result instanceof Completion ? result.code : Code.Ok,
);
export const valueOf = intrinsic('value result', (result: Result) =>
  result instanceof Completion ? result.value : result,
);

/** Whether an error's code starts with the words of a `trap` pattern. */
export const isTrapped = intrinsic('trapped error pattern', (error: Completion, pattern: Value) => {
  const words = toList(error.errorCode ?? 'NONE');
  return +toList(pattern).every((word, at) => at < words.length && toText(word) === toText(words[at]));
});

/** How a handler or `finally` script ended. An error there records what it interrupted. */
export const during = intrinsic('during result original', (result: Result, original: Result) => {
  if (result instanceof Completion && result.code === Code.Error) {
    result.options = optionsOf(result);
    result.options.set('-during', optionsOf(original instanceof Completion ? original : new Completion(Code.Ok)));
  }
  return result;
});

export const isCompletion = intrinsic('abrupt result', (result: Result) => +(result instanceof Completion));

/** These change a collection that only a temporary holds. */
export const collect = intrinsic('collect list item', (list: List, item: Value) => (list.push(item), list));
export const newDict = intrinsic('newdict', () => new Dict());
export const putEntry = intrinsic('put dict key value', (dict: Dict, key: Value, value: Value) => {
  dict.set(toText(key), value);
  return dict;
});
export const removeEntry = intrinsic('remove dict key', (dict: Dict, key: Value) => (dict.delete(toText(key)), dict));
export const dictSuccessor = intrinsic('successor dict', (dict: Value) => toDict(dict).successor());

export const parsedDict = intrinsic('todict value', toDict);
export const nextSlot = intrinsic('nextslot dict slot', (dict: Dict, slot: number) => dict.nextSlot(slot));
export const keyAt = intrinsic('keyat dict slot', (dict: Dict, slot: number) => dict.keyAt(slot));
export const valueAt = intrinsic('valueat dict slot', (dict: Dict, slot: number) => dict.valueAt(slot));
export const itemsFrom = intrinsic('rest list first', (value: Value, first: number) => {
  const list = asList(value);
  return cutList(list, Math.min(first, list.length), list.length);
});

export const cellIndex = intrinsic('lindex list row column', listCell);
export const nestedIndex = intrinsic('lindex list ?index ...?', listPath);
export const nestedGet = intrinsic('dictget dict ?key ...?', dictPath);
export const hasKeys = intrinsic('dictexists dict ?key ...?', (dict: Value, keys: Value[]) => +dictExists(dict, keys));
export const dictSize = intrinsic('dictsize dict', (dict: Value) => toDict(dict).size);
export const substring = intrinsic('strrange string first last', stringRange);
export const isMember = intrinsic('in item list', (item: Value, list: Value) => +listContains(list, item));
export const isNotMember = intrinsic('ni item list', (item: Value, list: Value) => +!listContains(list, item));
export const matchesGlob = intrinsic(
  'match pattern string',
  (pattern: Value, text: Value) => +matchValue(toText(pattern), text),
);

/** The words of a command, where those for which `expands` is set are lists of words. */
function expand(expands: readonly boolean[], words: Value[]): List {
  let count = 0;
  for (let at = 0; at < words.length; at++) count += expands[at] ? toList(words[at]).length : 1;
  checkListLength(count);
  const all = arrayOfValues(count);
  for (let at = 0, next = 0; at < words.length; at++) {
    if (!expands[at]) all[next++] = words[at];
    else for (let index = 0, items = toList(words[at]); index < items.length;) all[next++] = items[index++];
  }
  return new List(all);
}

export const expanded = intrinsic('expand flags ?word ...?', expand);

/** The same as a value, which may share a long list's elements. */
export const expandedList = intrinsic('list flags ?word ...?', (expands: readonly boolean[], words: Value[]) => {
  const isLong = words.some((word, at) => expands[at] && word instanceof List && word.length > TREE_THRESHOLD);
  if (!isLong) return expand(expands, words);
  return joinAsLists(words.map((word, at) => (expands[at] ? asList(word) : new List([word]))));
});

/** The number that a value's text would be as a token of an expression, or else the empty string. */
export const tokenValue = intrinsic('token value', (value: Value) => {
  const number = asNumeric(value) ?? '';
  return number instanceof Double && (!Number.isFinite(number.value) || getPrecision() !== 0) ? '' : number;
});

/** An index with an offset written after it. */
export const offsetIndex = intrinsic('offset index amount', (index: Value, amount: number) =>
  typeof index === 'number' && Math.abs(index) < 2 ** 30
    ? index + amount
    : `${toText(index)}${amount > 0 ? '+' : ''}${amount}`,
);
