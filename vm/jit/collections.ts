/** Translating the instructions on lists, dicts and strings, and calls of pure functions. */
import type { Definition } from '../commands/definition.js';
import { Form, NONE, Op } from '../instructions.js';
import { itemAt, listCell } from '../values/access.js';
import { END, asIndex } from '../values/position.js';
import { LONG_ROPE, Rope, joinTexts } from '../values/rope.js';
import type { Value } from '../values/value.js';
import { type Builder, type Slot, Type } from './builder.js';
import { translateKernel } from './operators.js';
import { inForm } from './variables.js';

/** An expression for the position that an index stands for in `length` items; not a number, if that takes parsing. */
function positionOf(index: Slot, length: string): string {
  const known = index.constant === undefined ? undefined : asIndex(index.constant, END);
  if (known === undefined) return index.boxed;
  return known > END / 2 ? `${length} + ${known - END}` : `${known}`;
}

/** A test that sets `item` to an element of a value, if that is a parsed list and the index is plainly within it. */
function fetchesItem(builder: Builder, list: string, index: Slot, item: string): string {
  const [items, at] = [builder.scratch(), builder.scratch()];
  const inRange = `typeof (${at} = ${positionOf(index, `${items}.length`)}) === 'number' && ${at} >= 0 && ${at} < ${items}.length`;
  return `(${items} = ${list}.storage) !== undefined && ${inRange} && (${item} = ${items}[${at}], true)`;
}

function released(list: string, item: string): string {
  return `${list}.claim === undefined ? ${item} : release(${list}, ${item})`;
}

export function translateListIndex(builder: Builder): void {
  const whole = builder.boxed(builder.read(builder.operand(2), false));
  const index = builder.boxed(builder.read(builder.operand(3), false));
  const item = builder.scratch();
  builder.emit(
    `if (${fetchesItem(builder, whole.boxed, index, item)}) ${item} = ${released(whole.boxed, item)}; else {`,
  );
  if (builder.disown(whole) !== '') builder.emit(`if (!isOneIndex(${index.boxed})) ${builder.disown(whole)}`);
  const list = inForm(builder, whole, Form.List, `isOneIndex(${index.boxed})`);
  builder.emit(`${item} = listIndex(${list.boxed}, ${index.boxed}); }`);
  builder.assign({ type: Type.Value, boxed: item });
}

export function translateListLength(builder: Builder): void {
  const { boxed } = inForm(builder, builder.read(builder.operand(2), false), Form.List);
  builder.result(`${boxed}.storage?.length || listLength(${boxed})`, Type.Integer);
}

export function translateDictGet(builder: Builder): void {
  const dict = inForm(builder, builder.read(builder.operand(2), false), Form.Dict);
  builder.result(`dictGet(${dict.boxed}, ${builder.value(builder.operand(3), false)})`);
}

export function translateTextLength(builder: Builder): void {
  const text = builder.value(builder.operand(2), false);
  builder.result(`typeof ${text} === 'string' ? ${text}.length : textLength(${text})`, Type.Integer);
}

export function translateTextIndex(builder: Builder): void {
  const { boxed: text, register } = builder.boxed(builder.read(builder.operand(2), false));
  const index = builder.boxed(builder.read(builder.operand(3), false));
  if (register !== undefined) builder.emit(`if (typeof ${text} === 'object') ${text} = flatForm(${text});`);
  const at = builder.scratch();
  const isPlain = `typeof ${text} === 'string' && typeof (${at} = ${positionOf(index, `${text}.length`)}) === 'number' && ${at} >= 0 && ${at} < ${text}.length`;
  builder.result(`${isPlain} ? ${text}[${at}] : stringIndex(${text}, ${index.boxed})`, Type.Text);
}

/** An expression for the element at a position of the list in an operand, which is undefined past the end. */
function elementAt(builder: Builder, list: number, at: string): string {
  const [value, items] = [builder.value(list, false), builder.scratch()];
  const isStored = `(${items} = ${value}.storage) !== undefined && ${at} < ${items}.length`;
  return `(${isStored} ? ${items}[${at}] : ${builder.constant(itemAt)}(${value}, ${at}))`;
}

