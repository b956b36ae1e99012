import type { Bytecode } from '../vm/bytecode.js';
import type { Register } from '../vm/frame.js';
import { INSTRUCTIONS, NONE, Op } from '../vm/instructions.js';
import { thresholdOf } from '../vm/jit/thresholds.js';
import { isQualified } from '../vm/namespace.js';
import { CatchSite, CommandSite, type Site, type Target } from '../vm/sites.js';
import type { Value } from '../vm/values/value.js';
import { UNBOUND } from '../vm/variables/variable.js';

/** A register, or the complement of a constant's index. */
export type Operand = number;

/** Temporaries are numbered from here until the number of named registers is known. */
const FIRST_TEMPORARY = 1 << 28;

export class Label implements Target {
  pc = -1;
  /** The offsets of the operands that wait for its pc. */
  readonly uses: number[] = [];
}

export function isNamed(operand: Operand): boolean {
  return operand >= 0 && operand < FIRST_TEMPORARY;
}

export function isTemporary(operand: Operand): boolean {
  return operand >= FIRST_TEMPORARY;
}

/** Builds the instructions and tables of one body. */
export class Emitter {
  readonly words: number[] = [];
  /** The innermost open site. */
  site: Site | undefined = undefined;
  /** Temporaries are a stack. Setting this back frees those taken since. */
  temporaries = 0;
  /** Counts the instructions that could change a variable's value in place. */
  effects = 0;
  private mostTemporaries = 0;
  private readonly registers = new Map<string, number>();
  private readonly pool = new Map<Value, Operand>();

  constructor(readonly code: Bytecode) {}

  get pc(): number {
    return this.words.length;
  }

  /** The register for a variable. */
  named(name: string): Operand {
    return this.registers.get(name) ?? this.addNamed(name);
  }

  /** A new register. If the name has one already, as a repeated parameter does, it keeps that. */
  addNamed(name: string): Operand {
    const register = this.code.names.push(name) - 1;
    if (!this.registers.has(name)) this.registers.set(name, register);
    return register;
  }

  temporary(): Operand {
    this.mostTemporaries = Math.max(this.mostTemporaries, ++this.temporaries);
    return FIRST_TEMPORARY + this.temporaries - 1;
  }

  constant(value: Value): Operand {
    if (typeof value === 'object') return this.attachment(value);
    let operand = this.pool.get(value);
    if (operand === undefined) this.pool.set(value, (operand = this.attachment(value)));
    return operand;
  }

  /** A constant of any kind, not shared with other instructions. */
  attachment(item: unknown): Operand {
    return ~(this.code.constants.push(item) - 1);
  }

  /** The value of an operand that is a constant. */
  valueOf(operand: Operand): Value | undefined {
    return operand < 0 ? (this.code.constants[~operand] as Value | undefined) : undefined;
  }

  /** Adds an instruction, given its operands other than `f` and the count of a `Loop`, and then the values for a `*`. */
  emit(op: Op, operands: readonly (Operand | Label)[], values?: readonly Operand[]): void {
    const { words } = this;
    const letters = INSTRUCTIONS[op].operands;
    words.push(op);
    if (op === Op.Loop) operands = [operands[0], this.temporaries];
    for (let index = 0, next = 0; index < letters.length; index++) {
      const operand = letters[index] === 'f' ? 0 : letters[index] === '*' ? (values?.length ?? 0) : operands[next++];
      if (typeof operand !== 'number' && operand.pc < 0) operand.uses.push(words.length);
      words.push(typeof operand === 'number' ? operand : operand.pc);
    }
    if (values !== undefined) for (const value of values) words.push(value);
    if (op === Op.Update || (op >= Op.Call && op <= Op.Yield)) this.effects++;
  }

  /** Takes back the instructions from `pc` on. */
  retract(pc: number): void {
    this.words.length = pc;
  }

  place(label: Label): Label {
    label.pc = this.pc;
    for (const use of label.uses) this.words[use] = label.pc;
    return label;
  }

  open<Kind extends Site>(site: Kind): Kind {
    this.code.sites.push(site);
    return (this.site = site);
  }

  /** Ends a site. One with no instructions is dropped. */
  close(site: Site): void {
    site.end = this.pc;
    this.site = site.parent;
    if (site.end === site.start) this.code.sites.pop();
  }

  /** Numbers the temporaries, and completes the code. */
  finish(): Bytecode {
    const { code, words } = this;
    const count = code.names.length;
    const relocate = (operand: number): number => (isTemporary(operand) ? operand - FIRST_TEMPORARY + count : operand);
    // No immediate or jump target is as large as a temporary's number.
    code.instructions = new Int32Array(words.length);
    for (let at = 0; at < words.length; at++) code.instructions[at] = relocate(words[at]);
    code.budget = thresholdOf(code);
    for (const site of code.sites) {
      if (site instanceof CatchSite) site.register = relocate(site.register);
      else if (site instanceof CommandSite && site.destination !== undefined)
        site.destination = relocate(site.destination);
    }
    const hasLocals = code.kind === 'procedure';
    const template: Register[] = code.names.map((name) => (hasLocals && !isQualified(name) ? undefined : UNBOUND));
    for (let index = 0; index < this.mostTemporaries; index++) template.push(undefined);
    code.template = template;
    code.boxed = template.map((content) => content === UNBOUND);
    if (hasLocals) code.locals = new Map([...this.registers].filter(([name]) => !isQualified(name)));
    return code;
  }
}

/** As a destination: the result is not wanted. */
export const DISCARD = NONE;
