/** What the VM does for each instruction, beyond the few cases that are in its loop. */
import type { Decoded } from '../decoded.js';
import type { Frame } from '../frame.js';
import { Op } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import { take } from '../operands.js';
import type { Value } from '../values/value.js';
import * as collections from './collections.js';
import * as control from './control.js';
import * as operators from './operators.js';
import * as variables from './variables.js';

/**
 * Runs the instruction at the frame's pc. Gives its result; undefined if it has none, or is a test that fails; and null
 * if control has gone elsewhere.
 */
export type Handler = (interp: Interpreter, frame: Frame, decoded: Decoded) => Value | null | undefined;

const value: Handler = (interp, frame, { a: operand }) => take(interp, frame, operand);
const inLoop: Handler = () => undefined;

// prettier-ignore
const BY_OP: Readonly<Record<Op, Handler>> = {
  [Op.Move]: value, [Op.Peek]: variables.peekAt, [Op.Refer]: variables.refer, [Op.Load]: variables.load,
  [Op.Store]: variables.store, [Op.Increment]: variables.incrementVariable, [Op.Update]: variables.update,
  [Op.Exists]: variables.variableExists, [Op.Unset]: variables.unset,
  [Op.Global]: variables.linkGlobal, [Op.Declare]: variables.declare, [Op.Upvar]: variables.upvar,
  [Op.DeclareComputed]: variables.declareComputed, [Op.Borrow]: variables.borrow,

  [Op.Add]: operators.sum, [Op.Subtract]: operators.difference, [Op.Multiply]: operators.product,
  [Op.Divide]: operators.quotient, [Op.Modulo]: operators.modulus, [Op.Power]: operators.binary,
  [Op.ShiftLeft]: operators.shiftedLeft, [Op.ShiftRight]: operators.shiftedRight, [Op.BitAnd]: operators.bitwise,
  [Op.BitOr]: operators.bitwise, [Op.BitXor]: operators.bitwise,
  [Op.Multiply64]: operators.product, [Op.ShiftLeft64]: operators.shiftedLeft,
  [Op.AddLow]: operators.sumOfWords, [Op.SubtractLow]: operators.differenceOfWords, [Op.MultiplyLow]: operators.productOfWords,
  [Op.ShiftLeftLow]: operators.shiftedWord, [Op.AndLow]: operators.andOfWords, [Op.OrLow]: operators.orOfWords,
  [Op.XorLow]: operators.xorOfWords, [Op.Mask]: operators.maskedWord,
  [Op.Negate]: operators.unary, [Op.Plus]: operators.unary, [Op.BitNot]: operators.unary, [Op.Not]: operators.unary,
  [Op.Number]: operators.unary,
  [Op.Less]: operators.relation, [Op.LessOrEqual]: operators.relation, [Op.Greater]: operators.relation,
  [Op.GreaterOrEqual]: operators.relation, [Op.Equal]: operators.relation, [Op.NotEqual]: operators.relation,
  [Op.SameText]: operators.sameTexts, [Op.DifferentText]: operators.binary,

  [Op.ListLength]: collections.lengthOfList, [Op.ListIndex]: collections.itemOfList,
  [Op.DictGet]: collections.entryOfDict, [Op.TextLength]: collections.lengthOfText,
  [Op.TextIndex]: collections.characterOfText, [Op.Item]: collections.item, [Op.MakeList]: collections.makeList,
  [Op.Concatenate]: collections.concatenation, [Op.Join]: collections.join, [Op.Apply]: collections.apply,
  [Op.Inspect]: collections.apply, [Op.Operate]: collections.operate, [Op.Unpack]: collections.unpack,

  [Op.Jump]: inLoop, [Op.Loop]: inLoop, [Op.JumpTrue]: operators.truth, [Op.JumpLess]: operators.comparison,
  [Op.JumpLessOrEqual]: operators.comparison, [Op.JumpGreater]: operators.comparison,
  [Op.JumpGreaterOrEqual]: operators.comparison, [Op.JumpEqual]: operators.comparison,
  [Op.JumpSameText]: operators.textTest, [Op.Switch]: collections.selection, [Op.Next]: collections.nextItem,

  [Op.Call]: control.call, [Op.CallList]: control.callList, [Op.Evaluate]: control.evaluate,
  [Op.Yield]: control.yieldFrom, [Op.Raise]: control.raise, [Op.Options]: control.options,
  [Op.Return]: value, [Op.Walk]: inLoop, [Op.Detour]: control.detour,
};

export function handlerOf(op: Op): Handler {
  return BY_OP[op];
}
