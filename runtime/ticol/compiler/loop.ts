/** `loop`. It counts in a temporary, so that the body may assign to the variable. */
import { lowerLoop } from '../../../compiler/commands/loops.js';
import { DISCARD } from '../../../compiler/emitter.js';
import type { Inliner } from '../../../compiler/language.js';
import { lowerBody } from '../../../compiler/scripts.js';
import { allLiteral } from '../../../compiler/syntax.js';
import { assignTo, lowerWords } from '../../../compiler/words.js';
import { tclError } from '../../../vm/completion.js';
import { Op } from '../../../vm/instructions.js';
import type { Integer, Value } from '../../../vm/values/value.js';
import { toDecimal } from '../numbers.js';
import { callAtRunTime } from './intrinsics.js';

function toStep(value: Value): Integer {
  const step = toDecimal(value);
  if (step === 0) throw tclError('the step of a loop must not be 0', 'TICOL', 'LOOP', 'STEP');
  return step;
}

function isBefore(count: Integer, end: Integer, step: Integer): number {
  return (step > 0 ? count < end : count > end) ? 1 : 0;
}

export const loop: Inliner = (unit, [name, ...rest]) => {
  const body = rest[rest.length - 1];
  if (!allLiteral([name, body])) return undefined;
  const mark = unit.temporaries;
  const [first, last, by = unit.constant(1)] = lowerWords(unit, rest.slice(0, -1));
  const count = callAtRunTime(unit, toDecimal, [first]);
  const end = callAtRunTime(unit, toDecimal, [last]);
  const known = unit.valueOf(by);
  const sign = typeof known === 'number' ? Math.sign(known) : 0;
  const step = sign === 0 ? callAtRunTime(unit, toStep, [by]) : by;
  lowerLoop(unit, {
    test(over) {
      if (sign === 0) unit.emit(Op.JumpTrue, [callAtRunTime(unit, isBefore, [count, end, step]), over, 0]);
      else unit.emit(sign > 0 ? Op.JumpLess : Op.JumpGreater, [over, count, end, 0]);
      assignTo(unit, name.text as string, () => count);
    },
    body: () => lowerBody(unit, body, DISCARD, '"loop" body'),
    step: () => unit.emit(Op.Add, [count, count, step]),
  });
  unit.temporaries = mark;
  return unit.empty;
};
