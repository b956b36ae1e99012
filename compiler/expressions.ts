/** Lowering expressions, as values and as conditions. */
import { type Completion, isError } from '../vm/completion.js';
import { Form, Op } from '../vm/instructions.js';
import { Double } from '../vm/values/double.js';
import type { Literal } from '../vm/values/literal.js';
import { asBoolean, asNumeric, parseNumber } from '../vm/values/number.js';
import { asWords } from '../vm/values/wide.js';
import { Label, type Operand } from './emitter.js';
import { parseExpression } from './expression-parser.js';
import { isMember, isNotMember } from './intrinsics.js';
import {
  ARITHMETIC,
  COMPARISON,
  type OperatorTable,
  UNARY,
  isLogical,
  isWrittenOut,
  negatedCondition,
} from './operators.js';
import type { BinaryExpression, Expression } from './syntax.js';
import { ANYWHERE, type Destination, type Unit } from './unit.js';
import { inOrder, lowerParts } from './words.js';

// prettier-ignore
const BRANCH: OperatorTable = {
  '<': Op.JumpLess, '<=': Op.JumpLessOrEqual, '>': Op.JumpGreater, '>=': Op.JumpGreaterOrEqual,
  '==': Op.JumpEqual, '!=': Op.JumpEqual, eq: Op.JumpSameText, ne: Op.JumpSameText,
};
const ON_TEXT = ['eq', 'ne', 'in', 'ni'];
const ORDERING = ['<', '<=', '>', '>='];
/** The operators whose low bits depend only on those of their operands, with their forms for 32 bits and for 64. */
// prettier-ignore
const LOW_32: OperatorTable = {
  '+': Op.AddLow, '-': Op.SubtractLow, '*': Op.MultiplyLow, '<<': Op.ShiftLeftLow,
  '&': Op.AndLow, '|': Op.OrLow, '^': Op.XorLow,
};
const LOW_64: OperatorTable = { '*': Op.Multiply64, '<<': Op.ShiftLeft64 };

/** How much of a result is used. */
const enum Use {
  All,
  /** The low 64 bits if it is an integer, and otherwise all. */
  Wrapped,
  /** The low 64 or 32 bits. Anything but an integer is an error. */
  Low64,
  Low32,
}

/** The tree for the text at hand. If that has a syntax error, undefined, and code that raises it. */
function parse(unit: Unit, source: Literal): Expression | undefined {
  try {
    return parseExpression(unit.language.parser(source.text));
  } catch (thrown) {
    if (!isError(thrown)) throw thrown;
    unit.fail(thrown);
    return undefined;
  }
}

/** Lowers the text at hand as `expr` does. The result is not a variable's register, unless that is the destination. */
export function lowerExpression(unit: Unit, source: Literal, destination: Destination): Operand {
  const expression = parse(unit, source);
  return expression === undefined ? unit.empty : lowerTree(unit, expression, destination);
}

export function lowerTree(unit: Unit, expression: Expression, destination: Destination): Operand {
  if (isNumeric(unit, expression)) return lowerValue(unit, expression, destination);
  const mark = unit.temporaries;
  return unit.compute(Op.Number, destination, mark, [lowerNumber(unit, expression)]);
}

function isNumeric(unit: Unit, expression: Expression): boolean {
  if (expression.kind === 'conditional')
    return isNumeric(unit, expression.then) && isNumeric(unit, expression.otherwise);
  if (expression.kind !== 'call') return expression.kind !== 'operand';
  const definition = unit.lookUp(`tcl::mathfunc::${expression.name}`)?.definition;
  if (definition?.pure === undefined) return false;
  // A language with arithmetic of its own has converted the arguments.
  const mayKeepSpelling = definition.keepsSpelling && unit.language.arithmetic === undefined;
  return !mayKeepSpelling || expression.args.every((arg) => isNumeric(unit, arg));
}

/** Jumps to `target` if the text at hand is false. If its truth is known there is no jump, and that is returned. */
export function lowerCondition(unit: Unit, source: Literal, target: Label): boolean | undefined {
  const expression = parse(unit, source);
  return expression === undefined ? false : lowerBranch(unit, expression, target, false);
}

/** Lowers an expression that `operator`, or some other use, takes for a number if it is one. */
function lowerNumber(unit: Unit, expression: Expression, use = Use.All, operator = ''): Operand {
  const mark = unit.temporaries;
  const operand = lowerValue(unit, expression, ANYWHERE, use);
  const { arithmetic } = unit.language;
  if (arithmetic === undefined || ON_TEXT.includes(operator) || isNumeric(unit, expression)) return operand;
  return arithmetic.operand(unit, mark, operand, ORDERING.includes(operator));
}

