/**
 * The state of one translation, and the moves that every instruction is made of.
 *
 * Register n becomes the variable `rn`. While that is null, the register holds the unboxed double in `dn`. A register
 * that may ever hold a variable object is a cell: `rn` is then always one, `UNBOUND` at first. Without a frame, nothing
 * else can reach a scalar local, so it needs no object to be updated in place: `on` says whether it owns its value.
 */
import type { Bytecode } from '../bytecode.js';
import type { Binding } from '../commands/bindings.js';
import { NONE } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import type { Namespace } from '../namespace.js';
import type { Procedure } from '../procedure.js';
import { canonical } from '../values/interning.js';
import type { Value } from '../values/value.js';
import type { Region } from './translate.js';

/** What a register may hold, as a set. */
export const enum Type {
  Unset = 1,
  Integer = 2,
  Real = 4,
  Text = 8,
  /** Any value in its ordinary form. */
  Value = 16,
  /** Not a type: the frame's copy of the register may be out of date. */
  Dirty = 32,
}

/** A value that an instruction has read or made. Its expressions are variables or constants, and can be repeated. */
export interface Slot {
  readonly type: Type;
  readonly boxed: string;
  /** The double, where `type` includes `Real`. */
  readonly real?: string;
  readonly constant?: Value;
  /** The register that it is still in, unless that is a cell. */
  readonly register?: number;
  /** The variable object that it was read from. */
  readonly holder?: string;
}

export interface Target {
  readonly interp: Interpreter;
  /** What logs and profiles call the body. */
  readonly name: string;
  readonly procedure: Procedure | undefined;
  readonly code: Bytecode;
  readonly namespace: Namespace;
  /** Whether the function runs without a frame. */
  readonly frameless: boolean;
  /** On a frameless method: the registers that its `DirectCall`, `context`, links. */
  readonly prelinked?: readonly number[];
  /** Whether it may assume that what the VM has seen so far is all that will happen. */
  readonly speculates: boolean;
  /** Whether it may assume the namespace, and so the meanings of the commands that it calls. */
  readonly binds: boolean;
}

/** Thrown when a body cannot be translated as was asked. */
export class Refusal {
  constructor(
    readonly pc: number,
    readonly reason: string,
  ) {}
}

/** For a body that is translated in place of its call: the caller's translation, and where the result goes. */
export interface Inlining {
  readonly builder: Builder;
  readonly result: { type: Type; readonly boxed: string; readonly real: string };
}

export class Builder {
  /** The types at this point; undefined where it cannot be reached. */
  types: Uint8Array | undefined = undefined;
  pc = 0;
  /** The statements of the instruction at hand. */
  text = '';
  /** What generated code calls `k0`, `k1`...: this is the only way in which anything from a script reaches it. */
  readonly constants: unknown[] = [];
  readonly assumptions = new Set<Binding>();
  readonly realRegisters = new Set<number>();
  scratchCount = 0;
  /** Whether a function with a frame makes calls without one, and so needs `room`. */
  usesRoom = false;
  /** The types at each jump target, and whether this pass has widened any that it had already used. */
  readonly joins = new Map<number, Uint8Array>();
  widened = false;
  readonly firstJumps = new Map<number, number>();
  /** The procs whose bodies it has in line. During one, `pc` is the complement of the call's. */
  readonly inlined = new Set<string>();
  /** Whether it has assumed the meaning of a name that depends on the namespace. */
  bindsRelativeNames = false;
  private scratchUsed = 0;
  private readonly constantNames = new Map<unknown, string>();

  /** @param owners The registers that have an `on`. */
  constructor(
    readonly target: Target,
    readonly owners: ReadonlySet<number>,
    readonly region: Region,
    readonly inlining?: Inlining,
  ) {}

  /** Keeps the labels of an inlined body apart from those around it. */
  get labels(): string {
    return this.inlining === undefined ? '' : 'i';
  }

  get code(): Bytecode {
    return this.target.code;
  }

  /** An expression for the namespace that it runs in. */
  get namespace(): string {
    const { frameless, prelinked, namespace } = this.target;
    return !frameless ? 'f.namespace' : prelinked ? 'context.namespace' : this.constant(namespace);
  }

  /** The word `index` places after the opcode. */
  operand(index: number): number {
    return this.code.instructions[this.pc + index];
  }

  /** The operands after the count at `index`. */
  operandList(index: number): number[] {
    return this.code.instructions.slice(this.pc + index + 1, this.pc + index + 1 + this.operand(index));
  }

  attachment<Item>(index: number): Item {
    return this.code.constants[~this.operand(index)] as Item;
  }

  begin(pc: number): void {
    this.pc = pc;
    this.scratchUsed = this.inlining?.builder.scratchUsed ?? 0;
    this.text = this.inlining === undefined ? `pc = ${pc}; ` : '';
  }

  emit(statements: string): void {
    this.text += `${statements}\n`;
  }

