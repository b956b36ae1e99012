/** The commands on strings. */
import { type Definition, command, pure, variadic } from '../../../vm/commands/definition.js';
import { usageError } from '../../../vm/commands/usage.js';
import { tclError } from '../../../vm/completion.js';
import { perInterpreter } from '../../../vm/interpreter.js';
import { checkListLength, checkStringLength } from '../../../vm/limits.js';
import { List } from '../../../vm/values/list.js';
import { asIndex, toIndex } from '../../../vm/values/position.js';
import { appendText, textLength, textSlice } from '../../../vm/values/rope.js';
import { findText, replaceCharacters } from '../../../vm/values/text-search.js';
import { APPEND } from '../../../vm/values/updates.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { getVariable, setVariable, updateVariable } from '../../../vm/variables/named.js';
import { formatValues } from '../../strings/format.js';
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
  for (let at = 0; separator !== '' && (at = text.indexOf(separator, at)) >= 0; at += separator.length) count++;
  checkListLength(count);
  return text === '' ? [] : text.split(separator);
}

/** The new text, and how many replacements made it. */
function replaceEvery(text: string, old: string, replacement: string): [string, number] {
  if (old === '' || text === '') return [text, 0];
  const pieces = split(text, old);
  checkStringLength(text.length + (pieces.length - 1) * (replacement.length - old.length));
  return [pieces.join(replacement), pieces.length - 1];
}

function groupThousands(number: Value): string {
  const [, sign, whole, fraction = ''] = /^([+-]?)(?=\.?\d)(\d*)(\.\d*)?$/.exec(toText(number)) ?? [];
  if (whole === undefined)
    throw tclError(`expected decimal number but got "${toText(number)}"`, 'TCL', 'VALUE', 'NUMBER');
  const lead = whole.length % 3 || 3;
  return sign + whole.slice(0, lead) + whole.slice(lead).replace(/\d{3}/g, ',$&') + fraction;
}

function characterOf(code: number): string {
  if (code >= 0 && code <= 0x10ffff) return String.fromCodePoint(code);
  throw tclError(`there is no character with the code ${code}`, 'TCL', 'VALUE', 'CHARACTER');
}

const ESCAPED = '\\"\n\t\r';
const ESCAPE_LETTERS = '\\"ntr';

/** `format`, where only the arguments that are used as numbers lose their leading zeros. */
export function formatDecimal(template: Value, args: readonly Value[]): string {
  return formatValues(template, args, decimal);
}

export function dialectFormat(): Definition {
  return pure('format formatString ?arg ...?', formatDecimal);
}

export function dialectReplace(): Definition {
  return pure('replace string first last ?string?', (value, first, last, replacement) => {
    const text = toText(value);
    const areIndices = asIndex(decimal(first), 0) !== undefined && asIndex(decimal(last), 0) !== undefined;
    if (replacement === undefined && !areIndices) return replaceEvery(text, toText(first), toText(last))[0];
    const [from, to] = [first, last].map((index) => toIndex(decimal(index), text.length));
    if (to < 0 || from >= text.length || to < from) return text;
    return text.slice(0, Math.max(from, 0)) + toText(replacement ?? '') + text.slice(to + 1);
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
    pure('tohex int ?width?', (integer, width = 0) =>
      alignRight(
        BigInt.asUintN(64, BigInt(toDecimal(integer)))
          .toString(16)
          .toUpperCase(),
        width,
        '0',
      ),
    ),
    pure('escape string', (text) =>
      replaceCharacters(toText(text), /[\\"\n\t\r]/g, (character) => `\\${ESCAPE_LETTERS[ESCAPED.indexOf(character)]}`),
    ),
    pure('unescape string', (text) =>
      toText(text).replace(/\\[\\"ntr]/g, (sequence) => ESCAPED[ESCAPE_LETTERS.indexOf(sequence[1])]),
    ),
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
      const [text, count] = replaceEvery(toText(getVariable(interp, name)), toCharacter(old), toCharacter(replacement));
      setVariable(interp, name, text);
      return count;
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
