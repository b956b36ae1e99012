/** What the operators of expressions stand for. */
import { Op } from '../vm/instructions.js';
import type { BinaryExpression, Expression } from './syntax.js';

export type OperatorTable = Readonly<Record<string, Op | undefined>>;

export const UNARY: OperatorTable = { '-': Op.Negate, '+': Op.Plus, '~': Op.BitNot, '!': Op.Not };
// prettier-ignore
export const ARITHMETIC: OperatorTable = {
  '+': Op.Add, '-': Op.Subtract, '*': Op.Multiply, '/': Op.Divide, '%': Op.Modulo, '**': Op.Power,
  '<<': Op.ShiftLeft, '>>': Op.ShiftRight, '&': Op.BitAnd, '|': Op.BitOr, '^': Op.BitXor,
};
// prettier-ignore
export const COMPARISON: OperatorTable = {
  '<': Op.Less, '<=': Op.LessOrEqual, '>': Op.Greater, '>=': Op.GreaterOrEqual, '==': Op.Equal, '!=': Op.NotEqual,
  eq: Op.SameText, ne: Op.DifferentText,
};

export function isLogical({ operator }: BinaryExpression): boolean {
  return operator === '&&' || operator === '||';
}

/**
 * Whether an expression is made of literals and operators alone. tclsh works such a one out as it compiles the script
 * around it, so an error there already has a trace when it is raised.
 */
export function isWrittenOut(expression: Expression): boolean {
  let first = expression;
  for (; first.kind === 'binary'; first = first.left) if (!isWrittenOut(first.right)) return false;
  if (first.kind === 'unary') return isWrittenOut(first.operand);
  return first.kind === 'operand' && first.parts.every((part) => typeof part === 'string');
}

/**
 * In a condition, what a `!` applies to, where tclsh turns its jump round rather than compute the `!`. It then
 * complains of a bad boolean rather than a bad operand.
 */
export function negatedCondition(expression: Expression, isPartOfScript: boolean): Expression | undefined {
  if (expression.kind !== 'unary' || expression.operator !== '!' || isWrittenOut(expression)) return undefined;
  return isPartOfScript || expression.operand.kind === 'binary' ? expression.operand : undefined;
}
