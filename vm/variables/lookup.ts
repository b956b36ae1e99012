/** From names to variables. */
import type { Frame, WaitingLink } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { type Namespace, isQualified } from '../namespace.js';
import type { Value } from '../values/value.js';
import { Variable, VariableTable } from './variable.js';

/** Splits `name(key)`. The key is undefined for the name of a scalar or a whole array. */
export function splitElement(text: string): [name: string, key: string | undefined] {
  const open = text.charCodeAt(text.length - 1) === 41 ? text.indexOf('(') : -1;
  return open < 0 ? [text, undefined] : [text.slice(0, open), text.slice(open + 1, -1)];
}

/**
 * The variable that a name, without a key, means in a scope. One that does not exist is a detached stand-in, or
 * `UNBOUND` if its namespace is missing.
 */
export function lookupVariable(interp: Interpreter, scope: Frame, name: string): Variable {
  if (!scope.hasLocals) return lookupInNamespace(interp, scope.namespace, name, true);
  const register = scope.code.locals.get(name);
  if (register !== undefined) return boxLocal(scope, register);
  if (isQualified(name)) return lookupInNamespace(interp, scope.namespace, name, true);
  return unlistedLocal(scope, name);
}

/** The variable for a simple name that a proc has no register for. */
export function unlistedLocal(scope: Frame, name: string): Variable {
  const found = scope.unlisted === undefined ? undefined : extraLocals(scope).find(name);
  return found ?? scope.context?.resolveVariable(name) ?? extraLocals(scope).variable(name);
}

/** The table of the locals that have no register. */
export function extraLocals(scope: Frame): VariableTable {
  const { unlisted } = scope;
  if (unlisted instanceof VariableTable) return unlisted;
  const table = (scope.unlisted = new VariableTable('locals', undefined, scope));
  addLinks(table, unlisted);
  return table;
}

function addLinks(table: VariableTable, last: WaitingLink | undefined): void {
  if (last === undefined) return;
  addLinks(table, last.earlier);
  const variable = table.variable(last.name);
  variable.link = last.target;
  variable.attach();
}

/** A namespace variable. With `orGlobal`, a relative name that does not exist there is also tried from `::`. */
export function lookupInNamespace(interp: Interpreter, context: Namespace, name: string, orGlobal: boolean): Variable {
  if (isQualified(name)) return interp.names.of(name).inNamespace(interp, context, orGlobal);
  const own = context.variables.variable(name);
  return own.attached || !orGlobal ? own : (interp.global.variables.find(name, own.hash) ?? own);
}

/** The variable object for a local of a proc, made now if its register holds a bare value. */
export function boxLocal(frame: Frame, register: number): Variable {
  const held = frame.registers[register];
  if (held instanceof Variable) return held;
  if (register < frame.code.parameters.length) frame.saveWords();
  const variable = new Variable(frame, frame.code.names[register], true);
  variable.value = held as Value | undefined;
  placeVariable(frame, register, variable);
  return variable;
}

/** Puts a variable object in the register of a local, which compiled code must then expect there. */
export function placeVariable(frame: Frame, register: number, variable: Variable): void {
  if (frame.registers[register] !== undefined) frame.disturbed = true;
  frame.registers[register] = variable;
  if (frame.code.boxed[register] !== true) frame.code.markBoxed(register);
}

/** The variable object for any named register of a frame, or the one that `Refer` has put in a temporary. */
export function variableAt(interp: Interpreter, frame: Frame, register: number): Variable {
  const held = frame.registers[register];
  if (held instanceof Variable && (held.attached || register >= frame.code.names.length)) return held;
  return frame.code.isLocal(register) ? boxLocal(frame, register) : bindRegister(interp, frame, register);
}

/** Looks up a register's name, and keeps the answer if it must stay right. */
function bindRegister(interp: Interpreter, frame: Frame, register: number): Variable {
  const name = frame.code.lookup(register);
  const variable = name.inScope(interp, frame.scope);
  if (name.isSettled) frame.registers[register] = variable;
  return variable;
}

/** The names of a call's variables that exist: its own, and with `links` those that `upvar` made. */
export function localNames(frame: Frame, links: boolean): string[] {
  const names: string[] = [];
  for (const [name, register] of frame.code.locals) {
    const held = frame.registers[register];
    if (!(held instanceof Variable)) {
      if (held !== undefined) names.push(name);
    } else if (isOwnLocal(frame, name, held) ? held.isDefined : links) names.push(name);
  }
  for (const variable of frame.unlisted === undefined ? [] : extraLocals(frame).list()) {
    if (variable.link === undefined ? variable.isDefined : links) names.push(variable.name);
  }
  if (links) for (const name of frame.context?.declaredNames ?? []) if (!names.includes(name)) names.push(name);
  return names;
}

/** Whether what the register for `name` holds is the local itself, rather than the target of a link. */
export function isOwnLocal(frame: Frame, name: string, held: Variable): boolean {
  return held.home === frame && held.name === name;
}
