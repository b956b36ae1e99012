/** Expressions use Tcl's instructions, between conversions that the JIT drops for plain numbers. */
import type { Operand } from '../../../compiler/emitter.js';
import type { Arithmetic } from '../../../compiler/language.js';
import { ANYWHERE, type Destination, type Unit } from '../../../compiler/unit.js';
import { type Definition, pure } from '../../../vm/commands/definition.js';
import { Op } from '../../../vm/instructions.js';
import { asNumeric } from '../../../vm/values/number.js';
import type { Value } from '../../../vm/values/value.js';
import { boundedShift, decimal, orderable, wrap, wrappingPower } from '../numbers.js';

function keepingNumbers(name: string, compute: (value: Value) => Value): Definition {
  const definition = pure(`${name as 'name'} value`, compute);
  definition.kernel = 'keep';
  return definition;
}

/** Applies a conversion that cannot fail. */
function convert(
  unit: Unit,
  conversion: Definition,
  destination: Destination,
  mark: number,
  operand: Operand,
): Operand {
  const value = unit.valueOf(operand);
  if (value === undefined) return unit.produce(Op.Apply, destination, mark, [unit.attachment(conversion)], [operand]);
  const converted = conversion.callPure([value], 0);
  return converted === value ? operand : unit.constant(converted);
}

function canExceed64Bits(op: Op): boolean {
  return (op >= Op.Add && op <= Op.BitXor) || (op >= Op.Negate && op <= Op.BitNot);
}

export function dialectArithmetic(): Arithmetic {
  const reading = keepingNumbers('decimal', decimal);
  const ordering = keepingNumbers('orderable', orderable);
  const wrapping = keepingNumbers('wrap', wrap);
  const bounding = pure('bound count', boundedShift);
  const raising = pure('power base exponent', wrappingPower);
  return {
    parse: (text) => asNumeric(decimal(text)),
    operand: (unit, mark, operand, keepsText) => convert(unit, keepsText ? ordering : reading, ANYWHERE, mark, operand),
    compute(unit, op, destination, mark, operands) {
      if (op === Op.ShiftLeftLow)
        operands = [operands[0], convert(unit, bounding, ANYWHERE, unit.temporaries, operands[1])];
      if (!canExceed64Bits(op)) return unit.compute(op, destination, mark, operands);
      const [left, right] = operands;
      if (op === Op.Power && unit.valueOf(right) !== 2) return unit.applyPure(raising, destination, mark, operands);
      if (op === Op.ShiftLeft) operands = [left, convert(unit, bounding, ANYWHERE, unit.temporaries, right)];
      return convert(unit, wrapping, destination, mark, unit.compute(op, ANYWHERE, mark, operands));
    },
  };
}
