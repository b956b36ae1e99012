/** The `format` command. */
import { pure } from '../../vm/commands/definition.js';
import { type Completion, tclError } from '../../vm/completion.js';
import { MAX_STRING_LENGTH, announceSize } from '../../vm/limits.js';
import { toInt } from '../../vm/values/number.js';
import { pieceOf } from '../../vm/values/pieces.js';
import { type Value, toText } from '../../vm/values/value.js';
import { formatFloat, formatInteger } from './format-numbers.js';
import { ABSENT, FROM_ARGUMENT, type Field, type Format, parseFormat } from './format-syntax.js';

export function formatError(message: string, kind: string): Completion {
  return tclError(message, 'TCL', 'FORMAT', kind);
}

export function mixedSpecifiers(): Completion {
  return formatError('cannot mix "%" and "%n$" conversion specifiers', 'MIXEDSPECTYPES');
}

export function positionOutOfRange(): Completion {
  return formatError('"%n$" argument index out of range', 'INDEXRANGE');
}

function missingArgument(field: Field): Completion {
  if (field.position !== ABSENT) return positionOutOfRange();
  return formatError('not enough arguments for all format specifiers', 'FIELDVARMISMATCH');
}

/** `width` is negative for a field that is aligned to the left. */
function pad(text: string, width: number, filler: string): string {
  if (text.length < width) return filler.repeat(width - text.length) + text;
  return text.length < -width ? text + filler.repeat(-width - text.length) : text;
}

function character(code: number): string {
  return code >= 0 && code <= 0xffff ? String.fromCharCode(code) : '\ufffd';
}

function integerField(field: Field, value: Value, radix: number, width: number, precision: number): string {
  return pad(formatInteger(field, value, radix, Math.abs(width), precision), width, ' ');
}

function convert(field: Field, value: Value, width: number, precision: number): string {
  switch (field.conversion) {
    case 's': {
      const text = toText(value);
      return pad(precision === ABSENT ? text : pieceOf(text, 0, precision), width, field.zeroPadded ? '0' : ' ');
    }
    case 'd':
    case 'i':
    case 'u':
      return integerField(field, value, 10, width, precision);
    case 'c':
      return pad(character(toInt(value)), width, field.zeroPadded ? '0' : ' ');
    case 'f':
    case 'e':
    case 'E':
    case 'g':
    case 'G':
      return pad(formatFloat(field, value, width, precision), width, ' ');
    case 'x':
    case 'X':
      return integerField(field, value, 16, width, precision);
    case 'o':
      return integerField(field, value, 8, width, precision);
    case 'b':
      return integerField(field, value, 2, width, precision);
    case '':
      throw formatError('format string ended in middle of field specifier', 'INCOMPLETE');
    default:
      throw formatError(`bad field specifier "${field.conversion}"`, 'BADTYPE');
  }
}

function unchanged(value: Value): Value {
  return value;
}

/** With an argument for each field, nothing is left to check but their values. */
function formatRegular({ fields, tail }: Format, args: readonly Value[]): string {
  let result = '';
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    result += field.lead + convertAsWritten(field, args[at]);
  }
  announceSize(result.length);
  return result + tail;
}

function convertAsWritten(field: Field, value: Value): string {
  const { conversion } = field;
  if (field.isBare) {
    if (conversion === 's' || (conversion === 'd' && typeof value === 'number')) return toText(value);
    if (conversion === 'c') return character(toInt(value));
  }
  const width = Math.max(field.width, 0);
  return convert(
    field,
    value,
    field.leftAligned ? 0 - width : width,
    field.hasPoint ? Math.max(field.precision, 0) : ABSENT,
  );
}

/** The result of `format`. Each argument that is used as a number goes through `numeric` first. */
export function formatValues(template: Value, args: readonly Value[], numeric = unchanged): string {
  const parsed = parseFormat(template);
  const isRegular = parsed.isRegular && args.length >= parsed.fields.length && numeric === unchanged;
  return isRegular ? formatRegular(parsed, args) : formatAny(parsed, args, numeric);
}

function formatAny({ fields, tail }: Format, args: readonly Value[], numeric: (value: Value) => Value): string {
  let result = '';
  let next = 0;
  for (const field of fields) {
    if ((field.position === ABSENT) !== (fields[0].position === ABSENT)) throw mixedSpecifiers();
    if (field.position !== ABSENT) next = field.position - 1;
    if (next < 0 || next >= args.length) throw missingArgument(field);
    let width = Math.max(field.width, 0);
    let precision = Math.max(field.precision, 0);
    if (field.width === FROM_ARGUMENT) {
      if (next + 1 >= args.length) throw missingArgument(field);
      width = toInt(numeric(args[next++]));
    }
    if (field.precision === FROM_ARGUMENT) {
      if (next + 1 >= args.length) throw missingArgument(field);
      precision = Math.max(toInt(numeric(args[next++])), 0);
    }
    if (Math.abs(width) > MAX_STRING_LENGTH || (precision > MAX_STRING_LENGTH && field.conversion !== 's')) {
      throw formatError('max size for a Tcl value exceeded', 'OVERFLOW');
    }
    announceSize(result.length + Math.max(Math.abs(width), field.conversion === 's' ? 0 : precision));
    if (field.leftAligned && width > 0) width = -width;
    const value = field.conversion === 's' ? args[next++] : numeric(args[next++]);
    result += field.lead + convert(field, value, width, field.hasPoint ? precision : ABSENT);
  }
  return result + tail;
}

export const format = pure('format formatString ?arg ...?', formatValues);
