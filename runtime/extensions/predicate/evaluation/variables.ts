/** The `$` variables of one evaluation. */
import { evaluationError, quote } from '../errors.js';
import type { Condition, Context, Value } from './values.js';

export function readVariable(name: string, context: Context): Value {
  const value = context.variables?.get(name);
  if (value === undefined) throw evaluationError(`variable ${quote(`$${name}`)} is not bound`);
  return value;
}

export function assign(name: string, value: Value, context: Context): Value {
  (context.variables ??= new Map()).set(name, value);
  return value;
}

/** The elements that pass, with the variable bound to each in turn. */
export function select(elements: Value[], name: string, passes: Condition, context: Context): Value[] {
  const variables = (context.variables ??= new Map<string, Value>());
  const outer = variables.get(name);
  const selected = elements.filter((element) => {
    context.call.checkLimits();
    variables.set(name, element);
    return passes(context);
  });
  if (outer === undefined) variables.delete(name);
  else variables.set(name, outer);
  return selected;
}
