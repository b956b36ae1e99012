/** Instructions in full, for when the dispatch loop's fast path does not apply. Each reads its operands at `pc`. */
import type { CallSite } from './bytecode.js';
import type { Command } from './commands/command.js';
import type { Definition, PureFunction } from './commands/definition.js';
import { Completion } from './completion.js';
import type { Frame } from './frame.js';
import { Form, INSTRUCTIONS, NONE, Op, Seen } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import { announceSize } from './limits.js';
import { assign, contentInForm, keyOf, peek, peekInForm, take, takeAll } from './operands.js';
import type { CommandSite } from './sites.js';
import { Double } from './values/double.js';
import { asNumeric } from './values/number.js';
import { INCR, type Update, increment } from './values/updates.js';
import { type Value, toText } from './values/value.js';
import { declareVariable, linkRegister, linkTarget, scopeAt } from './variables/links.js';
import { variableAt } from './variables/lookup.js';
import { exists, plainHolder, readHolder, unsetValue, updateValue, writeValue } from './variables/operations.js';
import { Variable } from './variables/variable.js';

/** The `Seen` flags for a left operand; shifted once, those for a right one. */
function seen(value: Value): number {
  if (typeof value === 'number' || typeof value === 'bigint') return 0;
  return value instanceof Double ? Seen.LeftDouble : Seen.LeftText;
}

function isWide(value: Value): boolean {
  const number = asNumeric(value);
  return typeof number !== 'number' || number >>> 0 !== number;
}

/** An operator, or the comparison of a fused branch. */
export function binary(interp: Interpreter, frame: Frame, pc: number, op: Op): Value {
  const { instructions } = frame.code;
  const left = peek(interp, frame, instructions[pc + 2]);
  const right = peek(interp, frame, instructions[pc + 3]);
  const result = (INSTRUCTIONS[op].compute as (a: Value, b: Value) => Value)(left, right);
  const big = typeof left === 'bigint' || typeof right === 'bigint' || typeof result === 'bigint';
  let flags = seen(left) | (seen(right) << 1) | (big ? Seen.Anything : 0);
  // Text that gives a double holds one itself, unless the other operand explains it.
  if (result instanceof Double && (flags & (Seen.LeftDouble | Seen.RightDouble)) === 0) flags |= flags >> 2;
  if (op >= Op.ShiftRight && op <= Op.BitXor && (isWide(left) || isWide(right))) flags |= Seen.Wide;
  instructions[pc + 4] |= flags;
  return result;
}

export function unary(interp: Interpreter, frame: Frame, pc: number, op: Op): Value {
  const { instructions } = frame.code;
  const value = take(interp, frame, instructions[pc + 2]);
  instructions[pc + 3] |= typeof value === 'bigint' ? Seen.Anything : seen(value);
  return (INSTRUCTIONS[op].compute as (a: Value, b: Value) => Value)(value, '');
}

export function load(interp: Interpreter, frame: Frame, pc: number): Value {
  const { instructions, names } = frame.code;
  const register = instructions[pc + 2];
  const key = keyOf(interp, frame, instructions[pc + 3]);
  const array = variableAt(interp, frame, register);
  return contentInForm(
    plainHolder(array, key) ?? readHolder(interp, array, names[register], key),
    instructions[pc + 4],
  );
}

export function store(interp: Interpreter, frame: Frame, pc: number): Value {
  const { instructions, names } = frame.code;
  const register = instructions[pc + 2];
  const key = keyOf(interp, frame, instructions[pc + 3]);
  const value = take(interp, frame, instructions[pc + 4]);
  if (key === undefined && !(frame.registers[register] instanceof Variable)) return (frame.registers[register] = value);
  return writeValue(interp, variableAt(interp, frame, register), names[register], key, value);
}

export function incrementVariable(interp: Interpreter, frame: Frame, pc: number): Value {
  const { instructions, names } = frame.code;
  const register = instructions[pc + 2];
  const key = keyOf(interp, frame, instructions[pc + 3]);
  const amount = peek(interp, frame, instructions[pc + 4]);
  const held = frame.registers[register];
  const isBare = key === undefined && !(held instanceof Variable);
  const result = isBare
    ? (frame.registers[register] = increment((held as Value | undefined) ?? 0, amount))
    : updateValue(interp, variableAt(interp, frame, register), names[register], key, INCR, [amount], true);
  if (typeof amount !== 'number' || typeof result !== 'number' || (isBare && typeof held !== 'number')) {
    instructions[pc + 5] |= Seen.Anything;
  }
  return result;
}

export function update(interp: Interpreter, frame: Frame, pc: number): Value {
  const { instructions, names, constants } = frame.code;
  const register = instructions[pc + 2];
  const key = keyOf(interp, frame, instructions[pc + 3]);
  const operands = takeAll(interp, frame, pc + 5);
  const how = constants[~instructions[pc + 4]] as Update;
  const escapes = instructions[pc + 1] !== NONE;
  return updateValue(interp, variableAt(interp, frame, register), names[register], key, how, operands, escapes);
}

export function variableExists(interp: Interpreter, frame: Frame, pc: number): number {
  const { instructions, names } = frame.code;
  const register = instructions[pc + 2];
  const key = keyOf(interp, frame, instructions[pc + 3]);
  const held = frame.registers[register];
  if (key === undefined && !(held instanceof Variable)) return held === undefined ? 0 : 1;
  if (held instanceof Variable && plainHolder(held, key) !== undefined) return 1;
  return exists(interp, variableAt(interp, frame, register), names[register], key) ? 1 : 0;
}

