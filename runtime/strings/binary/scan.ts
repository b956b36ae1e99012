/** `binary scan`. */
import { command, withDirectForms } from '../../../vm/commands/definition.js';
import type { DirectForm, Operation } from '../../../vm/commands/operation.js';
import { attempt, tclError } from '../../../vm/completion.js';
import { checkListLength } from '../../../vm/limits.js';
import { List } from '../../../vm/values/list.js';
import { detached } from '../../../vm/values/pieces.js';
import { textLength, textSlice } from '../../../vm/values/rope.js';
import type { Value } from '../../../vm/values/value.js';
import { setVariable } from '../../../vm/variables/named.js';
import { DIGIT_TYPES } from './digits.js';
import { type Field, NO_COUNT, countOf, lowBytes, missingArgument, movesOnly, parseFields } from './fields.js';
import { unpackNumber, unpackNumbers } from './numbers.js';

function moved(field: Field, cursor: number, length: number): number {
  const count = countOf(field, length);
  const target = field.letter === '@' ? count : field.letter === 'x' ? cursor + count : cursor - count;
  return Math.max(Math.min(target, length), 0);
}

/** How many bytes a field takes, if `available` are left. */
function sizeOf(field: Field, available: number): number {
  const { letter, number } = field;
  if (number !== undefined) return countOf(field, Math.floor(available / number.size)) * number.size;
  if (letter === 'a' || letter === 'A') return countOf(field, available);
  const { perByte } = DIGIT_TYPES[letter];
  return Math.ceil(countOf(field, available * perByte) / perByte);
}

function withoutPadding(bytes: string): string {
  let end = bytes.length;
  while (bytes[end - 1] === ' ' || bytes[end - 1] === '\0') end--;
  return bytes.slice(0, end);
}

/** The `bytes` are a part of data that is `length` long. */
function unpack(field: Field, bytes: string, length: number): Value {
  const { letter, number, unsigned } = field;
  if (number === undefined) {
    if (letter === 'a') return detached(lowBytes(bytes), length);
    if (letter === 'A') return detached(withoutPadding(lowBytes(bytes)), length);
    const type = DIGIT_TYPES[letter];
    return type.unpack(bytes, countOf(field, bytes.length * type.perByte));
  }
  if (field.count === NO_COUNT) return unpackNumber(number, unsigned, bytes, 0);
  checkListLength(bytes.length / number.size);
  return new List(unpackNumbers(number, unsigned, bytes));
}

/** The number of fields that the data reaches, and then the value of each. There may be `room` of them. */
function scanFields(data: Value, fields: readonly Field[], room: number, results: (Value | undefined)[]): void {
  const length = textLength(data);
  let cursor = 0;
  let count = 0;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    if (field.fault !== undefined) throw tclError(field.fault);
    if (movesOnly(field)) {
      cursor = moved(field, cursor, length);
      continue;
    }
    if (count === room) throw missingArgument();
    const end = cursor + sizeOf(field, length - cursor);
    if (end > length) break;
    const isWord = field.number !== undefined && field.count === NO_COUNT && typeof data === 'string';
    results[++count] = isWord
      ? unpackNumber(field.number, field.unsigned, data, cursor)
      : unpack(field, textSlice(data, cursor, end), length);
    cursor = end;
  }
  results[0] = count;
}

function directForm([, template, ...names]: readonly (string | undefined)[]): DirectForm | undefined {
  const fields = template === undefined ? undefined : attempt(() => parseFields(template));
  const room = names.length;
  if (fields === undefined || room === 0 || fields.some((field) => field.fault !== undefined)) return undefined;
  if (fields.filter((field) => !movesOnly(field)).length > room) return undefined;
  const blank = new Array<Value | undefined>(room + 1).fill(undefined);
  const run: Operation['run'] = (_interp, data) => {
    const results = blank.slice();
    scanFields(data, fields, room, results);
    return results;
  };
  return { operation: { name: 'binary scan', effect: 'none', run }, operands: [0], firstVariable: 2 };
}

export const scan = withDirectForms(
  command('scan value formatString ?varName ...?', (interp, data, template, names) => {
    const results: Value[] = [0];
    try {
      scanFields(data, parseFields(template), names.length, results);
    } finally {
      // The fields before a faulty one still count.
      for (let at = 1; at < results.length; at++) setVariable(interp, names[at - 1], results[at]);
    }
    return results[0];
  }),
  directForm,
);
