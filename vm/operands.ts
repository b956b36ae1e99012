/** Reading and assigning registers in the general case, where one may be unset or hold a variable object. */
import { Completion } from './completion.js';
import type { Decoded } from './decoded.js';
import type { Frame, Register } from './frame.js';
import { Form } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import { arrayOfValues } from './values/arrays.js';
import { Dict, toDict } from './values/dict.js';
import { List, asList } from './values/list.js';
import type { Value } from './values/value.js';
import { variableAt } from './variables/lookup.js';
import { readHolder, writeValue } from './variables/operations.js';
import { Variable } from './variables/variable.js';

function holderOf(interp: Interpreter, frame: Frame, register: number): Variable {
  const variable = variableAt(interp, frame, register);
  return variable.value === undefined ? readHolder(interp, variable, frame.code.names[register], undefined) : variable;
}

/** Adds to the `Seen` flags that are there. */
export function noteSeen({ code, pc }: Frame, index: number, flags: number): void {
  code.instructions[pc + index] |= flags;
}

/** What an operand holds, which is not a value if it is an unset local or a variable object. */
export function contentOf(frame: Frame, operand: number): Register {
  return operand < 0 ? (frame.code.constants[~operand] as Value) : frame.registers[operand];
}

/** The value of an operand that is only looked at. Asking the code about a register is quicker than `instanceof`. */
export function peek(interp: Interpreter, frame: Frame, operand: number): Value {
  if (operand < 0) return frame.code.constants[~operand] as Value;
  const held = frame.registers[operand];
  return held === undefined || frame.code.boxed[operand]
    ? readVariable(interp, frame, operand, false)
    : (held as Value);
}

/** The value of an operand that may escape. */
export function take(interp: Interpreter, frame: Frame, operand: number): Value {
  if (operand < 0) return frame.code.constants[~operand] as Value;
  const held = frame.registers[operand];
  return held === undefined || frame.code.boxed[operand] ? readVariable(interp, frame, operand, true) : (held as Value);
}

export function readVariable(interp: Interpreter, frame: Frame, register: number, escapes: boolean): Value {
  const held = frame.registers[register];
  if (held !== undefined && !(held instanceof Variable)) return held as Value;
  const holder = held?.value === undefined ? holderOf(interp, frame, register) : held;
  if (escapes) holder.owned = false;
  return holder.value ?? (holder.content as Value);
}

export function takeAll(interp: Interpreter, frame: Frame, operands: readonly number[]): Value[] {
  const values = arrayOfValues(operands.length);
  for (let at = 0; at < operands.length; at++) values[at] = take(interp, frame, operands[at]);
  return values;
}

/** `contentOf` an instruction's `a` and its `b`. */
export function contentA(frame: Frame, { a, constantA }: Decoded): Register {
  return a < 0 ? (constantA as Value) : frame.registers[a];
}

export function contentB(frame: Frame, { b, constantB }: Decoded): Register {
  return b < 0 ? (constantB as Value) : frame.registers[b];
}

/** `peek` at them. A number or a constant is quicker so. */
export function peekA(interp: Interpreter, frame: Frame, { a, constantA }: Decoded): Value {
  const held = a < 0 ? constantA : frame.registers[a];
  return typeof held === 'number' || a < 0 ? (held as Value) : peekRegister(interp, frame, a, held as Register);
}

export function peekB(interp: Interpreter, frame: Frame, { b, constantB }: Decoded): Value {
  const held = b < 0 ? constantB : frame.registers[b];
  return typeof held === 'number' || b < 0 ? (held as Value) : peekRegister(interp, frame, b, held as Register);
}

function peekRegister(interp: Interpreter, frame: Frame, register: number, held: Register): Value {
  if (held !== undefined && !frame.code.boxed[register]) return held as Value;
  return (held instanceof Variable ? held.value : undefined) ?? readVariable(interp, frame, register, false);
}

/** The value, parsed if it is text and the form asks for a collection. */
export function inForm(value: Value, form: Form): Value {
  if (typeof value === 'number' || value instanceof List || value instanceof Dict) return value;
  return form & Form.List ? asList(value) : form & Form.Dict ? toDict(value) : value;
}

/** The value of a variable in a form, which the variable then keeps. */
export function contentInForm(holder: Variable, form: Form): Value {
  const value = holder.value ?? (holder.content as Value);
  const formed = form & (Form.List | Form.Dict) ? inForm(value, form) : value;
  if (formed !== value) holder.content = formed;
  if (form & Form.Shared) holder.owned = false;
  return formed;
}

export function peekInForm(interp: Interpreter, frame: Frame, operand: number, form: Form): Value {
  if (operand < 0) return inForm(frame.code.constants[~operand] as Value, form);
  const held = frame.registers[operand];
  if (held instanceof List) return held;
  if (held instanceof Variable && held.value !== undefined) return contentInForm(held, form);
  if (held === undefined || held instanceof Variable) return contentInForm(holderOf(interp, frame, operand), form);
  return (frame.registers[operand] = inForm(held as Value, form));
}

export function assign(interp: Interpreter, frame: Frame, register: number, value: Value): void {
  const held = frame.registers[register];
  // A temporary may still have the variable that `Refer` put there.
  if (!frame.code.boxed[register] || !(held instanceof Variable)) {
    frame.registers[register] = value;
  } else if (held.value !== undefined) {
    held.value = value;
    held.owned = false;
  } else if (held.isVacant) {
    held.value = value;
  } else {
    try {
      writeValue(interp, variableAt(interp, frame, register), frame.code.names[register], undefined, value);
    } catch (thrown) {
      if (thrown instanceof Completion) thrown.whileAssigning = true;
      throw thrown;
    }
  }
}