export function unset(interp: Interpreter, frame: Frame, pc: number): void {
  const { instructions, names } = frame.code;
  const register = instructions[pc + 1];
  const key = keyOf(interp, frame, instructions[pc + 2]);
  const complain = instructions[pc + 3] !== 0;
  const held = frame.registers[register];
  if (key === undefined && !(held instanceof Variable) && (held !== undefined || !complain)) {
    frame.registers[register] = undefined;
  } else {
    unsetValue(interp, variableAt(interp, frame, register), names[register], key, complain);
  }
}

/** `Global`, `Declare` or `Upvar`. */
export function link(interp: Interpreter, frame: Frame, pc: number, op: Op): void {
  const { instructions } = frame.code;
  const first = peek(interp, frame, instructions[pc + 2]);
  let target: Variable;
  if (op === Op.Declare) target = declareVariable(interp, frame, toText(first));
  else if (op === Op.Global) {
    const name = toText(first);
    target = interp.global.variables.entries.get(name)?.target ?? linkTarget(interp, interp.root, name);
  } else {
    const name = toText(peek(interp, frame, instructions[pc + 3]));
    target = linkTarget(interp, scopeAt(frame, first), name);
  }
  linkRegister(frame, instructions[pc + 1], target);
}

/** The parts of a word. One that stands beside nothing but empty ones keeps its form, as `$l[set l {}]` needs. */
export function joinParts(left: Value, right: Value): Value {
  return right === '' ? left : left === '' ? right : toText(left) + toText(right);
}

function isComma({ code }: Frame, operand: number): boolean {
  return operand < 0 && code.constants[~operand] === ',';
}

export function concatenate(interp: Interpreter, frame: Frame, pc: number): Value {
  const { instructions } = frame.code;
  const end = pc + 3 + instructions[pc + 2];
  let joined = take(interp, frame, instructions[pc + 3]);
  if (typeof joined === 'number' && end === pc + 6 && isComma(frame, instructions[pc + 4])) {
    const right = take(interp, frame, instructions[pc + 5]);
    const isPair = typeof right === 'number' && (right | 0) === right && (joined | 0) === joined;
    return isPair ? interp.pairTexts.of(joined, right) : `${joined},${toText(right)}`;
  }
  for (let at = pc + 4; at < end; at++) joined = joinParts(joined, take(interp, frame, instructions[at]));
  if (typeof joined === 'string') announceSize(joined.length);
  return joined;
}

function read(interp: Interpreter, frame: Frame, op: Op, operand: number): Value {
  return op === Op.Apply ? take(interp, frame, operand) : peek(interp, frame, operand);
}

/** `Apply` or `Inspect`. */
export function apply(interp: Interpreter, frame: Frame, pc: number, op: Op): Value {
  const { instructions, constants } = frame.code;
  const definition = constants[~instructions[pc + 2]] as Definition;
  const count = instructions[pc + 3];
  if (count > 3 || !definition.signature.isPositional) {
    const values = new Array<Value>(count);
    for (let index = 0; index < count; index++) values[index] = read(interp, frame, op, instructions[pc + 4 + index]);
    return definition.callPure(values, 0);
  }
  return (definition.pure as PureFunction)(
    count > 0 ? read(interp, frame, op, instructions[pc + 4]) : undefined,
    count > 1 ? read(interp, frame, op, instructions[pc + 5]) : undefined,
    count > 2 ? read(interp, frame, op, instructions[pc + 6]) : undefined,
  );
}

/** `ListLength`, `ListIndex`, `DictGet`, `TextLength` or `TextIndex`. */
export function access(interp: Interpreter, frame: Frame, pc: number, op: Op): Value {
  const { instructions } = frame.code;
  const { operands, compute } = INSTRUCTIONS[op];
  const whole = instructions[pc + 2];
  const value =
    op === Op.ListIndex ? peekForIndexing(interp, frame, pc) : peekInForm(interp, frame, whole, formFor(op));
  const part = operands.length > 2 ? peek(interp, frame, instructions[pc + 3]) : '';
  return (compute as (a: Value, b: Value) => Value)(value, part);
}

function formFor(op: Op): Form {
  return op === Op.ListLength ? Form.List : op === Op.DictGet ? Form.Dict : Form.Any;
}

/** With an empty index `lindex` gives its argument whole and unparsed, so the value then escapes. */
function peekForIndexing(interp: Interpreter, frame: Frame, pc: number): Value {
  const { instructions, constants } = frame.code;
  const operand = instructions[pc + 3];
  const held = operand < 0 ? constants[~operand] : frame.registers[operand];
  const index = held instanceof Variable ? held.target.value : held;
  return peekInForm(interp, frame, instructions[pc + 2], isOneIndex(index) ? Form.List : Form.Shared);
}

/** Whether an index argument is certainly not an empty list. */
export function isOneIndex(index: unknown): boolean {
  return typeof index === 'number' || (typeof index === 'string' && index.charCodeAt(0) > 32);
}

/** The command for a call, by way of its site's cache. */
export function resolveCall(interp: Interpreter, frame: Frame, site: CallSite, name: Value): Command | undefined {
  const cached = site.binding;
  if (site.name === name && cached?.command !== undefined && cached.namespace === frame.namespace.resolver)
    return cached.command;
  site.name = name;
  site.binding = interp.bindings.bind(frame.namespace, toText(name));
  return site.binding?.command;
}

/** Evaluates the source of the command at `pc`, in place of instructions that may no longer be right. */
export function detour(interp: Interpreter, frame: Frame, site: CommandSite, script: Value): null {
  frame.pc = ~site.start;
  return interp.andThen(
    () => interp.evalScript(script),
    (result) => {
      if (result instanceof Completion) {
        result.errorLine += site.line - 1;
        result.logged = true;
        return interp.raise(result);
      }
      if (site.destination !== undefined && site.destination !== NONE) assign(interp, frame, site.destination, result);
      frame.pc = site.end;
      return null;
    },
  );
}
