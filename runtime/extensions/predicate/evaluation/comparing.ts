/** Equality and order between any two values. */
import { evaluationError } from '../errors.js';
import { type Fold, compareTexts } from './text.js';
import { type Context, type Value, asDate, asList, asNumber, asTruthWord, describe, isRaw, isText } from './values.js';

export function isEqual(left: Value, right: Value, fold: Fold, context: Context): boolean {
  if (left === null || right === null) return left === right;
  if (!Array.isArray(left) && !Array.isArray(right)) return compareScalars(left, right, fold) === 0;
  const [lefts, rights] = [asList(left), asList(right)];
  if (lefts === undefined || lefts.length !== rights?.length) return false;
  return lefts.every((element, at) => {
    context.call.checkLimits();
    return isEqual(element, rights[at], fold, context);
  });
}

/** Negative, zero or positive; or NaN, which fails every test of order, if either is NULL. */
export function order(left: Value, right: Value, fold: Fold): number {
  if (left === null || right === null) return NaN;
  const sign = Array.isArray(left) || Array.isArray(right) ? undefined : compareScalars(left, right, fold);
  if (sign === undefined) throw evaluationError(`cannot order ${describe(left)} and ${describe(right)}`);
  return sign;
}

/** Undefined for two values that are unequal and have no order. */
function compareScalars(left: Value, right: Value, fold: Fold): number | undefined {
  const hasString = typeof left === 'string' || typeof right === 'string';
  if (hasString && isText(left) && isText(right)) return compareTexts(fold(left.toString()), fold(right.toString()));
  const leftNumber = numberBeside(left, right);
  const rightNumber = numberBeside(right, left);
  if (leftNumber !== undefined && rightNumber !== undefined) return compareNumbers(leftNumber, rightNumber);
  const leftDate = asDate(left);
  const rightDate = asDate(right);
  if (leftDate !== undefined && rightDate !== undefined) return compareNumbers(leftDate, rightDate);
  if (leftDate !== undefined || rightDate !== undefined) {
    const other = leftDate === undefined ? left : right;
    throw evaluationError(`cannot compare a date with ${describe(other)}: a date in a dict is written date(N)`);
  }
  return isRaw(left) && isRaw(right) ? compareTexts(fold(left.toString()), fold(right.toString())) : undefined;
}

/** What a value counts as when it is compared with `other`. */
function numberBeside(value: Value, other: Value): number | undefined {
  if (typeof value === 'boolean') return Number(value);
  return asNumber(value) ?? (typeof other === 'boolean' ? asTruthWord(value) : undefined);
}

function compareNumbers(left: number, right: number): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** Two values of one family are equal just when their keys are. Undefined for NULL and collections. */
export function identify(value: Value): { readonly family: string; readonly key: number | string } | undefined {
  const seconds = asDate(value);
  if (seconds !== undefined) return { family: 'date', key: seconds };
  if (isRaw(value)) return { family: 'raw', key: asNumber(value) ?? value.toString() };
  if (typeof value === 'string') return { family: 'string', key: value };
  return typeof value === 'object' ? undefined : { family: 'number', key: Number(value) };
}
