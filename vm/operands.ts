/** Reading and assigning registers in the general case, where one may be unset or hold a variable object. */
import { Completion } from './completion.js';
import type { Frame, Register } from './frame.js';
import { Form, NONE } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import { Dict, toDict } from './values/dict.js';
import { List, asList } from './values/list.js';
import { type Value, toText } from './values/value.js';
import { variableAt } from './variables/lookup.js';
import { readHolder, writeValue } from './variables/operations.js';
import { Variable } from './variables/variable.js';

function holderOf(interp: Interpreter, frame: Frame, register: number): Variable {
  return readHolder(interp, variableAt(interp, frame, register), frame.code.names[register], undefined);
}

/** Asking the code first is quicker than `instanceof`. */
function holdsVariable({ code }: Frame, register: number, held: Register): boolean {
  return code.boxed[register] === true && held instanceof Variable;
}

/** The value of an operand that is only looked at. */
export function peek(interp: Interpreter, frame: Frame, operand: number): Value {
  if (operand < 0) return frame.code.constants[~operand] as Value;
  const held = frame.registers[operand];
  if (held !== undefined && !holdsVariable(frame, operand, held)) return held as Value;
  return (held as Variable | undefined)?.value ?? (holderOf(interp, frame, operand).content as Value);
}

/** The value of an operand that may escape. */
export function take(interp: Interpreter, frame: Frame, operand: number): Value {
  if (operand < 0) return frame.code.constants[~operand] as Value;
  const held = frame.registers[operand];
  if (held !== undefined && !holdsVariable(frame, operand, held)) return held as Value;
  const holder =
    (held as Variable | undefined)?.value === undefined ? holderOf(interp, frame, operand) : (held as Variable);
  holder.owned = false;
  return holder.content as Value;
}

/** The values after the count at `at`. */
export function takeAll(interp: Interpreter, frame: Frame, at: number): Value[] {
  const { instructions } = frame.code;
  const count = instructions[at];
  if (count === 0) return [];
  // Literals are allocated at their size, and have the same form inside the engine as the JIT's.
  const first = take(interp, frame, instructions[at + 1]);
  if (count === 1) return [first];
  const second = take(interp, frame, instructions[at + 2]);
  if (count === 2) return [first, second];
  const values = [first, second, take(interp, frame, instructions[at + 3])];
  for (let index = 4; index <= count; index++) values.push(take(interp, frame, instructions[at + index]));
  return values;
}

export function keyOf(interp: Interpreter, frame: Frame, operand: number): string | undefined {
  return operand === NONE ? undefined : toText(peek(interp, frame, operand));
}

/** The value, parsed if it is text and the form asks for a collection. */
export function inForm(value: Value, form: Form): Value {
  if (typeof value === 'number' || value instanceof List || value instanceof Dict) return value;
  return form & Form.List ? asList(value) : form & Form.Dict ? toDict(value) : value;
}

/** The value of a variable in a form, which the variable then keeps. */
export function contentInForm(holder: Variable, form: Form): Value {
  const value = holder.content as Value;
  const formed = inForm(value, form);
  if (formed !== value) holder.content = formed;
  if (form & Form.Shared) holder.owned = false;
  return formed;
}

export function peekInForm(interp: Interpreter, frame: Frame, operand: number, form: Form): Value {
  if (operand < 0) return inForm(frame.code.constants[~operand] as Value, form);
  const held = frame.registers[operand];
  if (held instanceof Variable && held.value !== undefined) return contentInForm(held, form);
  if (held === undefined || held instanceof Variable) return contentInForm(holderOf(interp, frame, operand), form);
  return (frame.registers[operand] = inForm(held as Value, form));
}

export function assign(interp: Interpreter, frame: Frame, register: number, value: Value): void {
  const held = frame.registers[register];
  if (!(held instanceof Variable)) {
    frame.registers[register] = value;
  } else if (held.value !== undefined) {
    held.value = value;
    held.owned = false;
  } else {
    try {
      writeValue(interp, variableAt(interp, frame, register), frame.code.names[register], undefined, value);
    } catch (thrown) {
      if (thrown instanceof Completion) thrown.whileAssigning = true;
      throw thrown;
    }
  }
}