  constant(item: unknown): string {
    if (item === undefined || (typeof item === 'number' && Number.isSafeInteger(item))) return `(${item})`;
    if (this.inlining !== undefined) return this.inlining.builder.constant(item);
    let name = this.constantNames.get(item);
    if (name === undefined)
      this.constantNames.set(
        item,
        (name = `k${this.constants.push(typeof item === 'string' ? canonical(item) : item) - 1}`),
      );
    return name;
  }

  /** A variable that is free until the next instruction; set to `value`, if that is given. */
  scratch(value?: string): string {
    const declarer = this.inlining?.builder ?? this;
    declarer.scratchCount = Math.max(declarer.scratchCount, ++this.scratchUsed);
    const name = `t${this.scratchUsed - 1}`;
    if (value !== undefined) this.emit(`${name} = ${value};`);
    return name;
  }

  // Leaving for the VM, which then runs the instruction at hand: so only before that has had any effect.
  // Each starts with a property access, so that the engine leaves it out of optimised code until it has once run.
  // With the exits in, their values had to be boxed in the loop, and integer loops took twice as long.

  /** For what is rare, but no surprise. */
  get exit(): string {
    if (this.inlining !== undefined) return this.miss;
    return this.target.interp.jitObserver?.log === undefined
      ? '{ interp.bailedOut = true; break exit; }'
      : '{ unit.leave(pc); break exit; }';
  }

  /** For a failed speculation. Enough of them have the code translated again. */
  get miss(): string {
    const inner = this.inlining === undefined ? '' : `, ${this.constant(this.code)}, ${this.pc}`;
    return `{ unit.miss(${(this.inlining?.builder ?? this).pc}${inner}); break exit; }`;
  }

  /** For a pc outside the region, which another function may have. */
  handOn(pc: number): string {
    return `{ pc = ${pc}; interp.bailedOut = false; break exit; }`;
  }

  /** Ends the path at hand with a statement. */
  end(statement: string): void {
    this.emit(statement);
    this.types = undefined;
  }

  /** The statement that goes to a pc, with the types as they are now. */
  jump(pc: number): string {
    this.join(pc, this.types as Uint8Array);
    if (pc <= this.pc) return `continue L${pc};`;
    this.firstJumps.set(pc, Math.min(this.firstJumps.get(pc) ?? this.pc, this.pc));
    return `break B${this.labels}${pc};`;
  }

  join(pc: number, types: Uint8Array): Uint8Array {
    const known = this.joins.get(pc) ?? new Uint8Array(types.length);
    this.widened ||=
      pc <= this.pc && (!this.joins.has(pc) || types.some((type, register) => (type & ~known[register]) !== 0));
    types.forEach((type, register) => (known[register] |= type));
    this.joins.set(pc, known);
    return known;
  }

  // Registers.

  isNamed(register: number): boolean {
    return register < this.code.names.length;
  }

  isCell(register: number): boolean {
    return this.code.boxed[register] && !this.owners.has(register);
  }

  /** Whether a cell is known to be an untraced scalar with a value. The type of any other includes `Unset`. */
  isPlain(register: number): boolean {
    return this.typeOf(register) === Type.Value;
  }

  /** Call after anything that may unset, trace or relink a variable. */
  forgetCells(): void {
    for (let register = 0; this.isNamed(register); register++) {
      if (this.isCell(register)) this.narrow(register, Type.Unset);
    }
  }

  typeOf(register: number): Type {
    return (this.types as Uint8Array)[register] & ~Type.Dirty;
  }

  /** Records what a guard has shown. */
  narrow(register: number | undefined, type: Type): void {
    const types = this.types as Uint8Array;
    if (register !== undefined) types[register] = (types[register] & Type.Dirty) | type;
  }

  nameOf(register: number): string {
    return this.constant(this.code.names[register]);
  }

  /** An expression that looks a cell's variable up again, and keeps it. It gives `UNBOUND` if only the VM can. */
  rebind(register: number): string {
    const { code } = this;
    const cell = `r${register}`;
    if (!code.isLocal(register)) {
      const name = code.lookup(register);
      const found = name.isQualified
        ? `qualifiedCell(interp, ${this.namespace}, ${this.constant(name)})`
        : `scopeCell(interp, f, ${this.constant(name)})`;
      return `(${cell} = ${found})`;
    }
    return this.target.frameless
      ? `(${cell} = ownCell(interp, ${cell}, ${this.nameOf(register)}))`
      : `(${cell} = localCell(f, ${register}))`;
  }

  /** A register that is not a cell, as it is: perhaps unset. */
  slotOf(register: number): Slot {
    if (this.typeOf(register) & Type.Real) this.realRegisters.add(register);
    return { type: this.typeOf(register), boxed: `r${register}`, real: `d${register}`, register };
  }

