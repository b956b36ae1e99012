/** From bytecode to the source of a JavaScript function. */
import type { Bytecode, JumpTable } from '../bytecode.js';
import { INSTRUCTIONS, NONE, Op } from '../instructions.js';
import type { Borrowing } from '../variables/borrowing.js';
import { Builder, type Target, Type } from './builder.js';
import { translateCall, translateCallList, translateEvaluate, translateOperate } from './calls.js';
import * as collections from './collections.js';
import { leaveInlined } from './inlining.js';
import { findLoops, layOut } from './layout.js';
import {
  translateBorrow,
  translateComputedDeclaration,
  translateNamespaceLink,
  translateRefer,
  translateUpvar,
} from './links.js';
import { functionName } from './log.js';
import { translateComparison, translateOperator, truthOf } from './operators.js';
import * as variables from './variables.js';

/** The places where a function can start, each with the types that its registers may have there. */
export type Entries = ReadonlyMap<number, Uint8Array>;

export interface Translation {
  readonly builder: Builder;
  readonly source: string;
}

export function typesAtStart({ template, names, parameters }: Bytecode): Uint8Array {
  const isSet = (register: number): boolean => register < parameters.length || register >= names.length;
  return Uint8Array.from(template.keys(), (register) => (isSet(register) ? Type.Value : Type.Unset));
}

/**
 * Marks the locals that instructions use as variable objects, even if no frame has got that far yet. Returns those
 * that can do without: if there is no frame, the scalars that are never links.
 */
function markCells({ code, frameless, prelinked = [] }: Target): Set<number> {
  const { instructions } = code;
  const needed = new Set(prelinked);
  for (let pc = 0; pc < code.length; pc = code.after(pc)) {
    const op: Op = instructions[pc];
    for (const register of op === Op.Borrow ? (code.constants[~instructions[pc + 1]] as Borrowing).registers : []) {
      needed.add(register);
      code.expectBoxed(register);
    }
    const at = pc + 1 + INSTRUCTIONS[op].operands.indexOf('n');
    if (at === pc || instructions[at] >= code.names.length) continue;
    const isLink = op === Op.Global || op === Op.Declare || op === Op.Upvar;
    if (isLink || instructions[at + 1] !== NONE) needed.add(instructions[at]);
    if (op === Op.Update || needed.has(instructions[at])) code.expectBoxed(instructions[at]);
  }
  return new Set(frameless ? [...code.locals.values()].filter((local) => code.boxed[local] && !needed.has(local)) : []);
}

/** Instructions from `start` up to `end`, which one function is made for. It has whole loops, or only their bodies. */
export interface Region {
  readonly start: number;
  readonly end: number;
}

/** Repeats the translation until the types at the heads of loops have stopped growing. */
export function translate(target: Target, entries: Entries, region: Region): Translation {
  const builder = new Builder(target, markCells(target), region);
  const loops = findLoops(target.code).filter((loop) => loop.start >= region.start && loop.end <= region.end);
  const starts = [...entries.keys()];
  for (const [pc, types] of entries) {
    builder.types = types.slice();
    builder.forgetCells();
    builder.join(pc, builder.types);
  }
  let statements: Map<number, string>;
  do statements = translatePass(builder);
  while (builder.widened);
  const body = layOut(statements, loops, builder.firstJumps, starts);
  return {
    builder,
    source: target.frameless ? framelessFunction(builder, entries, body) : framedFunction(builder, starts, body),
  };
}

export function translatePass(builder: Builder): Map<number, string> {
  const { code } = builder;
  const statements = new Map<number, string>();
  builder.types = undefined;
  builder.widened = false;
  for (let pc = builder.region.start; pc < code.length; pc = code.after(pc)) {
    if (builder.joins.has(pc)) {
      builder.pc = -1;
      builder.types = (builder.types === undefined ? builder.joins.get(pc) : builder.join(pc, builder.types))?.slice();
    }
    if (builder.types === undefined) continue;
    builder.begin(pc);
    if (pc >= builder.region.end) builder.end(builder.handOn(pc));
    else translateInstruction(builder, code.instructions[pc]);
    statements.set(pc, builder.text);
  }
  return statements;
}

function branch(builder: Builder, truth: string, sense: number, pc: number): void {
  builder.emit(`if (${sense === 0 ? '!' : ''}${truth}) ${builder.jump(pc)}`);
}

function translateSwitch(builder: Builder): void {
  const table = new Map([...builder.attachment<JumpTable>(2)].map(([key, { pc }]) => [key, pc]));
  const text = builder.textOf(builder.read(builder.operand(1), false));
  const cases = [...new Set(table.values())].map((pc) => `case ${pc}: ${builder.jump(pc)}`);
  builder.emit(`switch (${builder.constant(table)}.get(${text})) { ${cases.join(' ')} }`);
}

