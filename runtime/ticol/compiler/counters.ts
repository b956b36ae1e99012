/** `incr`, `++` and `--`. */
import { DISCARD, Label, type Operand } from '../../../compiler/emitter.js';
import type { Inliner } from '../../../compiler/language.js';
import { ANYWHERE, type Unit } from '../../../compiler/unit.js';
import { lowerPlace, placeOf } from '../../../compiler/words.js';
import type { Bytecode } from '../../../vm/bytecode.js';
import { NONE, Op, instructionLength } from '../../../vm/instructions.js';
import { isQualified } from '../../../vm/namespace.js';
import type { Value } from '../../../vm/values/value.js';
import { ADD, SUBTRACT, toDecimal } from '../numbers.js';
import { callAtRunTime } from './intrinsics.js';

/** The command that adds to a variable, whatever has become of `incr`. */
export const ADD_TO_VARIABLE = '::tcl::ticol::add';

/** How far into a body links are looked for. They are nearly always at its start. */
const PROLOGUE = 500;

/** Whether a variable is likely to stay a bare value in its register. */
function isLikelyBare(unit: Unit, variable: Operand): boolean {
  const { code, words } = unit;
  if (!unit.hasLocals || code.procedure?.prelinked || isQualified(code.names[variable])) return false;
  for (let pc = 0; pc < Math.min(words.length, PROLOGUE); pc += instructionLength(words, pc)) {
    if (words[pc] >= Op.Global && words[pc] <= Op.Upvar && words[pc + 1] === variable) return false;
  }
  return true;
}

function mayBeTraced(code: Bytecode, register: Value): number {
  return code.boxed[register as number] === true ? 1 : 0;
}

/**
 * Counts without `Op.Update`, which would move the local out of its register and make a tight loop twice as slow.
 * That takes two reads, so a local that may have traces is left to a command.
 */
function lowerInRegister(unit: Unit, op: Op.Add | Op.Subtract, variable: Operand, amount: Operand): Operand {
  const step = typeof unit.valueOf(amount) === 'number' ? amount : callAtRunTime(unit, toDecimal, [amount]);
  const result = unit.temporary();
  const [invoked, unset, end] = [new Label(), new Label(), new Label()];
  const traced = callAtRunTime(unit, mayBeTraced, [unit.attachment(unit.code), unit.constant(variable)]);
  unit.emit(Op.JumpTrue, [traced, invoked, 1]);
  unit.move(result, unit.constant(0));
  unit.emit(Op.JumpTrue, [unit.produce(Op.Exists, ANYWHERE, unit.temporaries, [variable, NONE]), unset, 0]);
  unit.move(result, callAtRunTime(unit, toDecimal, [variable]));
  unit.place(unset);
  unit.language.arithmetic?.compute(unit, op, result, unit.temporaries, [result, step]);
  unit.move(variable, result);
  unit.emit(Op.Jump, [end]);
  unit.place(invoked);
  const signed = unit.compute(op, ANYWHERE, unit.temporaries, [unit.constant(0), step]);
  unit.call(result, unit.temporaries, [
    unit.constant(ADD_TO_VARIABLE),
    unit.constant(unit.code.names[variable]),
    signed,
  ]);
  unit.place(end);
  return result;
}

export function counter(op: Op.Add | Op.Subtract): Inliner {
  return (unit, [name, ...amount], destination) => {
    const place = placeOf(name);
    if (place === undefined) return undefined;
    const mark = unit.temporaries;
    const [variable, key, step = unit.constant(1)] = lowerPlace(unit, place, amount);
    if (key === NONE && isLikelyBare(unit, variable)) return lowerInRegister(unit, op, variable, step);
    const operands = [variable, key, unit.attachment(op === Op.Add ? ADD : SUBTRACT)];
    if (destination !== DISCARD) return unit.produce(Op.Update, destination, mark, operands, [step]);
    unit.emit(Op.Update, [DISCARD, ...operands], [step]);
    return unit.empty;
  };
}
