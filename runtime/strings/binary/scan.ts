/** `binary scan`. */
import { command } from '../../../vm/commands/definition.js';
import { tclError } from '../../../vm/completion.js';
import { checkListLength } from '../../../vm/limits.js';
import { List } from '../../../vm/values/list.js';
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

function unpack(field: Field, bytes: string): Value {
  const { letter, number, unsigned } = field;
  if (number === undefined) {
    if (letter === 'a' || letter === 'A') return letter === 'a' ? lowBytes(bytes) : withoutPadding(lowBytes(bytes));
    const type = DIGIT_TYPES[letter];
    return type.unpack(bytes, countOf(field, bytes.length * type.perByte));
  }
  if (field.count === NO_COUNT) return unpackNumber(number, unsigned, bytes, 0);
  checkListLength(bytes.length / number.size);
  return new List(unpackNumbers(number, unsigned, bytes));
}

export const scan = command('scan value formatString ?varName ...?', (interp, data, template, names) => {
  const length = textLength(data);
  let cursor = 0;
  let assigned = 0;
  for (const field of parseFields(template)) {
    if (field.fault !== undefined) throw tclError(field.fault);
    if (movesOnly(field)) {
      cursor = moved(field, cursor, length);
      continue;
    }
    if (assigned === names.length) throw missingArgument();
    const end = cursor + sizeOf(field, length - cursor);
    if (end > length) break;
    setVariable(interp, names[assigned++], unpack(field, textSlice(data, cursor, end)));
    cursor = end;
  }
  return assigned;
});
