/** `binary format`. */
import { pure } from '../../../vm/commands/definition.js';
import { tclError } from '../../../vm/completion.js';
import { toList } from '../../../vm/values/list.js';
import { detached } from '../../../vm/values/pieces.js';
import { searchForward } from '../../../vm/values/rope-search.js';
import { Rope, joinTexts, repeatText, spliceText } from '../../../vm/values/rope.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { firstWide } from '../characters.js';
import { scratchBytes, textOfBytes } from '../scratch-bytes.js';
import { DIGIT_TYPES } from './digits.js';
import {
  ALL,
  type Field,
  NO_COUNT,
  countOf,
  lowBytes,
  missingArgument,
  movesOnly,
  padded,
  parseFields,
} from './fields.js';
import { type NumberType, packWord, writeNumber } from './numbers.js';

/** Faults in the shape of the arguments are reported before faults in their values. */
function check(fields: readonly Field[], args: readonly Value[]): void {
  let next = 0;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    if (field.fault !== undefined) throw tclError(field.fault);
    if (field.letter === 'x' && field.count === ALL) throw tclError('cannot use "*" in format string with "x"');
    if (movesOnly(field)) continue;
    if (next === args.length) throw missingArgument();
    const value = args[next++];
    if (field.number !== undefined && field.count !== NO_COUNT && toList(value).length < field.count) {
      throw tclError('number of elements in list does not match count');
    }
  }
}

function packNumbers(field: Field, type: NumberType, value: Value): string {
  if (field.count === NO_COUNT && typeof value === 'number' && !type.isFloat && type.size < 8) {
    return packWord(type, value);
  }
  const items = field.count === NO_COUNT ? [value] : toList(value);
  const count = countOf(field, items.length);
  const bytes = scratchBytes(count * type.size);
  for (let at = 0; at < count; at++) writeNumber(bytes, at * type.size, type, items[at]);
  return textOfBytes(bytes, count * type.size);
}

/** How much of the start of a rope is known to be bytes. */
class ByteCount {
  constructor(readonly length: number) {}
}

function isBytes(rope: Rope): boolean {
  const known = rope.memo instanceof ByteCount ? rope.memo.length : 0;
  if (searchForward(rope, known, rope.length, 1, firstWide) >= 0) return false;
  rope.memo = new ByteCount(rope.length);
  return true;
}

function pack(field: Field, value: Value): string | Rope {
  const { letter, number } = field;
  if (number !== undefined) return packNumbers(field, number, value);
  if (letter === 'a' && field.count === ALL && value instanceof Rope && isBytes(value)) return value;
  const text = toText(value);
  const count = countOf(field, text.length);
  if (letter !== 'a' && letter !== 'A') return DIGIT_TYPES[letter].pack(text, count);
  return padded(lowBytes(detached(text.slice(0, count), text.length)), count, letter === 'a' ? '\0' : ' ');
}

export const format = pure('format formatString ?arg ...?', (template, args) => {
  const fields = parseFields(template);
  check(fields, args);
  if (fields.length === 1 && !movesOnly(fields[0])) return pack(fields[0], args[0]);
  let data: string | Rope = '';
  let cursor = 0;
  let next = 0;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    if (field.letter === 'X') cursor = Math.max(cursor - countOf(field, cursor), 0);
    else if (field.letter === '@') {
      cursor = countOf(field, data.length);
      if (cursor > data.length) data = joinTexts(data, repeatText('\0', cursor - data.length));
    } else {
      const bytes = field.letter === 'x' ? repeatText('\0', countOf(field, 0)) : pack(field, args[next++]);
      if (cursor === data.length) data = cursor === 0 ? bytes : joinTexts(data, bytes);
      else data = spliceText(data, cursor, Math.min(cursor + bytes.length, data.length), bytes);
      cursor += bytes.length;
    }
  }
  return data;
});
