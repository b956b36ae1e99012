/** Keys and indexes. */
import type { TclValue } from '../../../api/index.js';
import { evaluationError } from '../errors.js';
import { gather } from './gathering.js';
import { countCharacters } from './text.js';
import { type Context, type Value, asList, asNumber, isRaw, isText, mismatch, toCollection } from './values.js';

export function valueOfKey(value: Value, key: string, context: Context): Value {
  context.call.checkLimits();
  if (value === context.self) return value.get(key) ?? null;
  if (Array.isArray(value)) return gather(value, (element) => valueOfKey(element, key, context), context);
  const found = isRaw(value) ? (entryOf(value, key) ?? columnOf(value, key)) : undefined;
  return found ?? (key === 'length' && isText(value) ? countCharacters(value.toString()) : null);
}

function entryOf(raw: TclValue, key: string): TclValue | undefined {
  return raw.isDict ? raw.get(key) : undefined;
}

/** The values of a key in a list of dicts, if any of them has it. */
function columnOf(raw: TclValue, key: string): Value[] | undefined {
  const rows = (asList(raw) ?? []) as TclValue[];
  if (!rows.every((row) => row.isDict)) return undefined;
  const column = rows.map((row) => row.get(key) ?? null);
  return column.some((cell) => cell !== null) ? column : undefined;
}

export function valueAtIndex(value: Value, index: Value, context: Context): Value {
  const at = asNumber(index);
  if (at === undefined) {
    if (!isText(index)) throw mismatch('a number or a string as an index', index);
    return valueOfKey(value, index.toString(), context);
  }
  if (value === null) return null;
  const elements = toCollection(value, context);
  const element = elements[at];
  if (element === undefined) throw evaluationError(`no index ${at} in a collection of ${elements.length}`);
  return element;
}

export const POSITIONS = {
  FIRST: (elements: Value[]): Value => elements[0] ?? null,
  LAST: (elements: Value[]): Value => elements.at(-1) ?? null,
  SIZE: (elements: Value[]): Value => elements.length,
};