function lowerValue(unit: Unit, expression: Expression, destination: Destination, use = Use.All): Operand {
  const mark = unit.temporaries;
  switch (expression.kind) {
    case 'operand':
      return lowerParts(unit, expression.parts);
    case 'unary': {
      const operand = lowerNumber(unit, expression.operand, expression.operator === '!' ? Use.All : use);
      return lowerOperator(unit, expression, UNARY[expression.operator] as Op, destination, mark, [operand]);
    }
    case 'conditional':
      return lowerChoice(unit, expression.test, (truth) =>
        lowerValue(unit, truth ? expression.then : expression.otherwise, ANYWHERE, use),
      );
    case 'call':
      return lowerCall(unit, expression.name, expression.args, destination);
    case 'binary':
      if (isLogical(expression)) return lowerChoice(unit, expression, (truth) => unit.constant(+truth));
      return lowerOperators(unit, expression, destination, use);
  }
}

function lowerChoice(unit: Unit, test: Expression, lowerArm: (truth: boolean) => Operand): Operand {
  const otherwise = new Label();
  const truth = lowerBranch(unit, test, otherwise, false);
  if (truth !== undefined) return lowerArm(truth);
  const end = new Label();
  const result = unit.temporary();
  const mark = unit.temporaries;
  unit.branch(() => unit.move(result, lowerArm(true)));
  unit.emit(Op.Jump, [end]);
  unit.place(otherwise);
  unit.branch(() => unit.move(result, lowerArm(false)));
  unit.place(end);
  unit.temporaries = mark;
  return result;
}

function lowerCall(unit: Unit, name: string, args: readonly Expression[], destination: Destination): Operand {
  const mark = unit.temporaries;
  const command = `tcl::mathfunc::${name}`;
  const definition = unit.lookUp(command)?.definition;
  const operands = inOrder(unit, args, (arg) =>
    definition?.pure
      ? lowerNumber(unit, arg, definition.wraps ? Use.Wrapped : Use.All)
      : lowerValue(unit, arg, ANYWHERE),
  );
  if (definition?.pure === undefined || !definition.signature.accepts(args.length)) {
    return unit.call(destination, mark, [unit.constant(command), ...operands]);
  }
  unit.assume(command);
  return unit.applyPure(definition, destination, mark, operands);
}

/** Whether an expression is just a whole number from 0 up to `limit`. */
function isIntegerBelow(unit: Unit, expression: Expression, limit: number): boolean {
  const text = expression.kind === 'operand' && expression.parts.length === 1 ? expression.parts[0] : undefined;
  const number = typeof text === 'string' ? (unit.language.arithmetic?.parse ?? parseNumber)(text) : undefined;
  return number !== undefined && typeof number !== 'object' && number >= 0 && number < limit;
}

function hasIntegerBelow(unit: Unit, { left, right }: BinaryExpression, limit: number): boolean {
  return isIntegerBelow(unit, left, limit) || isIntegerBelow(unit, right, limit);
}

/** An operator, with its instruction and how much that uses of its operands. */
interface Step {
  readonly expression: BinaryExpression;
  readonly op: Op | undefined;
  readonly use: Use;
}

function selectOperator(unit: Unit, expression: BinaryExpression, use: Use): Step {
  const { operator } = expression;
  const exact = ARITHMETIC[operator] ?? COMPARISON[operator];
  if (operator === '&' && hasIntegerBelow(unit, expression, 2 ** 32))
    return { expression, op: Op.Mask, use: Use.Low32 };
  if (use === Use.Low32 && LOW_32[operator] !== undefined) return { expression, op: LOW_32[operator], use };
  if (unit.language.arithmetic !== undefined) return { expression, op: exact, use: Use.All };
  if (operator === '&' && hasIntegerBelow(unit, expression, 2 ** 64)) return { expression, op: exact, use: Use.Low64 };
  if (use === Use.All || LOW_32[operator] === undefined) return { expression, op: exact, use: Use.All };
  const op = LOW_64[operator] ?? exact;
  if (use === Use.Low64 || !'+-*'.includes(operator)) return { expression, op, use: Use.Low64 };
  // Beside a double, all of an integer counts.
  return { expression, op, use: hasIntegerBelow(unit, expression, Infinity) ? Use.Wrapped : Use.All };
}

/** Goes down the left operands in a loop, since a sum may have any number of terms. */
function lowerOperators(unit: Unit, top: BinaryExpression, destination: Destination, use: Use): Operand {
  const mark = unit.temporaries;
  const spine: Step[] = [];
  let first: Expression = top;
  for (; first.kind === 'binary' && !isLogical(first); first = first.left) {
    const step = selectOperator(unit, first, use);
    spine.push(step);
    use = step.use;
  }
  let result = lowerNumber(unit, first, use, spine[spine.length - 1].expression.operator);
  for (let depth = spine.length - 1; depth >= 0; depth--) {
    const { expression, op, use: operandUse } = spine[depth];
    const operands = lowerOperands(unit, result, expression, expression.operator === '<<' ? Use.All : operandUse);
    const into = depth === 0 ? destination : ANYWHERE;
    const membership = expression.operator === 'in' ? isMember : isNotMember;
    result =
      op === undefined
        ? unit.applyPure(membership, into, mark, operands, Op.Inspect)
        : lowerOperator(unit, expression, op, into, mark, operands);
  }
  return result;
}

