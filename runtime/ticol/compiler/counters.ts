/** `incr`, `++` and `--`. */
import { DISCARD, Label, type Operand } from '../../../compiler/emitter.js';
import type { Arithmetic, Inliner } from '../../../compiler/language.js';
import { ANYWHERE, type Unit } from '../../../compiler/unit.js';
import { lowerPlace, placeOf } from '../../../compiler/words.js';
import type { Bytecode } from '../../../vm/bytecode.js';
import { NONE, Op, instructionLength } from '../../../vm/instructions.js';
import { isQualified } from '../../../vm/namespace.js';
import { ADD, negated } from '../numbers.js';
import { callAtRunTime } from './intrinsics.js';

/** The command that adds to a variable, whatever has become of `incr`. */
export const ADD_TO_VARIABLE = '::tcl::ticol::add';

/** How far into a body links are looked for. They are nearly always at its start. */
const PROLOGUE = 500;

/** Whether a variable is likely to stay a bare value in its register. */
function isLikelyBare(unit: Unit, variable: Operand): boolean {
  const { code, words } = unit;
  if (!unit.hasLocals || code.prelinked || isQualified(code.names[variable])) return false;
  for (let pc = 0; pc < Math.min(words.length, PROLOGUE); pc += instructionLength(words, pc)) {
    if (words[pc] >= Op.Global && words[pc] <= Op.Upvar && words[pc + 1] === variable) return false;
  }
  return true;
}

function mayBeTraced({ boxed }: Bytecode, register: number): number {
  return register < boxed.length && boxed[register] ? 1 : 0;
}

/**
 * Counts without `Op.Update`, which would move the local out of its register and make a tight loop twice as slow.
 * That takes two reads, so a local that may have traces is left to a command.
 */
function lowerInRegister(unit: Unit, variable: Operand, amount: Operand): Operand {
  const arithmetic = unit.language.arithmetic as Arithmetic;
  const step = arithmetic.operand(unit, unit.temporaries, amount, false);
  const result = unit.temporary();
  const [invoked, unset, end] = [new Label(), new Label(), new Label()];
  const traced = callAtRunTime(unit, mayBeTraced, [unit.attachment(unit.code), unit.constant(variable)]);
  unit.emit(Op.JumpTrue, [traced, invoked, 1]);
  unit.move(result, unit.constant(0));
  unit.emit(Op.JumpTrue, [unit.produce(Op.Exists, ANYWHERE, unit.temporaries, [variable, NONE]), unset, 0]);
  unit.move(result, arithmetic.operand(unit, unit.temporaries, variable, false));
  unit.place(unset);
  unit.emit(Op.Increment, [DISCARD, result, NONE, step]);
  // The unary plus is there for the wrapping of its result.
  arithmetic.compute(unit, Op.Plus, result, unit.temporaries, [result]);
  unit.move(variable, result);
  unit.emit(Op.Jump, [end]);
  unit.place(invoked);
  unit.call(result, unit.temporaries, [unit.constant(ADD_TO_VARIABLE), unit.constant(unit.code.names[variable]), step]);
  unit.place(end);
  return result;
}

function lowerNegated(unit: Unit, amount: Operand): Operand {
  const known = unit.valueOf(amount);
  return typeof known === 'number' ? unit.constant(0 - known) : callAtRunTime(unit, negated, [amount]);
}

export function counter(sign: '+' | '-'): Inliner {
  return (unit, [name, ...amount], destination) => {
    const place = placeOf(name);
    if (place === undefined) return undefined;
    const mark = unit.temporaries;
    const [variable, key, given = unit.constant(1)] = lowerPlace(unit, place, amount);
    const step = sign === '+' ? given : lowerNegated(unit, given);
    if (key === NONE && isLikelyBare(unit, variable)) return lowerInRegister(unit, variable, step);
    const operands = [variable, key, unit.attachment(ADD)];
    if (destination !== DISCARD) return unit.produce(Op.Update, destination, mark, operands, [step]);
    unit.emit(Op.Update, [DISCARD, ...operands], [step]);
    return unit.empty;
  };
}
