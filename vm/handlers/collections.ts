/** The instructions on lists, dicts and strings, and those that call a built-in's function directly. */
import type { JumpTable } from '../bytecode.js';
import type { Definition, PureFunction } from '../commands/definition.js';
import type { Operation, Results } from '../commands/operation.js';
import type { Frame } from '../frame.js';
import { Form, NONE, Op } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import { announceSize } from '../limits.js';
import { contentOf, peek, peekInForm, take, takeAll, wordAt } from '../operands.js';
import { dictGet, listIndex, listLength, stringIndex } from '../values/access.js';
import { arrayOfValues } from '../values/arrays.js';
import type { Joiner } from '../values/joiner.js';
import { List, toList } from '../values/list.js';
import { textLength } from '../values/rope.js';
import { type Value, joinParts, toText } from '../values/value.js';
import { Variable } from '../variables/variable.js';
import type { Handler } from './index.js';

export const lengthOfList: Handler = (interp, frame, list) => listLength(peekInForm(interp, frame, list, Form.List));

/** Whether an index argument is certainly not an empty list. */
export function isOneIndex(index: unknown): boolean {
  return typeof index === 'number' || (typeof index === 'string' && index.charCodeAt(0) > 32);
}

/** With an empty index `lindex` gives its argument whole and unparsed, so the value then escapes. */
export const itemOfList: Handler = (interp, frame, whole, part) => {
  const held = contentOf(frame, part);
  const index = held instanceof Variable ? held.target.value : held;
  const list = peekInForm(interp, frame, whole, isOneIndex(index) ? Form.List : Form.Shared);
  const isPlain = typeof index === 'number' && list instanceof List && list.claim === undefined;
  if (isPlain && index >= 0 && index < list.storage.length) return list.storage[index];
  return listIndex(list, peek(interp, frame, part));
};

export const entryOfDict: Handler = (interp, frame, dict, key) =>
  dictGet(peekInForm(interp, frame, dict, Form.Dict), peek(interp, frame, key));

export const lengthOfText: Handler = (interp, frame, text) => textLength(peek(interp, frame, text));

export const characterOfText: Handler = (interp, frame, text, index) =>
  stringIndex(peek(interp, frame, text), peek(interp, frame, index));

export const item: Handler = (_interp, frame, list, index, offset) => {
  const items = toList(contentOf(frame, list) as Value);
  const at = (contentOf(frame, index) as number) + offset;
  return at < items.length ? items[at] : '';
};

export const nextItem: Handler = (_interp, { registers }, list, cursor) => {
  const items = toList(registers[list] as Value);
  const at = registers[cursor] as number;
  if (at >= items.length) return undefined;
  registers[cursor] = at + 1;
  return items[at];
};

export const unpack: Handler = (_interp, { registers }, results, at) => (registers[results] as unknown as Results)[at];

export const makeList: Handler = (interp, frame) => new List(takeAll(interp, frame, frame.pc + 2));

export const concatenation: Handler = (interp, frame, count, first) => {
  let joined = take(interp, frame, first);
  for (let at = 1; at < count; at++) joined = joinParts(joined, take(interp, frame, wordAt(frame, 3 + at)));
  if (typeof joined === 'string') announceSize(joined.length);
  return joined;
};

export const join: Handler = (interp, frame, cache, left, right) => {
  const joiner = frame.code.constants[~cache] as Joiner;
  const first = take(interp, frame, left);
  return right === NONE ? joiner.joinOne(first) : joiner.joinTwo(first, take(interp, frame, right));
};

/** One of the values of the instruction at hand. */
function argument(interp: Interpreter, frame: Frame, at: number, escapes: boolean): Value {
  const operand = wordAt(frame, 4 + at);
  return escapes ? take(interp, frame, operand) : peek(interp, frame, operand);
}

/** `Apply` or `Inspect`. */
export const apply: Handler = (interp, frame, attachment, count) => {
  const definition = frame.code.constants[~attachment] as Definition;
  const compute = definition.pure as PureFunction;
  const { signature } = definition;
  const escapes = wordAt(frame, 0) === Op.Apply;
  if (signature.isPositional && count <= 4) {
    return compute(
      count > 0 ? argument(interp, frame, 0, escapes) : undefined,
      count > 1 ? argument(interp, frame, 1, escapes) : undefined,
      count > 2 ? argument(interp, frame, 2, escapes) : undefined,
      count > 3 ? argument(interp, frame, 3, escapes) : undefined,
    );
  }
  const { restAt } = signature;
  const leading = restAt < 0 || restAt > 3 ? 0 : restAt;
  const a = leading > 0 ? argument(interp, frame, 0, escapes) : undefined;
  const b = leading > 1 ? argument(interp, frame, 1, escapes) : undefined;
  const c = leading > 2 ? argument(interp, frame, 2, escapes) : undefined;
  const rest = arrayOfValues(count - leading);
  for (let at = leading; at < count; at++) rest[at - leading] = argument(interp, frame, at, escapes);
  if (leading !== restAt) return definition.callPure(rest, 0);
  return leading === 0
    ? compute(rest)
    : leading === 1
      ? compute(a, rest)
      : leading === 2
        ? compute(a, b, rest)
        : compute(a, b, c, rest);
};

export const operate: Handler = (interp, frame, attachment, count) =>
  (frame.code.constants[~attachment] as Operation).run(
    interp,
    count > 0 ? argument(interp, frame, 0, true) : '',
    count > 1 ? argument(interp, frame, 1, true) : '',
    count > 2 ? argument(interp, frame, 2, true) : '',
    count > 3 ? argument(interp, frame, 3, true) : '',
  ) as Value;

/** Where a `Switch` goes. */
export const selection: Handler = (interp, frame, table) =>
  (frame.code.constants[~table] as JumpTable).get(toText(peek(interp, frame, wordAt(frame, 1))))?.pc ?? frame.pc + 3;