function translateLoop(builder: Builder): void {
  const head = builder.operand(1);
  // An exit saves every register, so the engine would otherwise carry the dead ones round the loop.
  const firstDead = builder.code.names.length + builder.operand(2);
  for (let register = firstDead; register < builder.code.template.length; register++)
    builder.set(register, builder.literal(0));
  if (builder.target.interp.polls) builder.emit(`if (--interp.fuel < 0) { pc = ${head}; break exit; }`);
  builder.end(head < builder.region.start ? builder.handOn(head) : builder.jump(head));
}

function translateReturn(builder: Builder): void {
  const slot = builder.read(builder.operand(1), true);
  if (builder.inlining !== undefined) leaveInlined(builder, builder.inlining, slot);
  else builder.end(`return ${builder.box(slot)};`);
}

function translateRaise(builder: Builder): void {
  if (builder.inlining !== undefined) return builder.end(builder.miss);
  const slot = builder.boxed(builder.read(builder.operand(2), true));
  builder.emit(`if (${slot.boxed} instanceof Completion) { interp.pending = ${slot.boxed}; break exit; }`);
  builder.assign(slot);
}

type Translator = (builder: Builder, op: Op) => void;

const TRANSLATORS: Partial<Record<Op, Translator>> = {
  [Op.Move]: (builder) => builder.assign(builder.read(builder.operand(2), true)),
  [Op.Peek]: (builder) =>
    builder.assign(variables.inForm(builder, builder.read(builder.operand(2), false), builder.operand(3))),
  [Op.Refer]: translateRefer,
  [Op.Load]: variables.translateLoad,
  [Op.Store]: variables.translateStore,
  [Op.Increment]: variables.translateIncrement,
  [Op.Update]: variables.translateUpdate,
  [Op.Exists]: variables.translateExists,
  [Op.Unset]: variables.translateUnset,
  [Op.Global]: translateNamespaceLink,
  [Op.Declare]: translateNamespaceLink,
  [Op.Upvar]: translateUpvar,
  [Op.DeclareComputed]: translateComputedDeclaration,
  [Op.Borrow]: translateBorrow,
  [Op.ListLength]: collections.translateListLength,
  [Op.ListIndex]: collections.translateListIndex,
  [Op.DictGet]: collections.translateDictGet,
  [Op.TextLength]: collections.translateTextLength,
  [Op.TextIndex]: collections.translateTextIndex,
  [Op.Item]: collections.translateItem,
  [Op.Next]: collections.translateNext,
  [Op.MakeList]: collections.translateMakeList,
  [Op.Concatenate]: collections.translateConcatenate,
  [Op.Join]: collections.translateJoin,
  [Op.Operate]: translateOperate,
  [Op.Unpack]: collections.translateUnpack,
  [Op.Apply]: collections.translateApply,
  [Op.Inspect]: collections.translateApply,
  [Op.Jump]: (builder) => builder.end(builder.jump(builder.operand(1))),
  [Op.Loop]: translateLoop,
  [Op.JumpTrue]: (builder) =>
    branch(builder, truthOf(builder, builder.read(builder.operand(1), false)), builder.operand(3), builder.operand(2)),
  [Op.Switch]: translateSwitch,
  [Op.Call]: translateCall,
  [Op.CallList]: translateCallList,
  [Op.Evaluate]: translateEvaluate,
  [Op.Yield]: (builder) => (
    builder.requireFrame('it yields'),
    builder.end(`yieldValue(interp, ${builder.value(builder.operand(2))}); break exit;`)
  ),
  [Op.Raise]: translateRaise,
  [Op.Options]: (builder) => builder.result(`optionsOfResult(interp, ${builder.value(builder.operand(2))})`),
  [Op.Return]: translateReturn,
};

function translateInstruction(builder: Builder, op: Op): void {
  const translator = TRANSLATORS[op];
  if (translator !== undefined) translator(builder, op);
  else if (op >= Op.JumpLess) branch(builder, translateComparison(builder, op), builder.operand(5), builder.operand(1));
  else if (op >= Op.Less) builder.result(`${translateComparison(builder, op)} ? 1 : 0`, Type.Integer);
  else translateOperator(builder, op);
}

function registersOf({ code }: Builder): number[] {
  return Array.from(code.template.keys());
}

/** The registers that a pattern finds in generated code. One region of a large body uses few of them. */
function registersIn(source: string, pattern: RegExp): number[] {
  return [...new Set([...new Set(source.match(pattern))].map((name) => Number(name.slice(1))))];
}

/** A register's content, for the frame. */
function contentOf(builder: Builder, register: number): string {
  return builder.box({
    type: builder.realRegisters.has(register) ? Type.Real | Type.Value : Type.Value,
    boxed: `r${register}`,
    real: `d${register}`,
  });
}

function declarations(builder: Builder, registers: readonly string[]): string {
  const scratches = Array.from({ length: builder.scratchCount }, (_item, index) => `t${index}`);
  const reals = [...builder.realRegisters].map((register) => `d${register} = NaN`);
  const flags = [...builder.owners].map((register) => `o${register} = false`);
  return `let ${['pc = 0', ...registers, ...reals, ...flags, ...scratches].join(', ')};`;
}

