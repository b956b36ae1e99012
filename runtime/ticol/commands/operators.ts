/** Prefix operators and comparisons. */
import { type Definition, command, pure, pureVariadic } from '../../../vm/commands/definition.js';
import { Op } from '../../../vm/instructions.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import * as math from '../../../vm/values/arithmetic.js';
import { Double } from '../../../vm/values/double.js';
import { toBoolean } from '../../../vm/values/number.js';
import { compareText } from '../../../vm/values/text-order.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { updateVariable } from '../../../vm/variables/named.js';
import { type Operator, associative, chain, inverse } from '../../language/math-operators.js';
import { foldCase } from '../../strings/characters.js';
import { ADD_TO_VARIABLE } from '../compiler/counters.js';
import { ADD, negated, boundedShift, decimal, orderable, toCount, toDecimal, wrap, wrappingPower } from '../numbers.js';
import { type Variants, replacedBy } from '../replacement.js';

function wrapping(operate: Operator): Operator {
  return (left, right) => wrap(operate(decimal(left), decimal(right)));
}

/** Every operand must be a boolean, whichever of them decides. */
function logical(name: string, decisive: boolean): Definition {
  return pureVariadic(`${name} boolean boolean ?boolean ...?`, [2, Infinity], (values) => {
    let result = !decisive;
    for (const value of values) if (toBoolean(decimal(value)) === decisive) result = decisive;
    return +result;
  });
}

function arithmeticCommands(): Definition[] {
  const power = wrapping(wrappingPower);
  return [
    associative('+', wrapping(math.add), 0),
    associative('*', wrapping(math.multiply), 1),
    associative('&', wrapping(math.bitAnd), -1),
    associative('|', wrapping(math.bitOr), 0),
    associative('^', wrapping(math.bitXor), 0),
    inverse('-', wrapping(math.subtract), (value) => wrap(math.negate(decimal(value)))),
    inverse('/', wrapping(math.divide), (value) => math.divide(new Double(1), decimal(value))),
    pure('** ?value ...?', (values) => values.reduceRight((right, left) => power(left, right), 1)),
    pure('% integer integer', wrapping(math.modulo)),
    pure(
      '<< integer shift',
      wrapping((value, count) => math.shiftLeft(value, boundedShift(count))),
    ),
    pure('>> integer shift', wrapping(math.shiftRight)),
    pure('~ integer', (value) => wrap(math.bitNot(decimal(value)))),
    pure('! boolean', (value) => math.logicalNot(decimal(value))),
    pure('!= value value', (left, right) => +(math.compare(decimal(left), decimal(right)) !== 0)),
    chain('<', Op.Less, orderable),
    chain('<=', Op.LessOrEqual, orderable),
    chain('>', Op.Greater, orderable),
    chain('>=', Op.GreaterOrEqual, orderable),
    chain('==', Op.Equal, decimal),
    logical('&&', false),
    logical('||', true),
  ];
}

function textComparisons(): Definition[] {
  const relations: Record<string, (order: number) => boolean> = {
    eq: (order) => order === 0,
    ne: (order) => order !== 0,
    lt: (order) => order < 0,
    le: (order) => order <= 0,
    gt: (order) => order > 0,
    ge: (order) => order >= 0,
  };
  return Object.entries(relations).flatMap(([name, holds]) => [
    pure(`${name as 'name'} a b`, (a, b) => +holds(compareText(toText(a), toText(b)))),
    pure(`${name as 'name'}i a b`, (a, b) => +holds(compareText(foldCase(toText(a)), foldCase(toText(b))))),
  ]);
}

function startAlike(a: Value, b: Value, count: Value): boolean {
  const length = toCount(count);
  return toText(a).slice(0, length) === toText(b).slice(0, length);
}

function add(interp: Interpreter, name: Value, amount: Value = 1): Value {
  return updateVariable(interp, name, ADD, [amount]);
}

export function operatorCommands(): Definition[] {
  return [
    ...arithmeticCommands(),
    ...textComparisons(),
    pure('eqn a b n', (a, b, count) => +startAlike(a, b, count)),
    pure('nen a b n', (a, b, count) => +!startAlike(a, b, count)),
    pure('is_mod n m ?r?', (n, m, rest = 0) => +(math.modulo(toDecimal(n), toDecimal(m)) === toDecimal(rest))),
    command(`${ADD_TO_VARIABLE} var n`, add),
    command('++ var ?n?', add),
    command('-- var ?n?', (interp, name, amount = 1) => add(interp, name, negated(amount))),
    command('funct name ?arg ...?', (interp, name, args) =>
      interp.invoke([`tcl::mathfunc::${toText(name)}`, ...args.map(decimal)]),
    ),
  ];
}

export function operatorVariants(): Variants {
  return { incr: replacedBy(command('incr varName ?increment?', add)) };
}