export function translateItem(builder: Builder): void {
  const at = builder.scratch(`${builder.value(builder.operand(3))} + ${builder.operand(4)}`);
  builder.result(`${elementAt(builder, builder.operand(2), at)} ?? ''`);
}

export function translateNext(builder: Builder): void {
  const cursor = builder.operand(3);
  const at = builder.scratch(`r${cursor} | 0`);
  const item = builder.scratch(elementAt(builder, builder.operand(2), at));
  builder.emit(`if (${item} === undefined) ${builder.jump(builder.operand(4))}`);
  builder.set(cursor, { type: Type.Integer, boxed: `${at} + 1` });
  builder.result(item);
}

export function translateMakeList(builder: Builder): void {
  const items = builder.operandList(2).map((operand) => builder.value(operand));
  builder.result(`new List([${items.join(', ')}])`);
}

function joinAll(...parts: Value[]): Value {
  return parts.reduce(joinTexts);
}

export function translateConcatenate(builder: Builder): void {
  const slots = builder.operandList(2).map((operand) => builder.boxed(builder.read(operand, true)));
  const parts = slots.map((slot) => slot.boxed);
  const isNeverEmpty = (slot: Slot): boolean => slot.type === Type.Integer || (slot.constant ?? '') !== '';
  if (!slots.some(isNeverEmpty)) return builder.result(parts.reduce((left, right) => `joinParts(${left}, ${right})`));
  const joined = slots.map((slot) => builder.textOf(slot)).join(' + ');
  const unknown = slots.filter((slot) => slot.type & Type.Value && slot.constant === undefined);
  if (unknown.length === 0) return builder.result(joined, Type.Text);
  const text = builder.scratch();
  const isPlain = unknown.map(({ boxed }) => `!(${boxed} instanceof ${builder.constant(Rope)})`).join(' && ');
  const general = `${builder.constant(joinAll)}(${parts.join(', ')})`;
  builder.result(`${isPlain} && (${text} = ${joined}).length < ${LONG_ROPE} ? ${text} : ${general}`);
}

export function translateJoin(builder: Builder): void {
  const parts = [builder.operand(3), builder.operand(4)]
    .filter((operand) => operand !== NONE)
    .map((operand) => builder.value(operand));
  builder.result(
    `${builder.constant(builder.attachment(2))}.${parts.length === 1 ? 'joinOne' : 'joinTwo'}(${parts.join(', ')})`,
    Type.Text,
  );
}

export function translateUnpack(builder: Builder): void {
  const register = builder.operand(1);
  const boxed = builder.scratch(`r${builder.operand(2)}[${builder.operand(3)}]`);
  const types = builder.types as Uint8Array;
  const before = types[register];
  builder.emit(`if (${boxed} !== undefined) {`);
  builder.assign({ type: Type.Value, boxed });
  builder.emit('}');
  // The command's own result is always there.
  if (builder.operand(3) > 0) types[register] |= before;
}

/** The arguments for a definition's function, from an expression for each argument of the command. */
export function argumentList(definition: Definition, args: readonly string[]): string {
  const bound = Array.from(definition.signature.bind(args, 0));
  return bound.map((arg) => (Array.isArray(arg) ? `[${arg.join(', ')}]` : (arg ?? 'undefined'))).join(', ');
}

/** `Apply` or `Inspect`. */
export function translateApply(builder: Builder, op: Op): void {
  const definition = builder.attachment<Definition>(2);
  const slots = builder.operandList(3).map((operand) => builder.read(operand, op === Op.Apply));
  const call = (args: string[]): string => `${builder.constant(definition.pure)}(${argumentList(definition, args)})`;
  if (definition.kernel !== undefined) return translateKernel(builder, definition.kernel, slots, call);
  const values = slots.map((slot) => builder.boxed(slot));
  const general = call(values.map((value) => value.boxed));
  if (definition.isFresh) return builder.assign({ type: Type.Value, boxed: builder.scratch(general) }, true);
  if ((definition.pure as unknown) !== listCell) return builder.result(general);
  const [row, item] = [builder.scratch(), builder.scratch()];
  const found = `${fetchesItem(builder, values[0].boxed, values[1], row)} && ${fetchesItem(builder, row, values[2], item)}`;
  builder.result(`${found} ? (${released(row, item)}) : ${general}`);
}
