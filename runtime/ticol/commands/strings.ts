/** The commands on strings. */
import { type Definition, command, pure, variadic } from '../../../vm/commands/definition.js';
import { usageError } from '../../../vm/commands/usage.js';
import { tclError } from '../../../vm/completion.js';
import { perInterpreter } from '../../../vm/interpreter.js';
import { checkListLength, checkStringLength } from '../../../vm/limits.js';
import { List } from '../../../vm/values/list.js';
import { asIndex } from '../../../vm/values/position.js';
import { appendText, textLength, textSlice } from '../../../vm/values/rope.js';
import { findText } from '../../../vm/values/text-search.js';
import { APPEND } from '../../../vm/values/updates.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { getVariable, setVariable, updateVariable } from '../../../vm/variables/named.js';
import { formatValues } from '../../strings/format.js';
import { mapExactly } from '../../strings/mapping.js';
import { replace } from '../../strings/replacing.js';
import { TextBuilder } from '../../strings/text-builder.js';
import { decimal, toCount, toDecimal, toPosition } from '../numbers.js';
import { type Variants, replacedBy, withSubcommands } from '../replacement.js';

function segment(text: Value, start: Value, count?: Value): string {
  const length = textLength(text);
  const from = Math.min(toCount(start), length);
  return textSlice(text, from, count === undefined ? length : Math.min(from + toCount(count), length));
}

function toCharacter(value: Value): string {
  const text = toText(value);
  if (text.length === 1 || (text.length === 2 && (text.codePointAt(0) as number) > 0xffff)) return text;
  throw tclError(`expected one character but got "${text}"`, 'TCL', 'VALUE', 'CHARACTER');
}

function repeat(character: Value, count: number): string {
  const text = toCharacter(character);
  checkStringLength(text.length * count);
  return text.repeat(count);
}

function alignRight(text: string, width: Value, pad: Value): string {
  return repeat(pad, Math.max(toCount(width) - text.length, 0)) + text;
}

function split(text: string, separator: string): string[] {
  let count = separator === '' ? text.length : 1;
  for (let at = 0; separator !== '' && (at = findText(text, separator, at)) >= 0; at += separator.length) count++;
  checkListLength(count);
  return text === '' ? [] : text.split(separator);
}

function replaceEvery(text: Value, old: Value, replacement: Value): string {
  return mapExactly(new List([old, replacement]), text);
}

function groupThousands(number: Value): string {
  const [, sign, whole, fraction = ''] = /^([+-]?)(?=\.?\d)(\d*)(\.\d*)?$/.exec(toText(number)) ?? [];
  if (whole === undefined)
    throw tclError(`expected decimal number but got "${toText(number)}"`, 'TCL', 'VALUE', 'NUMBER');
  const lead = whole.length % 3 || 3;
  const groups = new TextBuilder();
  for (let at = lead; at < whole.length; at += 3) groups.add(`,${whole.slice(at, at + 3)}`);
  return sign + whole.slice(0, lead) + groups.toString() + fraction;
}

function hexadecimal(integer: Value): string {
  const bits = BigInt.asUintN(64, BigInt(toDecimal(integer)));
  return bits.toString(16).toUpperCase();
}

function characterOf(code: number): string {
  if (code >= 0 && code <= 0x10ffff) return String.fromCodePoint(code);
  throw tclError(`there is no character with the code ${code}`, 'TCL', 'VALUE', 'CHARACTER');
}

/** Each character that `escape` writes as a sequence, and then that sequence. */
const ESCAPES = ['\\', '\\\\', '"', '\\"', '\n', '\\n', '\t', '\\t', '\r', '\\r'];

/** `format`, where only the arguments that are used as numbers lose their leading zeros. */
export function formatDecimal(template: Value, args: readonly Value[]): string {
  return formatValues(template, args, decimal);
}

export function dialectFormat(): Definition {
  return pure('format formatString ?arg ...?', formatDecimal);
}

export function dialectReplace(): Definition {
  return pure('replace string first last ?string?', (text, first, last, replacement) => {
    const range = [first, last].map(decimal);
    const isRange = replacement !== undefined || range.every((index) => asIndex(index, 0) !== undefined);
    return isRange ? replace.callPure([text, ...range, replacement ?? ''], 0) : replaceEvery(text, first, last);
  });
}

const bufferOf = perInterpreter((): { text: Value } => ({ text: '' }));

function store(): Definition {
  const synopsis = 'store ?--? text';
  return variadic(synopsis, [1, 2], (interp, args) => {
    const buffer = bufferOf(interp);
    const first = toText(args[0]);
    if (args.length === 2 && first !== '--') throw usageError(synopsis);
    if (first === 'get') return toText(buffer.text);
    if (first === 'length') return textLength(buffer.text);
    buffer.text = first === 'clear' ? '' : appendText(buffer.text, toText(args[args.length - 1]), true);
    return '';
  });
}

export function stringCommands(): Definition[] {
  const escapes = new List([...ESCAPES]);
  const unescapes = new List(ESCAPES.toReversed());
  return [
    pure('. string', (text) => segment(text, 0, 1)),
    pure('index string i', (text, at) => (toPosition(at) < 0 ? '' : segment(text, at, 1))),
    pure('mid string start ?count?', segment),
    pure('mids string start ?count?', segment),
    pure('chr code ?offset?', (code, offset = 0) => characterOf(toPosition(code) + toPosition(offset))),
    pure('comma number', groupThousands),
    pure('makestr count ?char?', (count, character = ' ') => repeat(character, toCount(count))),
    pure('strsplit string separator', (text, separator) => new List(split(toText(text), toText(separator)))),
    pure('strstr string needle ?start?', (text, needle, start = 0) => {
      const from = toCount(start);
      return toText(needle) === '' ? -1 : findText(toText(text), toText(needle), from);
    }),
    pure('tohex int ?width?', (integer, width = 0) => alignRight(hexadecimal(integer), width, '0')),
    pure('escape string', (text) => mapExactly(escapes, text)),
    pure('unescape string', (text) => mapExactly(unescapes, text)),
    command(
      'cmp var text start count',
      (interp, name, text, start, count) => +(segment(getVariable(interp, name), start, count) === toText(text)),
    ),
    command('setat var string start count', (interp, name, text, start, count) =>
      setVariable(interp, name, segment(text, start, count)),
    ),
    command('rset var string width ?pad?', (interp, name, text, width, pad = ' ') =>
      setVariable(interp, name, alignRight(toText(text), width, pad)),
    ),
    command('replacechar var old new', (interp, name, old, replacement) => {
      const text = toText(getVariable(interp, name));
      const character = toCharacter(old);
      setVariable(interp, name, replaceEvery(text, character, toCharacter(replacement)));
      return (text.length - replaceEvery(text, character, '').length) / character.length;
    }),
    store(),
  ];
}

export function stringVariants(): Variants {
  const concat = command('concat var ?string ...?', (interp, name, texts) =>
    updateVariable(interp, name, APPEND, texts.length === 0 ? [''] : texts),
  );
  return {
    concat: replacedBy(concat),
    format: replacedBy(dialectFormat()),
    string: withSubcommands([pure('left string count', (text, count) => segment(text, 0, count))]),
    '::tcl::string::replace': replacedBy(dialectReplace()),
  };
}
