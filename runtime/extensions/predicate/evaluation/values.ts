/** What expressions yield, and how raw text is read as each type. */
import { type HostCall, type TclError, TclValue } from '../../../api/index.js';
import { evaluationError, quote } from '../errors.js';
import { numberEnd } from '../syntax/words.js';

/** The start of 2001, from which dates count, in Unix time. */
export const EPOCH_SECONDS = 978_307_200;

export class Instant {
  constructor(readonly seconds: number) {}
}

/** A `TclValue` is raw: text from the dict, which takes its type from its use. Collections never change. */
export type Value = null | boolean | number | string | Instant | Value[] | TclValue;

/** One evaluation of a predicate. */
export interface Context {
  /** No other value is this same object. */
  readonly self: TclValue;
  readonly call: HostCall;
  variables: Map<string, Value> | undefined;
}

export type Condition = (context: Context) => boolean;

export function isRaw(value: Value): value is TclValue {
  return value instanceof TclValue;
}

export function isText(value: Value): value is string | TclValue {
  return typeof value === 'string' || isRaw(value);
}

function parseNumber(text: string): number | undefined {
  const start = text[0] === '-' || text[0] === '+' ? 1 : 0;
  if (start === text.length || numberEnd(text, start) < text.length) return undefined;
  const magnitude = Number(text.slice(start));
  return text[0] === '-' ? -magnitude : magnitude;
}

function parseDate(text: string): number | undefined {
  return text.startsWith('date(') && text.endsWith(')') ? parseNumber(text.slice(5, -1)) : undefined;
}

/** The number that a text is, or the seconds of the date that it is. */
export function parseNumberOrDate(text: string): number | undefined {
  return parseNumber(text) ?? parseDate(text);
}

export function asNumber(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  return isRaw(value) ? (value.knownNumber ?? parseNumber(value.toString())) : undefined;
}

/** The seconds of a date. */
export function asDate(value: Value): number | undefined {
  if (value instanceof Instant) return value.seconds;
  return isRaw(value) && value.knownNumber === undefined ? parseDate(value.toString()) : undefined;
}

/** 1 or 0, for raw text that is a word for true or false. */
export function asTruthWord(value: Value): number | undefined {
  const words = isRaw(value) ? /^(?:(true|yes|on)|false|no|off)$/i.exec(value.toString()) : null;
  return words === null ? undefined : Number(words[1] !== undefined);
}

const LIST = { list: 'value' } as const;

export function asList(value: Value): Value[] | undefined {
  if (Array.isArray(value)) return value;
  return isRaw(value) ? value.tryAs(LIST) : undefined;
}

export function toNumber(value: Value): number {
  const number = asNumber(value);
  if (number === undefined) throw mismatch('a number', value);
  return number;
}

export function toText(value: Value): string {
  if (!isText(value)) throw mismatch('a string', value);
  return value.toString();
}

export function toCollection(value: Value, context: Context): Value[] {
  context.call.checkLimits();
  if (value === null) return [];
  if (value === context.self) return [...value.as({ dict: 'value' }).values()];
  const elements = asList(value);
  if (elements === undefined) throw mismatch('a collection', value);
  return elements;
}

export function finite(result: number): number {
  if (!Number.isFinite(result)) throw evaluationError('the result of the arithmetic is not a finite number');
  return result;
}

export function mismatch(wanted: string, found: Value): TclError {
  return evaluationError(`expected ${wanted} but got ${describe(found)}`);
}

export function describe(value: Value): string {
  if (value === null) return 'NULL';
  if (Array.isArray(value)) return 'a collection';
  if (value instanceof Instant) return `date(${value.seconds})`;
  if (typeof value === 'string') return `the string ${quote(value)}`;
  return isRaw(value) ? quote(value.toString()) : `the ${typeof value} ${value}`;
}
