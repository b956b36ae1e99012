/** From a syntax tree to closures that evaluate it. */
import type { Arithmetic, Comparison, Expression, Predicate, Step, Subquery } from '../syntax/tree.js';
import { AGGREGATES } from './aggregates.js';
import { ARITHMETIC, FUNCTIONS, type Unary, castTo, negate } from './functions.js';
import { gather } from './gathering.js';
import { testOf } from './operators.js';
import { POSITIONS, valueAtIndex, valueOfKey } from './paths.js';
import { shortcutFor } from './shortcuts.js';
import { type Condition, type Context, type Value, finite, toCollection, toNumber } from './values.js';
import { assign, readVariable, select } from './variables.js';

type Term = (context: Context) => Value;

export function compile(predicate: Predicate): Condition {
  switch (predicate.kind) {
    case 'constant':
      return () => predicate.value;
    case 'comparison':
      return compileComparison(predicate);
    case 'not': {
      const operand = compile(predicate.operand);
      return (context) => !operand(context);
    }
    default:
      return junction(predicate.operands.map(compile), predicate.kind === 'or');
  }
}

/** @param decisive The answer of an operand that settles the whole. */
function junction(operands: Condition[], decisive: boolean): Condition {
  return (context) => {
    for (let at = 0; at < operands.length; at++) if (operands[at](context) === decisive) return decisive;
    return !decisive;
  };
}

function compileComparison(comparison: Comparison): Condition {
  const { qualifier } = comparison;
  const test = testOf(comparison.operator, comparison.options);
  const shortcut = shortcutFor(comparison, test);
  if (shortcut !== undefined) return shortcut;
  const left = compileExpression(comparison.left);
  const right = compileExpression(comparison.right);
  if (qualifier === undefined) return (context) => test(left(context), right(context), context);
  const decisive = qualifier !== 'ALL';
  return (context) => {
    const elements = toCollection(left(context), context);
    const other = right(context);
    const isDecided = elements.some((element) => {
      context.call.checkLimits();
      return test(element, other, context) === decisive;
    });
    return isDecided === (qualifier === 'ANY');
  };
}

function compileExpression(node: Expression): Term {
  switch (node.kind) {
    case 'literal':
      return constant(node.value);
    case 'self':
      return (context) => context.self;
    case 'key':
      return (context) => context.self.get(node.name) ?? null;
    case 'aggregate':
      return compilePath(node, []);
    case 'variable':
      return (context) => readVariable(node.name, context);
    case 'assignment':
      return apply((value, context) => assign(node.name, value, context), node.value);
    case 'list':
      return compileList(node.elements);
    case 'negation':
      return apply(negate, node.operand);
    case 'arithmetic':
      return compileArithmetic(node);
    case 'path':
      return compilePath(node.base, node.steps);
    case 'call':
      return apply(FUNCTIONS[node.name], node.args[0] ?? { kind: 'literal', value: null });
    case 'cast':
      return apply(castTo(node.type), node.operand);
    case 'subquery':
      return compileSubquery(node);
  }
}

function constant(value: Value): Term {
  return () => value;
}

function apply(operation: Unary, operand: Expression): Term {
  const term = compileExpression(operand);
  return (context) => operation(term(context), context);
}

function compileList(elements: readonly Expression[]): Term {
  if (elements.every((element) => element.kind === 'literal')) return constant(elements.map(({ value }) => value));
  const terms = elements.map(compileExpression);
  return (context) => gather(terms, (term) => term(context), context);
}

function compileArithmetic(node: Arithmetic): Term {
  const left = compileExpression(node.left);
  const right = compileExpression(node.right);
  const compute = ARITHMETIC[node.operator];
  return (context) => {
    const first = left(context);
    const second = right(context);
    return first === null || second === null ? null : finite(compute(toNumber(first), toNumber(second)));
  };
}

function compileSubquery({ collection, variable, predicate }: Subquery): Term {
  const passes = compile(predicate);
  return apply((value, context) => select(toCollection(value, context), variable, passes, context), collection);
}

function compilePath(base: Expression, steps: readonly Step[]): Term {
  if (base.kind === 'aggregate') return compilePath({ kind: 'self' }, [base, ...steps]);
  const moves = inOrderOfEvaluation(steps).map(compileStep);
  return apply((start, context) => moves.reduce((value, move) => move(value, context), start), base);
}

/** `'elements'` reads a value as a collection. */
type Move = Exclude<Step, { kind: 'self' }> | { readonly kind: 'elements' };

/** The keys after an `@` step other than `@count` apply to its elements, and so come before it. */
function inOrderOfEvaluation(steps: readonly Step[]): Move[] {
  const moves: Move[] = [];
  let waiting: Move | undefined;
  for (const step of steps) {
    if (step.kind === 'self') continue;
    if (step.kind !== 'key' && waiting !== undefined) moves.push(waiting);
    const waits = step.kind === 'aggregate' && step.name !== 'count';
    if (step.kind !== 'key') waiting = waits ? step : undefined;
    moves.push(waits ? { kind: 'elements' } : step);
  }
  return waiting === undefined ? moves : [...moves, waiting];
}

function compileStep(step: Move): Unary {
  switch (step.kind) {
    case 'elements':
      return toCollection;
    case 'key':
      return (value, context) => valueOfKey(value, step.name, context);
    case 'index': {
      const index = compileExpression(step.index);
      return (value, context) => valueAtIndex(value, index(context), context);
    }
    default: {
      const reduce = step.kind === 'position' ? POSITIONS[step.name] : AGGREGATES[step.name];
      return (value, context) => reduce(toCollection(value, context), context);
    }
  }
}
