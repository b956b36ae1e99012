import type { Bytecode } from '../vm/bytecode.js';
import { INSTRUCTIONS, NONE, Op, PADDING } from '../vm/instructions.js';
import { thresholdOf } from '../vm/jit/thresholds.js';
import { isQualified } from '../vm/namespace.js';
import { CatchSite, CommandSite, type Site, type Target } from '../vm/sites.js';
import { interned } from '../vm/values/interning.js';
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
  private qualified: Map<string, number> | undefined = undefined;
  private readonly pool = new Map<Value, Operand>();

  constructor(readonly code: Bytecode) {}

  get pc(): number {
    return this.words.length;
  }

  /** The register for a variable. */
  named(name: string): Operand {
    return this.registers.get(name) ?? this.qualified?.get(name) ?? this.addNamed(name);
  }

  /** A new register. If the name has one already, as a repeated parameter does, it keeps that. */
  addNamed(name: string): Operand {
    const register = this.code.names.push(interned(name)) - 1;
    if (isQualified(name)) (this.qualified ??= new Map()).set(name, register);
    else if (!this.registers.has(name)) this.registers.set(name, register);
    return register;
  }

  temporary(): Operand {
    this.mostTemporaries = Math.max(this.mostTemporaries, ++this.temporaries);
    return FIRST_TEMPORARY + this.temporaries - 1;
  }

  constant(value: Value): Operand {
    if (typeof value === 'object') return this.attachment(value);
    let operand = this.pool.get(value);
    if (operand === undefined)
      this.pool.set(value, (operand = this.attachment(typeof value === 'string' ? interned(value) : value)));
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

  /** Adds an instruction, given its operands other than `f` and the count of a `Loop`, and then the values for a `*`. Its first operand may be given apart, as `result`. */
  emit(op: Op, operands: readonly (Operand | Label)[], values?: readonly Operand[], result?: Operand): void {
    const { words } = this;
    const letters = INSTRUCTIONS[op].operands;
    const parameterCount = this.code.parameters.length;
    words.push(op);
    if (op === Op.Loop) operands = [operands[0], this.temporaries];
    for (let index = 0, next = 0; index < letters.length; index++) {
      const letter = letters[index];
      if (letter === 'f') words.push(0);
      else if (letter === '*') words.push(values === undefined ? 0 : values.length);
      else if (letter === 'j') {
        const label = operands[next++] as Label;
        if (label.pc < 0) label.uses.push(words.length);
        words.push(label.pc);
      } else {
        const operand = index === 0 && result !== undefined ? result : (operands[next++] as Operand);
        if (operand >= 0 && operand < parameterCount && (letter === 'd' || letter === 'n'))
          this.code.changesParameters = true;
        words.push(operand);
      }
    }
    if (values !== undefined) for (let at = 0; at < values.length; at++) words.push(values[at]);
    if (op === Op.Update || op === Op.Operate || (op >= Op.Call && op <= Op.Yield)) this.effects++;
  }

  /** Takes back the instructions from `pc` on. */
  retract(pc: number): void {
    this.words.length = pc;
  }

  place(label: Label): Label {
    label.pc = this.pc;
    for (let at = 0; at < label.uses.length; at++) this.words[label.uses[at]] = label.pc;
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
    for (let at = 0; at < words.length; at++) if (words[at] >= FIRST_TEMPORARY) words[at] += count - FIRST_TEMPORARY;
    code.length = words.length;
    for (let at = 0; at < PADDING; at++) words.push(0);
    code.instructions = words;
    code.budget = thresholdOf(code);
    const { sites, template, boxed } = code;
    for (let at = 0; at < sites.length; at++) {
      const site = sites[at];
      if (site instanceof CatchSite) site.register = relocate(site.register);
      else if (site instanceof CommandSite && site.destination !== undefined)
        site.destination = relocate(site.destination);
    }
    const hasLocals = code.kind === 'procedure';
    for (let register = 0; register < count + this.mostTemporaries; register++) {
      const isLookedUp = register < count && (!hasLocals || this.qualified?.has(code.names[register]) === true);
      template.push(isLookedUp ? UNBOUND : undefined);
      boxed.push(isLookedUp);
    }
    if (hasLocals) code.locals = this.registers;
    return code;
  }
}

/** As a destination: the result is not wanted. */
export const DISCARD = NONE;
