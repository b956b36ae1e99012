/** Read-only variables. */
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import { type Reference, refer } from '../../vm/variables/named.js';
import { ensureArray, locate, writeValue } from '../../vm/variables/operations.js';
import { addTrace, removeTrace } from '../../vm/variables/traces.js';
import { type Variable, type VariableTrace, isElement } from '../../vm/variables/variable.js';

const LOCK: VariableTrace = { operations: [], lock: 'variable is a constant', fire() {} };

export function isConstant(variable: Variable): boolean {
  return variable.watch?.traces.includes(LOCK) ?? false;
}

/** Makes a scalar, or an array and all that it holds, read-only. */
export function lock(variable: Variable): void {
  addTrace(variable, LOCK);
  if (variable.elements === undefined) return;
  variable.elements.lock = LOCK.lock;
  for (const element of variable.elements.list()) addTrace(element, LOCK);
}

/** An element of a constant array stays locked. */
export function unlock(variable: Variable): void {
  if (isElement(variable) || !isConstant(variable)) return;
  removeTrace(variable, LOCK);
  if (variable.elements === undefined) return;
  variable.elements.lock = undefined;
  for (const element of variable.elements.list()) removeTrace(element, LOCK);
}

/** Looks up the name of a variable that is to be created. It must not exist yet, nor be an element. */
export function referToNew(interp: Interpreter, name: Value, noun: string): Reference {
  const reference = refer(interp, name);
  const { target } = reference.base;
  const reason =
    reference.key !== undefined || isElement(target) ? 'it is an array element' : 'variable already exists';
  if (reference.key === undefined && !isElement(target) && !target.isDefined) return reference;
  throw tclError(`can't create ${noun} "${toText(name)}": ${reason}`, 'TICOL', 'VARIABLE', 'CREATE', name);
}

export function createConstant(interp: Interpreter, { base, name }: Reference, value: Value): void {
  writeValue(interp, base, name, undefined, value);
  lock(base.target);
}

/** `pairs` has keys and values in turn. */
export function createArray(interp: Interpreter, { base, name }: Reference, pairs: readonly Value[]): Variable {
  ensureArray(locate(base, name, undefined, 'set'), name, undefined, 'set');
  for (let at = 0; at < pairs.length; at += 2) writeValue(interp, base, name, toText(pairs[at]), pairs[at + 1]);
  return base.target;
}