function guardedBody({ inlined }: Builder, body: string): string {
  const redo = inlined.size === 0 ? '' : '\nif (pc < 0) { pc = ~pc; abandonInlined(interp); }';
  return `exit: try {\n${body}} catch (thrown) { interp.pending = toCompletion(thrown); }${redo}`;
}

/** Statements that check a local against its types at an entry, and put it in the form that those imply. */
function admit(builder: Builder, register: number, types: Type): string {
  const local = `r${register}`;
  if (types & Type.Value) return types & Type.Unset ? '' : `if (${local} === undefined) return undefined;`;
  const cases: string[] = [];
  if (types & Type.Integer) cases.push(`if (typeof ${local} === 'number') ${local} = +${local};`);
  if (types & Type.Text) cases.push(`if (typeof ${local} === 'string') ;`);
  if (types & Type.Unset) cases.push(`if (${local} === undefined) ;`);
  if (types & Type.Real) {
    builder.realRegisters.add(register);
    cases.push(`if (${local}?.constructor === Double) { d${register} = ${local}.value; ${local} = null; }`);
  }
  return [...cases, 'return undefined;'].join(' else ');
}

/** At the start of a body, only the parameters and the locals that a method's caller links have anything in them. */
function contentAtEntry(builder: Builder, register: number, entries: readonly number[]): string {
  const { code } = builder;
  const isBlank = entries.every((pc) => pc === 0) && register >= code.parameters.length && code.kind === 'procedure';
  if (!builder.isCell(register)) return isBlank ? 'undefined' : `R[${register}]`;
  if (isBlank) return code.prelinked ? `R[${register}] ?? UNBOUND` : 'UNBOUND';
  return code.isLocal(register) ? `enterCell(f, ${register})` : `R[${register}]`;
}

/**
 * `(frame) => result`, which goes on from the frame's pc. It gives null if it has left the frame to the driver, and
 * undefined if it cannot start there.
 */
function framedFunction(builder: Builder, entries: readonly number[], body: string): string {
  const registers = registersIn(body, /\b[rd]\d+\b/g).filter((register) => register < builder.code.template.length);
  const changed = registersIn(body, /\br\d+(?= = )/g).filter((register) => registers.includes(register));
  const isLocal = (register: number): boolean => builder.isNamed(register) && !builder.isCell(register);
  const locals = registers.filter(isLocal);
  const temporaries = changed.filter((register) => !builder.isNamed(register));
  const cases = entries.map((pc) => {
    const types = builder.joins.get(pc) as Uint8Array;
    // At the start, only parameters are set.
    const checked =
      pc === 0 ? locals.filter((register) => (types[register] & (Type.Unset | Type.Value)) === 0) : locals;
    return `case ${pc}: ${checked.map((register) => admit(builder, register, types[register])).join(' ')} break;`;
  });
  const loads = registers.map((register) => `r${register} = ${contentAtEntry(builder, register, entries)}`);
  const store = (register: number): string => `R[${register}] = ${contentOf(builder, register)};`;
  return `function ${functionName(builder.target.name)}(f) {
const R = f.registers, home = interp.coroutine${builder.usesRoom ? ', room = roomAbove(interp, f)' : ''};
let entry = f.pc;
${declarations(builder, loads)}
switch (entry) { ${cases.join('\n')} default: return undefined; }
f.disturbed = false;
${guardedBody(builder, body)}
f.pc = pc;
if (!f.disturbed) { ${changed.filter(isLocal).map(store).join(' ')} }
${temporaries.map(store).join(' ')}
return null; }`;
}

/** See `FramelessEntry.run`. */
function framelessFunction(builder: Builder, entries: Entries, body: string): string {
  const registers = registersOf(builder);
  const types = entries.get(0) as Uint8Array;
  const parameters = registers.filter((register) => builder.isNamed(register) && types[register] === Type.Value);
  const initial = (register: number): string => {
    const linked = builder.target.prelinked?.indexOf(register) ?? -1;
    if (linked >= 0) return `context.linked(${linked})`;
    if (!builder.isCell(register)) return parameters.includes(register) ? `a${register}` : 'undefined';
    return parameters.includes(register) ? `filledCell(interp, ${builder.nameOf(register)}, a${register})` : 'UNBOUND';
  };
  const polls = builder.target.interp.polls ? ' || --interp.fuel < 0' : '';
  const start = declarations(
    builder,
    registers.map((register) => `r${register} = ${initial(register)}`),
  );
  return `function ${functionName(builder.target.name)}(${['room', 'context', ...parameters.map((register) => `a${register}`)].join(', ')}) {
if (room <= 0 || (unit.epoch !== bindings.epoch && !unit.revalidate())${polls}) return undefined;
${start}
${guardedBody(builder, body)}
return leaveFrameless(unit, context, pc, [${registers.map((register) => contentOf(builder, register)).join(', ')}]); }`;
}
