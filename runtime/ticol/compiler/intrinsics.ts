import type { Operand } from '../../../compiler/emitter.js';
import { ANYWHERE, type Unit } from '../../../compiler/unit.js';
import { Definition, type PureFunction } from '../../../vm/commands/definition.js';
import type { Value } from '../../../vm/values/value.js';

/** Has compiled code call a function, whose name shows in listings. The result is in a new temporary. */
export function callAtRunTime<Args extends unknown[]>(
  unit: Unit,
  compute: (...args: Args) => Value,
  args: { [At in keyof Args]: Operand },
): Operand {
  const definition = new Definition(`${compute.name}${' operand'.repeat(args.length)}`, () => '');
  definition.pure = compute as unknown as PureFunction;
  return unit.intrinsic(definition, ANYWHERE, args);
}
