/** The commonest comparisons, of a key with a literal, with the choice of how to compare made ahead of time. */
import type { Comparison, Operator } from '../syntax/tree.js';
import type { Test } from './operators.js';
import { FOLDS, type Fold } from './text.js';
import type { Condition } from './values.js';

type Answers = readonly [ifLess: boolean, ifEqual: boolean, ifGreater: boolean];

const ANSWERS: Readonly<Partial<Record<Operator, Answers>>> = {
  '==': [false, true, false],
  '!=': [true, false, true],
  '<': [true, false, false],
  '<=': [true, true, false],
  '>': [false, false, true],
  '>=': [false, true, true],
};

/** @param test What the comparison means in general. */
export function shortcutFor(
  { qualifier, left, operator, options, right }: Comparison,
  test: Test,
): Condition | undefined {
  const answers = ANSWERS[operator];
  if (answers === undefined || qualifier !== undefined || left.kind !== 'key' || right.kind !== 'literal') return;
  const key = interned(left.name);
  if (typeof right.value === 'number') return keyWithNumber(key, right.value, answers, test);
  if (typeof right.value !== 'string' || (operator !== '==' && operator !== '!=')) return;
  return keyWithString(key, right.value, FOLDS[options], operator === '==');
}

/** Engines keep one copy of each property name, and compare two such copies by address. */
function interned(text: string): string {
  return Object.keys({ [text]: true })[0];
}

function keyWithNumber(key: string, literal: number, [ifLess, ifEqual, ifGreater]: Answers, test: Test): Condition {
  return (context) => {
    const number = context.self.get(key)?.knownNumber;
    if (number === undefined) return test(context.self.get(key) ?? null, literal, context);
    return number < literal ? ifLess : number > literal ? ifGreater : ifEqual;
  };
}

function keyWithString(key: string, literal: string, fold: Fold, ifEqual: boolean): Condition {
  const folded = interned(fold(literal));
  return (context) => {
    const text = context.self.get(key)?.toString();
    return (text !== undefined && fold(text) === folded) === ifEqual;
  };
}
