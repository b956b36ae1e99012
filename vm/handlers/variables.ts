/** The instructions on variables. */
import type { Frame } from '../frame.js';
import { Form, NONE, Seen } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import { contentInForm, contentOf, noteSeen, peek, peekInForm, take, takeAll } from '../operands.js';
import { List } from '../values/list.js';
import { INCR, LAPPEND, type Update, increment } from '../values/updates.js';
import { type Value, toText } from '../values/value.js';
import type { Borrowing } from '../variables/borrowing.js';
import { declareLocal, declaredAt, linkRegister, scopeAt, targetAt } from '../variables/links.js';
import { variableAt } from '../variables/lookup.js';
import type { NameSite } from '../variables/name.js';
import {
  exists,
  missingError,
  plainHolder,
  readHolder,
  tryUnset,
  updatePlain,
  updateValue,
  writableElement,
  writeValue,
} from '../variables/operations.js';
import { Variable } from '../variables/variable.js';
import type { Handler } from './index.js';

/** A variable that is computed has been looked up by `Refer`, which left its name in the next register. */
function nameAt({ code: { names }, registers }: Frame, register: number): string {
  return register < names.length ? names[register] : (registers[register + 1] as string);
}

/** The key in an operand. `Refer` leaves its register empty for a name that has none. */
function keyAt(interp: Interpreter, frame: Frame, operand: number): string | undefined {
  if (operand === NONE) return undefined;
  const held = contentOf(frame, operand);
  if (typeof held === 'string') return held;
  return held === undefined && operand >= frame.code.names.length ? held : toText(peek(interp, frame, operand));
}

export const peekAt: Handler = (interp, frame, { a: operand, b: form }) => {
  if (form & (Form.List | Form.Dict)) return peekInForm(interp, frame, operand, form);
  return form === Form.Any ? peek(interp, frame, operand) : take(interp, frame, operand);
};

export const refer: Handler = (interp, frame, { d: first, constantA, b: given, c: keyOperand }) => {
  const site = constantA as NameSite;
  const text = peek(interp, frame, given);
  const key = keyAt(interp, frame, keyOperand);
  const name = key === undefined ? site.name(interp, text) : site.nameWithKey(interp, text, key);
  const { registers } = frame;
  registers[first] = name.inScope(interp, frame.scope);
  registers[first + 1] = name.text;
  registers[first + 2] = site.key;
  return undefined;
};

export const load: Handler = (interp, frame, { a: register, b: keyOperand, c: form }) => {
  const key = keyAt(interp, frame, keyOperand);
  const base = variableAt(interp, frame, register);
  const holder = plainHolder(base, key);
  if (holder !== undefined) return contentInForm(holder, form);
  const name = nameAt(frame, register);
  const error = missingError(base, name, key);
  return error === undefined ? contentInForm(readHolder(interp, base, name, key), form) : interp.raise(error);
};

export const store: Handler = (interp, frame, { a: register, b: keyOperand, c: operand }) => {
  const key = keyAt(interp, frame, keyOperand);
  const value = take(interp, frame, operand);
  if (key === undefined && !(frame.registers[register] instanceof Variable)) return (frame.registers[register] = value);
  const base = variableAt(interp, frame, register);
  const holder = key === undefined ? plainHolder(base, key) : writableElement(base, key);
  if (holder === undefined) return writeValue(interp, base, nameAt(frame, register), key, value);
  holder.owned = false;
  return (holder.value = value);
};

export const incrementVariable: Handler = (interp, frame, { a: register, b: keyOperand, c: operand }) => {
  const key = keyAt(interp, frame, keyOperand);
  const amount = peek(interp, frame, operand);
  const held = frame.registers[register];
  if (key === undefined && !(held instanceof Variable)) {
    const sum = (frame.registers[register] = increment((held as Value | undefined) ?? 0, amount));
    if (typeof amount !== 'number' || typeof sum !== 'number' || typeof held !== 'number')
      noteSeen(frame, 5, Seen.Anything);
    return sum;
  }
  const base = variableAt(interp, frame, register);
  const holder = plainHolder(base, key);
  const old = holder?.value;
  if (typeof old === 'number' && typeof amount === 'number' && Number.isSafeInteger(old + amount)) {
    return ((holder as Variable).value = old + amount);
  }
  return updateValue(interp, base, nameAt(frame, register), key, INCR, [amount], true);
};

export const update: Handler = (interp, frame, { d, a: register, b: keyOperand, c: attachment, values }) => {
  const key = keyAt(interp, frame, keyOperand);
  const how = frame.code.constants[~attachment] as Update;
  const operands = takeAll(interp, frame, values);
  const base = variableAt(interp, frame, register);
  const escapes = d !== NONE;
  const holder = plainHolder(base, key);
  if (holder === undefined) return updateValue(interp, base, nameAt(frame, register), key, how, operands, escapes);
  const list = holder.value;
  if (how !== LAPPEND || escapes || !holder.owned || operands.length > 1 || !(list instanceof List)) {
    return updatePlain(holder, how, operands, escapes);
  }
  list.push(operands[0]);
  return list;
};

export const variableExists: Handler = (interp, frame, { a: register, b: keyOperand }) => {
  const key = keyAt(interp, frame, keyOperand);
  const held = frame.registers[register];
  if (!(held instanceof Variable) && (key === undefined || held === undefined)) return held === undefined ? 0 : 1;
  return exists(interp, variableAt(interp, frame, register), nameAt(frame, register), key) ? 1 : 0;
};

export const unset: Handler = (interp, frame, { d: register, a: keyOperand, b: complains }) => {
  const key = keyAt(interp, frame, keyOperand);
  const held = frame.registers[register];
  if (key === undefined && !(held instanceof Variable) && (held !== undefined || complains === 0)) {
    frame.registers[register] = undefined;
  } else {
    const error = tryUnset(interp, variableAt(interp, frame, register), nameAt(frame, register), key, complains !== 0);
    if (error !== undefined) return interp.raise(error);
  }
  return undefined;
};

export const linkGlobal: Handler = (interp, frame, { d, constantA, b: name }) => {
  const site = constantA as NameSite;
  return void linkRegister(frame, d, targetAt(interp, interp.root, site, peek(interp, frame, name)));
};

export const declare: Handler = (interp, frame, { d, constantA, b: name }) => {
  const site = constantA as NameSite;
  return void linkRegister(frame, d, declaredAt(interp, frame.namespace, site, peek(interp, frame, name)));
};

export const declareComputed: Handler = (interp, frame, { d, a: name }) =>
  void declareLocal(interp, frame, frame.code.constants[~d] as NameSite, peek(interp, frame, name));

export const upvar: Handler = (interp, frame, { d, constantA, b: levelOperand, c: nameOperand }) => {
  const level = peek(interp, frame, levelOperand);
  const name = peek(interp, frame, nameOperand);
  const site = constantA as NameSite;
  return void linkRegister(frame, d, targetAt(interp, scopeAt(interp, frame, level), site, name));
};

export const borrow: Handler = (interp, frame, { d, a: name }) =>
  void (frame.code.constants[~d] as Borrowing).link(interp, frame, peek(interp, frame, name));
