/** Evaluating an expression from its tree. `isPartOfScript` says whether tclsh would compile it with the script around it. */
import { isError } from '../../vm/completion.js';
import { INSTRUCTIONS, type Op } from '../../vm/instructions.js';
import type { Steps } from '../../vm/interpreter.js';
import { listContains } from '../../vm/values/access.js';
import { expressionResult } from '../../vm/values/arithmetic.js';
import { toBoolean } from '../../vm/values/number.js';
import type { Value } from '../../vm/values/value.js';
import { parseExpression } from '../expression-parser.js';
import { ARITHMETIC, COMPARISON, UNARY, isLogical, isWrittenOut, negatedCondition } from '../operators.js';
import { Parser } from '../parser.js';
import type { BinaryExpression, Expression } from '../syntax.js';
import type { Walker } from './scripts.js';

/** Gives the value of the text at hand, as `expr` does. */
export function* walkExpression(walker: Walker, isPartOfScript: boolean): Steps {
  return expressionResult(yield* evaluate(walker, parseExpression(new Parser(walker.source.text)), isPartOfScript));
}

/** Gives its truth, as 1 or 0. */
export function* testText(walker: Walker, isPartOfScript: boolean): Steps {
  return yield* test(walker, parseExpression(new Parser(walker.source.text)), isPartOfScript);
}

function* test(walker: Walker, expression: Expression, isPartOfScript: boolean): Steps {
  const negated = negatedCondition(expression, isPartOfScript);
  if (negated !== undefined) return (yield* test(walker, negated, isPartOfScript)) ? 0 : 1;
  return toBoolean(atOnce(walker, expression) ?? (yield* evaluate(walker, expression, isPartOfScript))) ? 1 : 0;
}

function atOnce(walker: Walker, expression: Expression): Value | undefined {
  return expression.kind === 'operand' ? walker.atOnce(expression.parts) : undefined;
}

function* evaluate(walker: Walker, expression: Expression, isPartOfScript: boolean): Steps {
  switch (expression.kind) {
    case 'operand':
      return walker.atOnce(expression.parts) ?? (yield* walker.parts(expression.parts));
    case 'unary': {
      const operand = yield* evaluate(walker, expression.operand, isPartOfScript);
      return operate(expression, UNARY[expression.operator] as Op, operand, '', isPartOfScript);
    }
    case 'conditional': {
      const arm = (yield* test(walker, expression.test, isPartOfScript)) ? expression.then : expression.otherwise;
      return yield* evaluate(walker, arm, isPartOfScript);
    }
    case 'call': {
      const words: Value[] = [`tcl::mathfunc::${expression.name}`];
      for (const arg of expression.args) {
        const value = yield* evaluate(walker, arg, isPartOfScript);
        words.push(value);
        walker.waiting.push(value);
      }
      return walker.interp.invoke(words) ?? (yield null);
    }
  }
  // It goes down the left operands in a loop, since a sum may have any number of terms.
  const spine: BinaryExpression[] = [];
  const isCondition = isLogical(expression);
  let first: Expression = expression;
  for (; first.kind === 'binary' && isLogical(first) === isCondition; first = first.left) spine.push(first);
  let result = isCondition
    ? yield* test(walker, first, isPartOfScript)
    : (atOnce(walker, first) ?? (yield* evaluate(walker, first, isPartOfScript)));
  for (let at = spine.length - 1; at >= 0; at--) {
    const { operator, right } = spine[at];
    if (isCondition) {
      if ((result === 1) === (operator === '&&')) result = yield* test(walker, right, isPartOfScript);
      continue;
    }
    let other = atOnce(walker, right);
    if (other === undefined) {
      walker.waiting.push(result);
      other = yield* evaluate(walker, right, isPartOfScript);
    }
    const op = ARITHMETIC[operator] ?? COMPARISON[operator];
    if (op === undefined) result = listContains(other, result) === (operator === 'in') ? 1 : 0;
    else result = operate(spine[at], op, result, other, isPartOfScript);
  }
  return result;
}

function operate(expression: Expression, op: Op, left: Value, right: Value, isPartOfScript: boolean): Value {
  try {
    return (INSTRUCTIONS[op].compute as (left: Value, right: Value) => Value)(left, right);
  } catch (thrown) {
    throw isPartOfScript && isError(thrown) && isWrittenOut(expression) ? thrown.extendTrace('') : thrown;
  }
}
