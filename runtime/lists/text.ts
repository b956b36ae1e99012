/** Between lists and delimited text. */
import { pure } from '../../vm/commands/definition.js';
import { MAX_LIST_LENGTH, checkListLength, checkStringLength, grow } from '../../vm/limits.js';
import { codeAt } from '../../vm/values/code-units.js';
import { Double } from '../../vm/values/double.js';
import { List, toList } from '../../vm/values/list.js';
import { Cutter, LEAST_VIEW, LONG_STRING } from '../../vm/values/pieces.js';
import { textLength } from '../../vm/values/rope.js';
import { type Value, toText } from '../../vm/values/value.js';

const SURROGATE = /[\ud800-\udbff]/;

/** The least that a value's text can be long. A number's is not worked out, which would double the cost of `join`. */
function knownLength(value: Value): number {
  return typeof value === 'number' || value instanceof Double ? 1 : textLength(value);
}

/** The engine's `join` is slow to start, and slow on elements that are not strings. */
const FEW_ITEMS = 12;

function joinFew(items: readonly Value[], between: string): string {
  let joined = items.length === 0 ? '' : toText(items[0]);
  for (let at = 1; at < items.length; at++) joined += between + toText(items[at]);
  checkStringLength(joined.length);
  return joined;
}

export const join = pure('join list ?joinString?', (list, separator = ' ') => {
  const items = toList(list);
  if (items.length === 1) return items[0];
  const between = toText(separator);
  if (items.length <= FEW_ITEMS) return joinFew(items, between);
  let length = 0;
  for (let at = 0; at < items.length; at++) length = grow(length, between.length + knownLength(items[at]));
  return items.join(between);
});

export const split = pure('split string ?splitChars?', (value, characters = ' \n\t\r') => {
  const text = toText(value);
  const separators = toText(characters);
  if (text === '') return new List([]);
  if (separators === '') {
    checkListLength(text.length);
    return new List(SURROGATE.test(text) ? Array.from(text) : text.split(''));
  }
  const sole = separators.length === 1 ? separators : soleSeparator(text, separators);
  const fields = sole === undefined ? splitAtAny(text, separators) : splitAt(text, sole);
  checkListLength(fields.length);
  return new List(fields);
});

/** The engine's `split` costs a call into its runtime, which only a long text repays. */
const NATIVE_SPLIT_LENGTH = 200;

/** With more separators than this, looking for each costs more than it may save. */
const FEW_SEPARATORS = 4;

/** The separator that alone splits the text as all of them do, if there is one. The engine finds it far faster. */
function soleSeparator(text: string, separators: string): string | undefined {
  if (separators.length > FEW_SEPARATORS) return undefined;
  let sole: string | undefined;
  for (let at = 0, length = separators.length; at < length; at++) {
    if (codeAt(separators, at) >= 0xd800) return undefined;
    if (!text.includes(separators[at])) continue;
    if (sole !== undefined) return undefined;
    sole = separators[at];
  }
  return sole ?? separators[0];
}

function splitAt(text: string, separator: string): string[] {
  if (text.length >= NATIVE_SPLIT_LENGTH) return detachFields(text.split(separator, MAX_LIST_LENGTH + 1), text);
  let at = text.indexOf(separator);
  if (at < 0) return [text];
  const fields = [text.slice(0, at)];
  let start = at + 1;
  for (; (at = text.indexOf(separator, start)) >= 0; start = at + 1) fields.push(text.slice(start, at));
  fields.push(text.slice(start));
  return fields;
}

/** Cuts the fields, which lie one character apart, again in a form that may be kept. */
function detachFields(fields: string[], text: string): string[] {
  if (text.length < LONG_STRING) return fields;
  const cutter = new Cutter(text);
  for (let at = 0, start = 0; at < fields.length; at++) {
    const { length } = fields[at];
    if (length >= LEAST_VIEW) fields[at] = cutter.slice(start, start + length);
    start += length + 1;
  }
  return fields;
}

function splitAtAny(text: string, separators: string): string[] {
  const source = text.length < LONG_STRING ? text : new Cutter(text);
  // A bit for each separator's code modulo 32 rules out most characters without a search.
  let filter = 0;
  let highest = 0;
  for (let at = 0, length = separators.length; at < length; at++) {
    filter |= 1 << codeAt(separators, at);
    highest = Math.max(highest, codeAt(separators, at));
  }
  const fields: string[] = [];
  let start = 0;
  for (let at = 0, length = text.length; at < length && fields.length <= MAX_LIST_LENGTH; at++) {
    const code = codeAt(text, at);
    if (code > highest || (filter & (1 << code)) === 0) continue;
    const width = separatorWidth(text, at, separators);
    if (width === 0) continue;
    fields.push(source.slice(start, at));
    start = at + width;
    at = start - 1;
  }
  fields.push(source.slice(start, text.length));
  return fields;
}

/** The length of the separator at `at`: 2 for a surrogate pair, and 0 if there is none. */
function separatorWidth(text: string, at: number, separators: string): number {
  const code = codeAt(text, at);
  if ((code & 0xf800) === 0xd800) {
    if (at > 0 && (text.codePointAt(at - 1) ?? 0) > 0xffff) return 0;
    if ((text.codePointAt(at) ?? 0) > 0xffff) return separators.includes(text.slice(at, at + 2)) ? 2 : 0;
  }
  for (let next = 0, length = separators.length; next < length; next++) if (codeAt(separators, next) === code) return 1;
  return 0;
}
