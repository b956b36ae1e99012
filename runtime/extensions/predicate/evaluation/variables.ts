/** The `$` variables of one evaluation. */
import { evaluationError, quote } from '../errors.js';
import type { Condition, Context, Value } from './values.js';

/** Only a variable can feed a collection back into itself, as `$v := {$v, $v}` does. These bound its growth. */
const MAX_ELEMENTS = 10_000_000;
const MAX_DEPTH = 200;

export function readVariable(name: string, context: Context): Value {
  const value = context.variables?.get(name);
  if (value === undefined) throw evaluationError(`variable ${quote(`$${name}`)} is not bound`);
  return value;
}

export function assign(name: string, value: Value, context: Context): Value {
  if (countElements(value, 0, context) > MAX_ELEMENTS) {
    throw evaluationError(`the collection for ${quote(`$${name}`)} is too large or too deep`);
  }
  (context.variables ??= new Map()).set(name, value);
  return value;
}

/** Stops once there are too many. */
function countElements(value: Value, depth: number, context: Context): number {
  if (!Array.isArray(value)) return 0;
  if (depth > MAX_DEPTH) return Infinity;
  context.call.checkLimits();
  let count = value.length;
  for (let at = 0; at < value.length && count <= MAX_ELEMENTS; at++) {
    count += countElements(value[at], depth + 1, context);
  }
  return count;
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
