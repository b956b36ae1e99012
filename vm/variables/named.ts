/** Variables by name, as commands are given them: `x`, `a(key)` or `::ns::x`, in the current scope. */
import type { Interpreter } from '../interpreter.js';
import type { Update } from '../values/updates.js';
import { type Value, toText } from '../values/value.js';
import { boxLocal, lookupVariable, splitElement } from './lookup.js';
import { exists, readValue, unsetValue, updateValue, writeValue } from './operations.js';
import type { Variable } from './variable.js';

export interface Reference {
  readonly base: Variable;
  readonly name: string;
  readonly key: string | undefined;
}

export function refer(interp: Interpreter, text: Value): Reference {
  const [name, key] = splitElement(toText(text));
  return { base: lookupVariable(interp, interp.frame.scope, name), name, key };
}

export function getVariable(interp: Interpreter, text: Value): Value {
  const { base, name, key } = refer(interp, text);
  return readValue(interp, base, name, key);
}

export function setVariable(interp: Interpreter, text: Value, value: Value): Value {
  const { scope } = interp.frame;
  const register = scope.code.locals.get(toText(text));
  const local = register === undefined ? undefined : boxLocal(scope, register);
  if (local !== undefined && (local.value !== undefined || local.isVacant)) {
    local.owned = false;
    return (local.value = value);
  }
  const { base, name, key } = refer(interp, text);
  return writeValue(interp, base, name, key, value);
}

export function updateVariable(interp: Interpreter, text: Value, update: Update, operands: readonly Value[]): Value {
  const { base, name, key } = refer(interp, text);
  return updateValue(interp, base, name, key, update, operands, true);
}

export function unsetVariable(interp: Interpreter, text: Value, complain = true): void {
  const { base, name, key } = refer(interp, text);
  unsetValue(interp, base, name, key, complain);
}

export function variableExists(interp: Interpreter, text: Value): boolean {
  const { base, name, key } = refer(interp, text);
  return exists(interp, base, name, key);
}