  /** Reads an operand. If it `escapes`, its variable no longer owns it. */
  read(operand: number, escapes: boolean): Slot {
    if (operand < 0) return this.literal(this.code.constants[~operand] as Value);
    if (this.isCell(operand)) {
      const holder = `r${operand}`;
      const boxed = this.scratch(`${holder}.value`);
      if (!this.isPlain(operand)) {
        this.emit(
          `if (${boxed} === undefined && (${boxed} = ${this.rebind(operand)}.value) === undefined) ${this.exit}`,
        );
        this.narrow(operand, Type.Value);
      }
      if (escapes) this.emit(`${holder}.owned = false;`);
      return { type: Type.Value, boxed, holder };
    }
    if (this.typeOf(operand) & Type.Unset) {
      this.emit(`if (r${operand} === undefined) ${this.exit}`);
      this.narrow(operand, this.typeOf(operand) & ~Type.Unset || Type.Value);
    }
    if (escapes) this.text += this.disown(this.slotOf(operand));
    return this.slotOf(operand);
  }

  /** The statement by which the variable that a slot was read from no longer owns its value. It may be empty. */
  disown({ holder, register = NONE }: Slot): string {
    return holder !== undefined ? `${holder}.owned = false;` : this.owners.has(register) ? `o${register} = false;` : '';
  }

  literal(constant: Value): Slot {
    const type = typeof constant === 'number' ? Type.Integer : typeof constant === 'string' ? Type.Text : Type.Value;
    return { type, boxed: this.constant(constant), constant };
  }

  /** An expression for a slot as an ordinary value. It may allocate, so use it once. */
  box({ type, boxed, real }: Slot): string {
    if (type === Type.Real) return `new Double(${real})`;
    return type & Type.Real ? `(${boxed} === null ? new Double(${real}) : ${boxed})` : boxed;
  }

  /** The same slot, certainly boxed. */
  boxed(slot: Slot): Slot {
    return slot.type & Type.Real ? { type: Type.Value, boxed: this.scratch(this.box(slot)) } : slot;
  }

  /** A variable or constant that holds an operand as an ordinary value. */
  value(operand: number, escapes = true): string {
    return this.boxed(this.read(operand, escapes)).boxed;
  }

  /** An expression for the text of a slot. */
  textOf(slot: Slot): string {
    if (slot.type === Type.Text) return slot.boxed;
    if (slot.type === Type.Integer) return `('' + ${slot.boxed})`;
    const { boxed } = this.boxed(slot);
    return `(typeof ${boxed} === 'string' ? ${boxed} : typeof ${boxed} === 'number' ? '' + ${boxed} : ${boxed}.toString())`;
  }

  /** Makes the value of an expression the instruction's result. */
  result(expression: string, type = Type.Value): void {
    const slot =
      type === Type.Real
        ? { type, boxed: 'null', real: this.scratch(expression) }
        : { type, boxed: this.scratch(expression) };
    this.assign(slot);
  }

  /** Makes a slot the instruction's result. If the destination is traced, the VM finishes the assignment. */
  assign(slot: Slot, isFresh = false): void {
    const register = this.operand(1);
    if (register === NONE) return;
    if (!this.isCell(register)) return this.set(register, slot, `${isFresh}`);
    const cell = `r${register}`;
    const { boxed } = this.boxed(slot);
    if (!this.isPlain(register)) {
      const isReady = `${cell}.value !== undefined || prepare(${this.rebind(register)})`;
      this.emit(`if (!(${isReady})) { interp.pending = ${boxed}; ${this.exit} }`);
      this.narrow(register, Type.Value);
    }
    this.emit(`${cell}.value = ${boxed}; ${cell}.owned = ${isFresh};`);
  }

  /** Writes a register that is not a cell. */
  set(register: number, { type, boxed, real }: Slot, isOwned = 'false'): void {
    if (this.owners.has(register)) this.emit(`o${register} = ${isOwned};`);
    if (type & Type.Real) {
      this.realRegisters.add(register);
      this.emit(`d${register} = ${real};`);
    }
    this.emit(`r${register} = ${type === Type.Real ? 'null' : boxed};`);
    (this.types as Uint8Array)[register] = type | Type.Dirty;
  }

  requireFrame(reason: string): void {
    if (this.target.frameless) throw new Refusal(this.pc, reason);
  }

  /** Reads the locals that are not cells from the frame again, after an operation that may have written them there. */
  reload(): void {
    for (const register of this.code.locals.values()) {
      if (this.isCell(register)) continue;
      this.emit(`r${register} = R[${register}];`);
      (this.types as Uint8Array)[register] = Type.Value | Type.Unset;
    }
  }

  /** Emits statements that may be skipped, so that nothing is known from them afterwards. */
  onOnePath(emit: () => void): void {
    const before = this.types?.slice();
    emit();
    this.types = before;
  }

  /** Brings the frame up to date for a command, which may look at its pc and its locals. */
  publish(reason: string): void {
    this.requireFrame(reason);
    const types = this.types as Uint8Array;
    for (let register = 0; this.isNamed(register); register++) {
      if (types[register] & Type.Dirty) this.text += `R[${register}] = ${this.box(this.slotOf(register))}; `;
      types[register] &= ~Type.Dirty;
    }
    this.emit(`f.pc = ${this.pc};`);
    this.forgetCells();
  }
}
