/**
 * Everything that can be done to a variable, with traces and errors. Each function takes the variable that a name was
 * resolved to, the name as written, and the key if an element is meant.
 */
import { type Completion, attempt, tclError } from '../completion.js';
import type { Interpreter } from '../interpreter.js';
import type { Update } from '../values/updates.js';
import type { Value } from '../values/value.js';
import { dropIdleWatch, fireTraces, runTraces, spell } from './traces.js';
import { UNBOUND, type Variable, VariableTable, type Watch, frameOf, isElement } from './variable.js';

type Key = string | undefined;

function lookupError(verb: string, name: string, key: Key, reason: string): Completion {
  return tclError(`can't ${verb} "${spell(name, key)}": ${reason}`, 'TCL', 'LOOKUP', 'VARNAME', name);
}

function accessError(verb: 'read' | 'set' | 'unset', name: string, key: Key, reason: string): Completion {
  const action = verb === 'set' ? 'WRITE' : verb.toUpperCase();
  return tclError(`can't ${verb} "${spell(name, key)}": ${reason}`, 'TCL', action, 'VARNAME');
}

/** Why a variable can never be written again, if that is so. */
function deadReason(variable: Variable): string | undefined {
  if (!(variable.home instanceof VariableTable)) return undefined;
  if (variable.attached || !variable.home.deleted) return variable.home.lock;
  if (variable === UNBOUND) return "parent namespace doesn't exist";
  return `upvar refers to ${isElement(variable) ? 'element in deleted array' : 'variable in deleted namespace'}`;
}

function checkUnlocked({ traces }: Watch, verb: 'set' | 'unset', name: string, key: Key): void {
  for (const { lock } of traces) if (lock !== undefined) throw accessError(verb, name, key, lock);
}

/** The elements of `array`, which becomes an array if it is unset. `verb` is for the error. */
export function ensureArray(array: Variable, name: string, key: Key, verb: string): VariableTable {
  if (array.elements !== undefined) return array.elements;
  const reason = array.content !== undefined || isElement(array) ? "variable isn't array" : deadReason(array);
  if (reason !== undefined) throw lookupError(verb, name, key, reason);
  array.attach();
  return (array.elements = new VariableTable('array', undefined, frameOf(array)));
}

/** The scalar or element to be written, linked or traced. It may be detached. */
export function locate(base: Variable, name: string, key: Key, verb: string): Variable {
  const target = base.target;
  if (target === UNBOUND) throw lookupError(verb, name, key, "parent namespace doesn't exist");
  return key === undefined ? target : ensureArray(target, name, key, verb).variable(key);
}

/** The value after read traces, or undefined. It is only lent: the variable may go on to change it in place. */
export function peekValue(interp: Interpreter, base: Variable, name: string, key: Key): Value | undefined {
  return fireRead(interp, base.target, name, key)?.content;
}

function fireRead(interp: Interpreter, target: Variable, name: string, key: Key): Variable | undefined {
  if (key === undefined) {
    if (target.watch !== undefined) fireTraces(interp, undefined, target, name, key, 'read');
    return target.target;
  }
  if (target.elements === undefined) return undefined;
  const element = target.elements.find(key);
  if (target.watch === undefined && element?.watch === undefined) return element;
  fireTraces(interp, target, element ?? target.elements.variable(key), name, key, 'read');
  return target.elements?.find(key);
}

/** The variable that holds the value to be read, after read traces. It is an error if there is none. */
export function readHolder(interp: Interpreter, base: Variable, name: string, key: Key): Variable {
  const holder = fireRead(interp, base.target, name, key);
  if (holder?.content !== undefined) return holder;
  throw unreadable(base.target, name, key);
}

/** The error for reading what has no value and no traces. Scripts catch it often, so it is for raising rather than throwing. */
export function missingError(base: Variable, name: string, key: Key): Completion | undefined {
  const { target } = base;
  const holder = key === undefined ? target : target.elements?.find(key);
  const isMissing = target.watch === undefined && holder?.watch === undefined && holder?.value === undefined;
  return isMissing ? unreadable(target, name, key) : undefined;
}

export function readValue(interp: Interpreter, base: Variable, name: string, key: Key): Value {
  const holder = readHolder(interp, base, name, key);
  holder.owned = false;
  return holder.content ?? '';
}

function unreadable(target: Variable, name: string, key: Key): Completion {
  if (target.elements !== undefined) {
    return accessError('read', name, key, key === undefined ? 'variable is array' : 'no such element in array');
  }
  if (target.content !== undefined) return lookupError('read', name, key, "variable isn't array");
  return (target.attached && key === undefined ? accessError : lookupError)('read', name, key, 'no such variable');
}

/** Whether it exists, as `info exists` has it. */
export function exists(interp: Interpreter, base: Variable, name: string, key: Key): boolean {
  const target = base.target;
  const found = key === undefined ? target : target.elements?.find(key);
  if (target.watch === undefined && found?.watch === undefined) return found?.isDefined ?? false;
  return existsOnceTraced(interp, target, name, key);
}

function existsOnceTraced(interp: Interpreter, target: Variable, name: string, key: Key): boolean {
  attempt(() => fireRead(interp, target, name, key));
  return (key === undefined ? target.target : target.elements?.find(key))?.isDefined ?? false;
}

