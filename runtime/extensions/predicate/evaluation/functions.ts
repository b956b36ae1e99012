/** Arithmetic, the functions, and `CAST`. */
import { evaluationError } from '../errors.js';
import type { ArithmeticOperator, CastType, FunctionName } from '../syntax/tree.js';
import { AGGREGATES, type Aggregate, median, mode, standardDeviation } from './aggregates.js';
import { type Context, EPOCH_SECONDS, Instant, type Value, asDate, asNumber, describe, finite } from './values.js';
import { isText, mismatch, parseNumberOrDate, toCollection, toNumber, toText } from './values.js';

/** A function without arguments is given NULL. */
export type Unary = (argument: Value, context: Context) => Value;

export const ARITHMETIC: Readonly<Record<ArithmeticOperator, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '**': (left, right) => left ** right,
};

function ofCollection(aggregate: Aggregate): Unary {
  return (argument, context) => aggregate(toCollection(argument, context), context);
}

function ofNumber(compute: (number: number) => number): Unary {
  return (argument) => (argument === null ? null : finite(compute(toNumber(argument))));
}

function ofText(compute: (text: string) => string): Unary {
  return (argument) => (argument === null ? null : compute(toText(argument)));
}

function randomBelow(limit: number): number {
  if (limit <= 0) throw mismatch('a positive number', limit);
  return Math.floor(Math.random() * limit);
}

export const negate = ofNumber((number) => -number);

export const FUNCTIONS: Readonly<Record<FunctionName, Unary>> = {
  count: ofCollection(AGGREGATES.count),
  sum: ofCollection(AGGREGATES.sum),
  average: ofCollection(AGGREGATES.avg),
  min: ofCollection(AGGREGATES.min),
  max: ofCollection(AGGREGATES.max),
  median: ofCollection(median),
  mode: ofCollection(mode),
  stddev: ofCollection(standardDeviation),
  sqrt: ofNumber(Math.sqrt),
  exp: ofNumber(Math.exp),
  ln: ofNumber(Math.log),
  log: ofNumber(Math.log10),
  floor: ofNumber(Math.floor),
  ceiling: ofNumber(Math.ceil),
  trunc: ofNumber(Math.trunc),
  abs: ofNumber(Math.abs),
  random: () => Math.random(),
  randomn: ofNumber(randomBelow),
  now: () => new Instant(Date.now() / 1000 - EPOCH_SECONDS),
  uppercase: ofText((text) => text.toUpperCase()),
  lowercase: ofText((text) => text.toLowerCase()),
};

/** Each gives undefined for what it does not accept. */
const CASTS: Readonly<Record<CastType, (value: Value) => Value | undefined>> = {
  NSDate(value) {
    const seconds = asNumber(value) ?? asDate(value);
    return seconds === undefined ? undefined : new Instant(seconds);
  },
  NSNumber(value) {
    if (typeof value === 'boolean') return Number(value);
    return typeof value === 'string' ? parseNumberOrDate(value) : (asNumber(value) ?? asDate(value));
  },
  NSString: (value) => (isText(value) || typeof value === 'number' ? value.toString() : undefined),
};

export function castTo(type: CastType): Unary {
  const cast = CASTS[type];
  return (value) => {
    const result = value === null ? null : cast(value);
    if (result === undefined) throw evaluationError(`cannot cast ${describe(value)} to ${type}`);
    return result;
  };
}
