/** Between JavaScript's values and Tcl's. Neither way goes through text. */
import { attempt, tclError } from '../../vm/completion.js';
import { MAX_LIST_LENGTH, integerTooLarge, toCompletion } from '../../vm/limits.js';
import { Dict, toDict } from '../../vm/values/dict.js';
import { Double, getPrecision } from '../../vm/values/double.js';
import { List, toList } from '../../vm/values/list.js';
import { normalize, toBoolean, toDouble, toInteger } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { bytesOf, textOfCodes } from '../encodings/bytes.js';
import { toTclError } from './errors.js';
import type * as Public from './public.js';
import type { ReadAs, TclType } from './public.js';

export type Reader = (value: Value) => unknown;

export class TclValue implements Public.TclValue {
  readonly #value: Value;
  #dict: Dict | undefined;

  constructor(value: Value) {
    this.#value = value;
  }

  static unwrap(wrapped: TclValue): Value {
    return wrapped.#value;
  }

  get knownNumber(): number | undefined {
    const value = this.#value;
    if (typeof value === 'number') return value;
    if (!(value instanceof Double) || value.constructor !== Double || getPrecision() !== 0) return undefined;
    return Number.isFinite(value.value) ? value.value : undefined;
  }

  get isDict(): boolean {
    const value = this.#value;
    return (this.#dict ??= value instanceof Dict ? value : tryToRead(toDict, value)) !== undefined;
  }

  as<const Type extends TclType>(type: Type): ReadAs<Type> {
    return readOrThrow(readerOf(type), this.#value) as ReadAs<Type>;
  }

  tryAs<const Type extends TclType>(type: Type): ReadAs<Type> | undefined {
    return tryToRead(readerOf(type), this.#value) as ReadAs<Type> | undefined;
  }

  get(key: string): TclValue | undefined {
    const found = (this.#dict ??= readOrThrow(toDict, this.#value)).get(String(key));
    return found === undefined ? undefined : new TclValue(found);
  }

  toString(): string {
    return readOrThrow(toText, this.#value);
  }
}

function readOrThrow<Result>(read: (value: Value) => Result, value: Value): Result {
  try {
    return read(value);
  } catch (thrown) {
    throw toTclError(toCompletion(thrown));
  }
}

/** Undefined if the value is not of the type. */
function tryToRead<Result>(read: (value: Value) => Result, value: Value): Result | undefined {
  return readOrThrow(() => attempt(() => read(value)), value);
}

function toSafeInteger(value: Value): number {
  const integer = toInteger(value);
  if (typeof integer === 'bigint') throw integerTooLarge();
  return integer;
}

function toBytes(value: Value): Uint8Array {
  const text = toText(value);
  const at = text.search(/[^\0-\xff]/);
  if (at < 0) return bytesOf(text);
  throw tclError(`expected binary data but character ${at} is "${text[at]}"`, 'TCL', 'VALUE', 'BYTES');
}

function listReader(read: Reader): Reader {
  return (value) => toList(value).map((element) => read(element));
}

function dictReader(read: Reader): Reader {
  return (value) => {
    const map = new Map<string, unknown>();
    toDict(value).forEach((element, key) => map.set(key, read(element)));
    return map;
  };
}

const READERS = new Map<unknown, Reader>([
  ['string', toText],
  ['number', toDouble],
  ['integer', toSafeInteger],
  ['bigint', (value) => BigInt(toInteger(value))],
  ['boolean', toBoolean],
  ['bytes', toBytes],
  ['list', listReader(toText)],
  ['dict', dictReader(toText)],
  ['value', (value) => new TclValue(value)],
]);

/** The function that reads a type. It fails by throwing a completion. */
export function readerOf(type: TclType = 'string'): Reader {
  const simple = READERS.get(type);
  if (simple !== undefined) return simple;
  if (typeof type === 'object' && type !== null) {
    if ('list' in type) return listReader(readerOf(type.list));
    if ('dict' in type) return dictReader(readerOf(type.dict));
  }
  const names = [...READERS.keys()].join(', ');
  throw new TypeError(`unknown type ${JSON.stringify(type)}: must be ${names}, { list: type } or { dict: type }`);
}

/** @param enclosing The collections that it is inside of. */
export function toValue(input: unknown, enclosing?: Set<object>): Value {
  switch (typeof input) {
    case 'string':
      return input;
    case 'number':
      // Adding zero turns -0 into 0.
      return Number.isSafeInteger(input) ? input + 0 : new Double(input);
    case 'bigint':
      return normalize(input);
    case 'boolean':
      return input ? 1 : 0;
    case 'undefined':
      return '';
    case 'object':
      return input === null ? '' : objectToValue(input, enclosing);
    default:
      throw new TypeError(`cannot convert a ${typeof input} to a Tcl value`);
  }
}

export function isThenable(input: unknown): input is PromiseLike<unknown> {
  return typeof input === 'object' && typeof (input as Partial<PromiseLike<unknown>> | null)?.then === 'function';
}

/** Kinds are told by their tags, which hold for objects of other realms too. */
function objectToValue(input: object, enclosing: Set<object> | undefined): Value {
  if (input instanceof TclValue) return TclValue.unwrap(input);
  if (isThenable(input)) throw new TypeError('cannot convert a promise to a Tcl value');
  const tag = Object.prototype.toString.call(input);
  if (tag === '[object Uint8Array]') return textOfCodes(input as Uint8Array);
  if (tag === '[object ArrayBuffer]') return textOfCodes(new Uint8Array(input as ArrayBuffer));
  if (tag === '[object Date]') return (input as Date).toISOString();
  const path = enclosing ?? new Set<object>();
  if (path.has(input)) throw new TypeError('cannot convert a circular structure to a Tcl value');
  path.add(input);
  const value = collectionToValue(input, tag, (element) => toValue(element, path));
  path.delete(input);
  return value;
}

function collectionToValue(input: object, tag: string, convert: (element: unknown) => Value): Value {
  if (tag === '[object Set]' || Array.isArray(input) || ArrayBuffer.isView(input)) {
    const { length } = input as ArrayLike<unknown>;
    if (length > MAX_LIST_LENGTH)
      throw new RangeError(`cannot convert more than ${MAX_LIST_LENGTH} elements to a list`);
    return new List(Array.from(input as Iterable<unknown>, convert));
  }
  const dict = new Dict();
  const entries = tag === '[object Map]' ? (input as Map<unknown, unknown>) : Object.entries(input);
  for (const [key, element] of entries) dict.set(toText(convert(key)), convert(element));
  return dict;
}