/** Stores a value, and returns what the variable holds after its write traces. */
export function writeValue(interp: Interpreter, base: Variable, name: string, key: Key, value: Value): Value {
  const variable = locate(base, name, key, 'set');
  if (variable.watch !== undefined) checkUnlocked(variable.watch, 'set', name, key);
  if (variable.content === undefined) {
    const reason = variable.elements === undefined ? deadReason(variable) : 'variable is array';
    if (reason !== undefined) throw accessError('set', name, key, reason);
    variable.attach();
  }
  variable.content = value;
  const array = key === undefined ? undefined : base.target;
  if (variable.watch === undefined && array?.watch === undefined) return value;
  fireTraces(interp, array, variable, name, key, 'write');
  variable.owned = false;
  return variable.content ?? '';
}

/** Applies an update to a plain scalar, or a vacant one. Unless the result `escapes`, the variable owns it. */
export function updatePlain(variable: Variable, update: Update, operands: readonly Value[], escapes: boolean): Value {
  const result = update.apply(variable.value, variable.owned, operands);
  variable.value = result;
  variable.owned = !escapes && (update.mayAlias !== true || result !== operands[operands.length - 1]);
  return result;
}

/** The variable or element, if it has a value and no trace applies to it. */
export function plainHolder(base: Variable, key: Key, hash?: number): Variable | undefined {
  const holder = key === undefined ? base : base.watch === undefined ? base.elements?.find(key, hash) : undefined;
  return holder?.value === undefined ? undefined : holder;
}

/** The element that can simply be given a value, added to its array if need be; undefined if there is more to do. */
export function writableElement(array: Variable, key: string, hash?: number): Variable | undefined {
  const { elements } = array;
  if (elements === undefined || array.watch !== undefined) return undefined;
  const element = elements.variable(key, hash);
  if (element.attached) return element.watch === undefined ? element : undefined;
  if (elements.lock !== undefined) return undefined;
  elements.add(element);
  return element;
}

/** Unsets an element that has a value and no traces, and says whether there was one. */
export function removeElement(array: Variable, key: string): boolean {
  const element = plainHolder(array, key);
  if (element === undefined) return false;
  element.value = undefined;
  element.owned = false;
  (array.elements as VariableTable).remove(element);
  return true;
}

export function updateValue(
  interp: Interpreter,
  base: Variable,
  name: string,
  key: Key,
  update: Update,
  operands: readonly Value[],
  escapes: boolean,
): Value {
  const isNewScalar = key === undefined && update.needsValue !== true && base.isVacant;
  const plain = isNewScalar ? base : (plainHolder(base, key) ?? plainHolder(base.target, key));
  if (plain !== undefined) return updatePlain(plain, update, operands, escapes);
  if (update.isStepwise && operands.length > 1) {
    return operands.reduce(
      (_last: Value, operand) => updateValue(interp, base, name, key, update, [operand], true),
      '',
    );
  }
  if (update.needsValue) {
    return writeValue(interp, base, name, key, update.apply(readValue(interp, base, name, key), false, operands));
  }
  const variable = locate(base, name, key, update.name === 'incr' ? 'read' : 'set');
  const traced = !update.blind && (variable.watch !== undefined || base.target.watch !== undefined);
  const old = traced ? attempt(() => peekValue(interp, base, name, key)) : variable.content;
  return writeValue(interp, base, name, key, update.apply(old, false, operands));
}

/** Unsets a variable or element. One that does not exist is an error if `complain`. */
export function unsetValue(interp: Interpreter, base: Variable, name: string, key: Key, complain: boolean): void {
  const error = tryUnset(interp, base, name, key, complain);
  if (error !== undefined) throw error;
}

/** The same, but it gives that error. `catch {unset x}` is an old habit, and throwing would be most of its cost. */
export function tryUnset(
  interp: Interpreter,
  base: Variable,
  name: string,
  key: Key,
  complain: boolean,
): Completion | undefined {
  const target = base.target;
  if (key !== undefined && removeElement(target, key)) return undefined;
  const variable = key === undefined ? target : target.elements?.find(key);
  if (variable?.watch !== undefined) checkUnlocked(variable.watch, 'unset', name, key);
  const existed = variable?.isDefined ?? false;
  const wasListed = variable?.attached ?? false;
  if (variable !== undefined) destroy(interp, key === undefined ? undefined : target, variable, name, key);
  if (existed || !complain) return undefined;
  if (wasListed)
    return accessError('unset', name, key, `no such ${key === undefined ? 'variable' : 'element in array'}`);
  if (key !== undefined && target.elements !== undefined) {
    return tclError(`can't unset "${name}(${key})": no such element in array`, 'TCL', 'LOOKUP', 'ELEMENT', key);
  }
  return lookupError('unset', name, key, target.content === undefined ? 'no such variable' : "variable isn't array");
}

/** Empties a variable, and then runs the unset traces that it had. */
export function destroy(
  interp: Interpreter,
  array: Variable | undefined,
  variable: Variable,
  name: string,
  key: Key,
): void {
  if (variable === UNBOUND) return;
  const { elements, watch } = variable;
  const traces = watch?.traces;
  variable.content = variable.elements = undefined;
  if (watch !== undefined) watch.traces = [];
  dropIdleWatch(variable);
  variable.detachIfUnused();
  if (array?.watch?.active === false) runTraces(interp, array.watch, name, key, 'unset');
  if (traces !== undefined) runTraces(interp, { traces }, name, key, 'unset');
  if (elements === undefined) return;
  elements.deleted = true;
  if (elements.hasTraces) {
    for (const element of elements.list())
      if (element.watch !== undefined) destroy(interp, undefined, element, name, element.name);
  }
  elements.abandon();
}

/** Unsets every variable of a namespace or call that is ending. Traces see each name after `prefix`. */
export function destroyTable(interp: Interpreter, table: VariableTable, prefix: string): void {
  for (const variable of table.list()) {
    variable.link = undefined;
    destroy(interp, undefined, variable, prefix + variable.name, undefined);
  }
  table.abandon();
}