/** Whether tclsh would compile the expression at hand with the script around it, rather than on its own. */
function isPartOfScript(unit: Unit): boolean {
  return !unit.invoked && unit.code.kind !== 'expression';
}

function lowerOperator(
  unit: Unit,
  expression: Expression,
  op: Op,
  into: Destination,
  mark: number,
  operands: Operand[],
): Operand {
  const { pc } = unit;
  unit.foldFailure = undefined;
  const result =
    unit.language.arithmetic?.compute(unit, op, into, mark, operands) ?? unit.compute(op, into, mark, operands);
  const failure = unit.foldFailure as Completion | undefined;
  if (failure === undefined || !isPartOfScript(unit) || !isWrittenOut(expression)) return result;
  unit.retract(pc);
  return unit.fail(failure.extendTrace(''));
}

/** The operands of a binary operator, given the left one, with constants in the form that it will need. */
function lowerOperands(unit: Unit, left: Operand, { operator, right }: BinaryExpression, use: Use): Operand[] {
  const operands = inOrder(
    unit,
    [undefined, right],
    (side) => (side ? lowerNumber(unit, side, use, operator) : left),
    Form.Any,
  );
  if (operator === 'eq' || operator === 'ne') return operands.map((operand) => unit.asText(operand));
  // A number that is ordered against a string is compared by its spelling.
  if (ARITHMETIC[operator] === undefined && operator !== '==' && operator !== '!=') return operands;
  return operands.map((operand) => {
    const value = unit.valueOf(operand);
    const number = value === undefined || typeof value === 'number' ? undefined : asNumeric(value);
    return number === undefined || (number instanceof Double && Number.isNaN(number.value))
      ? operand
      : unit.constant((typeof number === 'bigint' ? asWords(number) : undefined) ?? number);
  });
}

/** Jumps to `target` if the truth of an expression is `sense`. If that is known there is no jump, and it is returned. */
function lowerBranch(unit: Unit, expression: Expression, target: Label, sense: boolean): boolean | undefined {
  const mark = unit.temporaries;
  const truth = lowerTest(unit, expression, target, sense);
  unit.temporaries = mark;
  return truth;
}

function lowerTest(unit: Unit, expression: Expression, target: Label, sense: boolean): boolean | undefined {
  if (expression.kind === 'binary' && isLogical(expression)) return lowerLogical(unit, expression, target, sense);
  const negated = negatedCondition(expression, isPartOfScript(unit));
  if (negated !== undefined) {
    const truth = lowerBranch(unit, negated, target, !sense);
    return truth === undefined ? undefined : !truth;
  }
  let result: Operand;
  if (expression.kind === 'binary' && BRANCH[expression.operator] !== undefined) {
    const { operator } = expression;
    const operands = lowerOperands(unit, lowerNumber(unit, expression.left, Use.All, operator), expression, Use.All);
    if (operands.some((operand) => operand >= 0)) {
      const isNegated = operator === '!=' || operator === 'ne';
      return void unit.emit(BRANCH[operator] as Op, [target, ...operands, +(sense !== isNegated)]);
    }
    result = unit.compute(COMPARISON[operator] as Op, ANYWHERE, unit.temporaries, operands);
  } else {
    result = lowerNumber(unit, expression);
  }
  const value = unit.valueOf(result);
  const truth = value === undefined ? undefined : asBoolean(value);
  if (truth === undefined) unit.emit(Op.JumpTrue, [result, target, +sense]);
  return truth;
}

/** A run of `&&` or of `||`. */
function lowerLogical(unit: Unit, top: BinaryExpression, target: Label, sense: boolean): boolean | undefined {
  const terms: Expression[] = [];
  let first: Expression = top;
  for (; first.kind === 'binary' && first.operator === top.operator; first = first.left) terms.push(first.right);
  terms.push(first);
  const decisive = top.operator === '||';
  const past = new Label();
  let jumped = false;
  let truth: boolean | undefined;
  for (let index = terms.length - 1; index >= 0 && truth !== decisive; index--) {
    const decides = index > 0 && decisive !== sense;
    unit.branch(() => (truth = lowerBranch(unit, terms[index], decides ? past : target, index > 0 ? decisive : sense)));
    jumped ||= truth === undefined;
  }
  if (!jumped) return truth;
  if (truth === sense) unit.emit(Op.Jump, [target]);
  unit.place(past);
  return undefined;
}
