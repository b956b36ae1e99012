/** The `string` ensemble, and those of its subcommands that are a few lines each. */
import { type Definition, pure } from '../../vm/commands/definition.js';
import { ensemble } from '../../vm/commands/ensemble.js';
import { tclError } from '../../vm/completion.js';
import { checkStringLength } from '../../vm/limits.js';
import { stringIndex, stringRange } from '../../vm/values/access.js';
import { toInt } from '../../vm/values/number.js';
import { toIndex } from '../../vm/values/position.js';
import { Rope, textLength } from '../../vm/values/rope.js';
import { findLastText, findText } from '../../vm/values/text-search.js';
import { type Value, toText } from '../../vm/values/value.js';
import { writeBytes } from '../encodings/bytes.js';
import { encodedLength, isLatin, isWordCharacter, lowerCase, titleCase, upperCase } from './characters.js';
import { is } from './classifying.js';
import { compare, equal, match } from './comparing.js';
import { map } from './mapping.js';
import { FEW, scratchBytes, textOfBytes } from './scratch-bytes.js';
import { TextBuilder } from './text-builder.js';
import { TRIM_SUBCOMMANDS } from './trimming.js';

const MAX_TCL_BYTES = 0x7fffffff;
/** A search of no more than this at the end of a growing string copies that part, rather than flattening it all. */
const ROPE_TAIL = 4096;

const cat = pure('cat ?string ...?', (parts) => {
  if (parts.length === 1) return parts[0];
  let text = '';
  for (const part of parts) text += toText(part);
  return text;
});

const first = pure('first needleString haystackString ?startIndex?', (needle, haystack, startIndex) => {
  const length = textLength(haystack);
  const start = startIndex === undefined ? 0 : Math.max(toIndex(startIndex, length), 0);
  const wanted = toText(needle);
  if (wanted === '' || start >= length) return -1;
  if (!(haystack instanceof Rope) || start === 0 || length - start > ROPE_TAIL) {
    return findText(toText(haystack), wanted, start);
  }
  const found = haystack.slice(start, length).indexOf(wanted);
  return found < 0 ? -1 : start + found;
});

const last = pure('last needleString haystackString ?startIndex?', (needle, haystack, lastIndex) => {
  const text = toText(haystack);
  const wanted = toText(needle);
  const end = lastIndex === undefined ? text.length : toIndex(lastIndex, text.length) + 1;
  return wanted === '' || end < wanted.length ? -1 : findLastText(text, wanted, end - wanted.length);
});

const repeat = pure('repeat string count', (value, count) => {
  const times = Math.max(toInt(count), 0);
  const text = toText(value);
  if (text.length * times > MAX_TCL_BYTES) {
    throw tclError(`result exceeds max size for a Tcl value (${MAX_TCL_BYTES} bytes)`, 'TCL', 'MEMORY');
  }
  checkStringLength(text.length * times);
  return text.repeat(times);
});

export const replace = pure('replace string first last ?string?', (value, firstIndex, lastIndex, replacement) => {
  const text = toText(value);
  const from = toIndex(firstIndex, text.length);
  const to = toIndex(lastIndex, text.length);
  if (to < 0 || from >= text.length || to < from) return text;
  return text.slice(0, Math.max(from, 0)) + toText(replacement ?? '') + text.slice(to + 1);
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
    const text = toText(value);
    if (firstIndex === undefined) return convert(text);
    const from = Math.max(toIndex(firstIndex, text.length), 0);
    const to = (lastIndex === undefined ? from : toIndex(lastIndex, text.length)) + 1;
    return to <= from ? text : text.slice(0, from) + convert(text.slice(from, to)) + text.slice(to);
  });
}

const wordend = pure('wordend string index', (value, index) => {
  const text = toText(value);
  const start = Math.max(toIndex(index, text.length), 0);
  let end = start;
  while (isWordCharacter(text.charCodeAt(end))) end++;
  return Math.min(Math.max(end, start + 1), text.length);
});

const wordstart = pure('wordstart string index', (value, index) => {
  const text = toText(value);
  let start = Math.max(Math.min(toIndex(index, text.length), text.length - 1), 0);
  if (isWordCharacter(text.charCodeAt(start))) while (isWordCharacter(text.charCodeAt(start - 1))) start--;
  return start;
});

export const string = ensemble('string', '::tcl::string', [
  pure('bytelength string', (value) => encodedLength(toText(value))),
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
