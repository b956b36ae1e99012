/** The commands of `::tcl::mathop`. */
import { type Definition, pure, pureVariadic } from '../../vm/commands/definition.js';
import { INSTRUCTIONS, Op } from '../../vm/instructions.js';
import { listContains } from '../../vm/values/access.js';
import * as math from '../../vm/values/arithmetic.js';
import { Double } from '../../vm/values/double.js';
import type { Value } from '../../vm/values/value.js';

export type Operator = (left: Value, right: Value) => Value;

export function associative(name: string, operate: Operator, identity: number): Definition {
  return pureVariadic(`${name} ?value ...?`, [0, Infinity], (values) =>
    values.length < 2 ? operate(values[0] ?? identity, identity) : values.reduce((left, right) => operate(left, right)),
  );
}

export function inverse(name: string, operate: Operator, invert: (value: Value) => Value): Definition {
  return pureVariadic(`${name} value ?value ...?`, [1, Infinity], (values) =>
    values.length === 1 ? invert(values[0]) : values.reduce((left, right) => operate(left, right)),
  );
}

/** A comparison of each value with the next, after `read` has had both. */
export function chain(name: string, op: Op, read = (value: Value): Value => value): Definition {
  const holds = INSTRUCTIONS[op].compute as Operator;
  return pureVariadic(
    `${name} ?value ...?`,
    [0, Infinity],
    (values) => +values.every((value, at) => at === 0 || holds(read(values[at - 1]), read(value)) === 1),
  );
}

export const MATH_OPERATORS: Definition[] = [
  associative('+', math.add, 0),
  associative('*', math.multiply, 1),
  associative('&', math.bitAnd, -1),
  associative('|', math.bitOr, 0),
  associative('^', math.bitXor, 0),
  inverse('-', math.subtract, math.negate),
  inverse('/', math.divide, (value) => math.divide(new Double(1), value)),
  pure('** ?value ...?', (values) =>
    values.length < 2 ? math.power(values[0] ?? 1, 1) : values.reduceRight((right, left) => math.power(left, right)),
  ),
  pure('% integer integer', math.modulo),
  pure('<< integer shift', math.shiftLeft),
  pure('>> integer shift', math.shiftRight),
  pure('~ integer', math.bitNot),
  pure('! boolean', math.logicalNot),
  pure('!= value value', (left, right) => +(math.compare(left, right) !== 0)),
  pure('ne value value', (left, right) => +!math.sameText(left, right)),
  pure('in value list', (value, list) => +listContains(list, value)),
  pure('ni value list', (value, list) => +!listContains(list, value)),
  chain('<', Op.Less),
  chain('<=', Op.LessOrEqual),
  chain('>', Op.Greater),
  chain('>=', Op.GreaterOrEqual),
  chain('==', Op.Equal),
  chain('eq', Op.SameText),
];
