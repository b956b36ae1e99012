/** From names to variables. */
import type { Bytecode } from '../bytecode.js';
import type { Frame } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { type Namespace, findNamespace, isQualified, splitName } from '../namespace.js';
import type { Value } from '../values/value.js';
import { UNBOUND, Variable, VariableTable } from './variable.js';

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
  const found = scope.extraLocals?.entries.get(name) ?? scope.context?.resolveVariable(name);
  return found ?? extraLocals(scope).variable(name);
}

export function extraLocals(scope: Frame): VariableTable {
  return (scope.extraLocals ??= new VariableTable('locals', undefined, scope));
}

/** A namespace variable. With `orGlobal`, a relative name that does not exist there is also tried from `::`. */
export function lookupInNamespace(interp: Interpreter, context: Namespace, name: string, orGlobal: boolean): Variable {
  const [qualifiers, tail] = isQualified(name) ? splitName(name) : ['', name];
  const near = findNamespace(interp, context, qualifiers);
  const found =
    near?.variables.entries.get(tail) ??
    (orGlobal ? findNamespace(interp, interp.global, qualifiers)?.variables.entries.get(tail) : undefined);
  return found ?? (near === undefined ? UNBOUND : new Variable(near.variables, tail, false));
}

/** The variable object for a local of a proc, made now if its register holds a bare value. */
export function boxLocal(frame: Frame, register: number): Variable {
  const held = frame.registers[register];
  if (held instanceof Variable) return held;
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

/** The variable object for any named register of a frame. */
export function variableAt(interp: Interpreter, frame: Frame, register: number): Variable {
  const held = frame.registers[register];
  if (held instanceof Variable && held.attached) return held;
  return frame.code.isLocal(register) ? boxLocal(frame, register) : bindRegister(interp, frame, register);
}

/** The variable that a register's qualified name was last found to be, if that holds now and from `namespace`. */
export function lastBound(
  interp: Interpreter,
  code: Bytecode,
  register: number,
  namespace: Namespace,
): Variable | undefined {
  const known = code.lastBound[register];
  const holds = known?.variable.attached && known.epoch === interp.namespaceEpoch;
  return holds && (known.namespace === undefined || known.namespace === namespace) ? known.variable : undefined;
}

/** Looks up a register's name, and keeps the answer for as long as it must stay right. */
function bindRegister(interp: Interpreter, frame: Frame, register: number): Variable {
  const { code, scope } = frame;
  const name = code.names[register];
  const local = scope.code.locals.get(name);
  if (local !== undefined) return (frame.registers[register] = boxLocal(scope, local));
  const extra = scope.extraLocals?.entries.get(name);
  if (extra !== undefined) return (frame.registers[register] = extra);
  const known = lastBound(interp, code, register, scope.namespace);
  if (known !== undefined) return (frame.registers[register] = known);
  const variable = lookupVariable(interp, scope, name);
  if (isQualified(name)) {
    // A namespace of the same relative name, nearer than the one found, could gain the variable at any time.
    const nearest = findNamespace(interp, scope.namespace, splitName(name)[0]);
    if (nearest !== undefined && nearest.variables !== variable.home) return variable;
    const namespace = name.startsWith('::') ? undefined : scope.namespace;
    code.lastBound[register] = { variable, namespace, epoch: interp.namespaceEpoch };
  } else if (!scope.hasLocals && variable.home !== scope.namespace.variables) {
    return variable;
  }
  return (frame.registers[register] = variable);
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
  for (const [name, variable] of frame.extraLocals?.entries ?? []) {
    if (variable.link === undefined ? variable.isDefined : links) names.push(name);
  }
  if (links) for (const name of frame.context?.declaredNames ?? []) if (!names.includes(name)) names.push(name);
  return names;
}

/** Whether what the register for `name` holds is the local itself, rather than the target of a link. */
export function isOwnLocal(frame: Frame, name: string, held: Variable): boolean {
  return held.home === frame && held.name === name;
}
