/** The instructions on lists, dicts and strings, and those that call a built-in's function directly. */
import type { JumpTable } from '../bytecode.js';
import type { Definition, PureFunction } from '../commands/definition.js';
import type { Operation, Results } from '../commands/operation.js';
import type { Frame } from '../frame.js';
import { Form, NONE, Op } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import { announceSize } from '../limits.js';
import { contentOf, peek, peekA, peekInForm, readVariable, take, takeAll } from '../operands.js';
import { dictGet, itemAt, listIndex, listLength, stringIndex } from '../values/access.js';
import { arrayOfValues } from '../values/arrays.js';
import type { Joiner } from '../values/joiner.js';
import { List } from '../values/list.js';
import { isOneIndex } from '../values/position.js';
import { textLength } from '../values/rope.js';
import { type Value, joinParts, toText } from '../values/value.js';
import { Variable } from '../variables/variable.js';
import type { Handler } from './index.js';

export const lengthOfList: Handler = (interp, frame, { a: list }) =>
  listLength(peekInForm(interp, frame, list, Form.List));

/** With an empty index `lindex` gives its argument whole and unparsed, so the value then escapes. */
export const itemOfList: Handler = (interp, frame, { a: whole, b: part }) => {
  const held = contentOf(frame, part);
  const index = held instanceof Variable ? held.target.value : held;
  const list = peekInForm(interp, frame, whole, isOneIndex(index) ? Form.List : Form.Shared);
  const isPlain = typeof index === 'number' && list instanceof List && list.claim === undefined;
  if (isPlain && index >= 0 && index < list.storage.length) return list.storage[index];
  return listIndex(list, peek(interp, frame, part));
};

export const entryOfDict: Handler = (interp, frame, { a: dict, b: key }) =>
  dictGet(peekInForm(interp, frame, dict, Form.Dict), peek(interp, frame, key));

export const lengthOfText: Handler = (interp, frame, { a: text }) => textLength(peek(interp, frame, text));

export const characterOfText: Handler = (interp, frame, { a: text, b: index }) =>
  stringIndex(peek(interp, frame, text), peek(interp, frame, index));

export const item: Handler = (_interp, frame, { a: list, b: index, c: offset }) =>
  itemAt(contentOf(frame, list) as Value, (contentOf(frame, index) as number) + offset) ?? '';

export const nextItem: Handler = (_interp, { registers }, { a: list, b: cursor }) => {
  const at = registers[cursor] as number;
  const next = itemAt(registers[list] as Value, at);
  if (next !== undefined) registers[cursor] = at + 1;
  return next;
};

export const unpack: Handler = (_interp, { registers }, { a: results, b: at }) =>
  (registers[results] as unknown as Results)[at];

export const makeList: Handler = (interp, frame, { values }) => new List(takeAll(interp, frame, values));

export const concatenation: Handler = (interp, frame, { values }) => {
  let joined = take(interp, frame, values[0]);
  for (let at = 1; at < values.length; at++) joined = joinParts(joined, take(interp, frame, values[at]));
  if (typeof joined === 'string') announceSize(joined.length);
  return joined;
};

export const join: Handler = (interp, frame, { constantA, b: left, c: right }) => {
  const joiner = constantA as Joiner;
  const first = take(interp, frame, left);
  return right === NONE ? joiner.joinOne(first) : joiner.joinTwo(first, take(interp, frame, right));
};

function argument(interp: Interpreter, frame: Frame, operand: number, escapes: boolean): Value {
  if (operand < 0) return frame.code.constants[~operand] as Value;
  const held = frame.registers[operand];
  return held === undefined || frame.code.boxed[operand]
    ? readVariable(interp, frame, operand, escapes)
    : (held as Value);
}

/** `Apply` or `Inspect`. */
export const apply: Handler = (interp, frame, { op, constantA, b: count, values }) => {
  const definition = constantA as Definition;
  const compute = definition.pure as PureFunction;
  const { signature } = definition;
  const escapes = op === Op.Apply;
  if (signature.isPositional && count <= 4) {
    return compute(
      count > 0 ? argument(interp, frame, values[0], escapes) : undefined,
      count > 1 ? argument(interp, frame, values[1], escapes) : undefined,
      count > 2 ? argument(interp, frame, values[2], escapes) : undefined,
      count > 3 ? argument(interp, frame, values[3], escapes) : undefined,
    );
  }
  const { restAt } = signature;
  const leading = restAt < 0 || restAt > 3 ? 0 : restAt;
  const a = leading > 0 ? argument(interp, frame, values[0], escapes) : undefined;
  const b = leading > 1 ? argument(interp, frame, values[1], escapes) : undefined;
  const c = leading > 2 ? argument(interp, frame, values[2], escapes) : undefined;
  const rest = arrayOfValues(count - leading);
  for (let at = leading; at < count; at++) rest[at - leading] = argument(interp, frame, values[at], escapes);
  if (leading !== restAt) return definition.callPure(rest, 0);
  return leading === 0
    ? compute(rest)
    : leading === 1
      ? compute(a, rest)
      : leading === 2
        ? compute(a, b, rest)
        : compute(a, b, c, rest);
};

export const operate: Handler = (interp, frame, { constantA, b: count, values }) =>
  (constantA as Operation).run(
    interp,
    count > 0 ? argument(interp, frame, values[0], true) : '',
    count > 1 ? argument(interp, frame, values[1], true) : '',
    count > 2 ? argument(interp, frame, values[2], true) : '',
    count > 3 ? argument(interp, frame, values[3], true) : '',
  ) as Value;

/** `Switch` gives no result, having set where it then goes. */
export const selection: Handler = (interp, frame, decoded) => {
  const { code } = frame;
  const target = (code.constants[~code.instructions[decoded.pc + 2]] as JumpTable).get(
    toText(peekA(interp, frame, decoded)),
  );
  decoded.otherwise = target === undefined ? decoded.next : code.decodedAt(target.pc);
  return undefined;
};
