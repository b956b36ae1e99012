/** The `@` steps, and the functions of a collection. */
import type { AggregateName } from '../syntax/tree.js';
import { identify, isEqual, order } from './comparing.js';
import { gather } from './gathering.js';
import { FOLDS } from './text.js';
import { type Context, type Value, finite, toCollection, toNumber } from './values.js';

export type Aggregate = (elements: Value[], context: Context) => Value;

function withoutNulls(aggregate: Aggregate): Aggregate {
  return (elements, context) =>
    aggregate(
      elements.filter((element) => element !== null),
      context,
    );
}

function numeric(aggregate: (numbers: number[]) => Value): Aggregate {
  return (elements) => aggregate(elements.filter((element) => element !== null).map(toNumber));
}

function total(numbers: number[]): number {
  return finite(numbers.reduce((sum, number) => sum + number, 0));
}

function mean(numbers: number[]): number | null {
  return numbers.length === 0 ? null : total(numbers) / numbers.length;
}

function ascending(numbers: number[]): Float64Array {
  return Float64Array.from(numbers, finite).sort();
}

export const median = numeric((numbers) => {
  const half = numbers.length / 2;
  return mean([...ascending(numbers).subarray(Math.ceil(half) - 1, Math.floor(half) + 1)]);
});

export const mode = numeric((numbers) => {
  const counts = new Map<number, number>();
  for (const number of ascending(numbers)) counts.set(number, (counts.get(number) ?? 0) + 1);
  const most = [...counts.values()].reduce((left, right) => Math.max(left, right), 0);
  return [...counts.keys()].filter((number) => counts.get(number) === most);
});

export const standardDeviation = numeric((numbers) => {
  const centre = mean(numbers);
  if (centre === null) return null;
  return Math.sqrt(total(numbers.map((number) => (number - centre) ** 2)) / numbers.length);
});

/** @param direction 1 for the greatest, and -1 for the least. */
function extreme(direction: number): Aggregate {
  return withoutNulls((elements) =>
    elements.length === 0
      ? null
      : elements.reduce((best, element) => (order(element, best, FOLDS['']) * direction > 0 ? element : best)),
  );
}

function joined(elements: Value[], context: Context): Value[] {
  return gather(elements, (element) => toCollection(element, context), context).flat();
}

function distinct(elements: Value[], context: Context): Value[] {
  const kept = new Map<number | string, Value>();
  const family = identify(elements[0] ?? null)?.family;
  for (const element of elements) {
    const identity = identify(element);
    if (identity === undefined || identity.family !== family) return distinctByPairs(elements, context);
    if (!kept.has(identity.key)) kept.set(identity.key, element);
  }
  return [...kept.values()];
}

/** Between families `==` is not transitive, so no key can stand for a value. */
function distinctByPairs(elements: Value[], context: Context): Value[] {
  const kept: Value[] = [];
  for (const element of elements) {
    const isRepeat = kept.some((earlier) => {
      context.call.checkLimits();
      return isEqual(earlier, element, FOLDS[''], context);
    });
    if (!isRepeat) kept.push(element);
  }
  return kept;
}

export const AGGREGATES: Readonly<Record<AggregateName, Aggregate>> = {
  count: (elements) => elements.length,
  sum: numeric(total),
  avg: numeric(mean),
  min: extreme(-1),
  max: extreme(1),
  unionOfObjects: withoutNulls((elements) => elements),
  distinctUnionOfObjects: withoutNulls(distinct),
  unionOfArrays: joined,
  distinctUnionOfArrays: (elements, context) => distinct(joined(elements, context), context),
};
