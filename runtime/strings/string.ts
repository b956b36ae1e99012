/** The `string` ensemble, and those of its subcommands that are a few lines each. */
import { type Definition, pure } from '../../vm/commands/definition.js';
import { ensemble } from '../../vm/commands/ensemble.js';
import { tclError } from '../../vm/completion.js';
import { stringIndex, stringRange } from '../../vm/values/access.js';
import { toInt } from '../../vm/values/number.js';
import { toIndex } from '../../vm/values/position.js';
import { findInValue, findLastInValue } from '../../vm/values/rope-search.js';
import { Rope, joinTexts, repeatText, spliceText, textLength, textSlice } from '../../vm/values/rope.js';
import { type Value, toText } from '../../vm/values/value.js';
import { writeBytes } from '../encodings/bytes.js';
import { encodedLength, isLatin, isWordCharacter, lowerCase, titleCase, upperCase } from './characters.js';
import { is } from './classifying.js';
import { compare, equal, match } from './comparing.js';
import { map } from './mapping.js';
import { replace } from './replacing.js';
import { FEW, scratchBytes, textOfBytes } from './scratch-bytes.js';
import { TextBuilder } from './text-builder.js';
import { TRIM_SUBCOMMANDS } from './trimming.js';

const MAX_TCL_BYTES = 0x7fffffff;

const cat = pure('cat ?string ...?', (parts) => {
  if (parts.length === 1) return parts[0];
  let text: Value = '';
  for (const part of parts) text = joinTexts(text, part);
  return text;
});

const first = pure('first needleString haystackString ?startIndex?', (needle, haystack, startIndex) => {
  const length = textLength(haystack);
  const start = startIndex === undefined ? 0 : Math.max(toIndex(startIndex, length), 0);
  const wanted = toText(needle);
  return wanted === '' || start >= length ? -1 : findInValue(haystack, wanted, start);
});

const last = pure('last needleString haystackString ?startIndex?', (needle, haystack, lastIndex) => {
  const length = textLength(haystack);
  const wanted = toText(needle);
  const end = lastIndex === undefined ? length : Math.min(toIndex(lastIndex, length) + 1, length);
  return wanted === '' || end < wanted.length ? -1 : findLastInValue(haystack, wanted, end);
});

const repeat = pure('repeat string count', (value, count) => {
  const times = Math.max(toInt(count), 0);
  const text = toText(value);
  if (text.length * times > MAX_TCL_BYTES) {
    throw tclError(`result exceeds max size for a Tcl value (${MAX_TCL_BYTES} bytes)`, 'TCL', 'MEMORY');
  }
  return repeatText(text, times);
});

function reverseBytes(text: string): string {
  const { length } = text;
  const bytes = scratchBytes(length);
  writeBytes(text, bytes, 0);
  bytes.subarray(0, length).reverse();
  return textOfBytes(bytes, length);
}

/** Surrogate pairs keep their order. */
const reverse = pure('reverse string', (value) => {
  const text = toText(value);
  if (text.length > FEW && isLatin(text)) return reverseBytes(text);
  const result = new TextBuilder();
  for (let at = text.length - 1; at >= 0; at--) {
    const isPair = (text.charCodeAt(at) & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800;
    result.add(isPair ? text.slice(--at, at + 2) : text[at]);
  }
  return result.toString();
});

function caseConversion(name: 'tolower' | 'toupper' | 'totitle', convert: (text: string) => string): Definition {
  return pure(`${name} string ?first? ?last?`, (value: Value, firstIndex?: Value, lastIndex?: Value) => {
    if (firstIndex === undefined) return convert(toText(value));
    const length = textLength(value);
    const from = Math.max(toIndex(firstIndex, length), 0);
    const to = Math.min((lastIndex === undefined ? from : toIndex(lastIndex, length)) + 1, length);
    return to <= from ? toText(value) : spliceText(value, from, to, convert(textSlice(value, from, to)));
  });
}

/** Whether there is a word's character at an offset, which may be outside the text. */
function isInWord(text: string | Rope, at: number): boolean {
  return at >= 0 && at < text.length && isWordCharacter(text.charAt(at).charCodeAt(0));
}

const wordend = pure('wordend string index', (value, index) => {
  const text = value instanceof Rope ? value : toText(value);
  const start = Math.max(toIndex(index, text.length), 0);
  let end = start;
  while (isInWord(text, end)) end++;
  return Math.min(Math.max(end, start + 1), text.length);
});

const wordstart = pure('wordstart string index', (value, index) => {
  const text = value instanceof Rope ? value : toText(value);
  let start = Math.max(Math.min(toIndex(index, text.length), text.length - 1), 0);
  if (isInWord(text, start)) while (isInWord(text, start - 1)) start--;
  return start;
});

/** How many bytes the start of a rope takes. */
class CountedStart {
  constructor(
    readonly length: number,
    readonly bytes: number,
  ) {}
}

const bytelength = pure('bytelength string', (value) => {
  if (!(value instanceof Rope)) return encodedLength(toText(value));
  const known = value.memo instanceof CountedStart ? value.memo : new CountedStart(0, 0);
  const bytes = known.bytes + encodedLength(value.slice(known.length, value.length));
  value.memo = new CountedStart(value.length, bytes);
  return bytes;
});

export const string = ensemble('string', '::tcl::string', [
  bytelength,
  cat,
  compare,
  equal,
  first,
  pure('index string charIndex', stringIndex),
  is,
  last,
  pure('length string', textLength),
  map,
  match,
  pure('range string first last', stringRange),
  repeat,
  replace,
  reverse,
  caseConversion('tolower', lowerCase),
  caseConversion('toupper', upperCase),
  caseConversion('totitle', titleCase),
  ...TRIM_SUBCOMMANDS,
  wordend,
  wordstart,
]);
