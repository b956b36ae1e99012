/**
 * Instructions in the form that the VM runs: objects that are linked to their successors. Reading operands from fields
 * rather than from the array nearly halved the time of an integer loop. Each is decoded when it is first reached.
 */
import type { Bytecode } from './bytecode.js';
import type { Handler } from './handlers/index.js';
import { Form, NONE, Op } from './instructions.js';

/** What the dispatch loop tries by itself, before it calls the handler. */
// prettier-ignore
export const enum Shortcut {
  /** The instruction has yet to be decoded. */
  Decode,
  None, Move, Increment, Add, Subtract, Jump, Loop, JumpTrue, Compare, SameText, Return,
}

/** What becomes of an instruction's result. */
export const enum Sink {
  Register,
  Nowhere,
  /** The destination may hold a variable object. */
  Variable,
  Caller,
}

const NO_OPERANDS: readonly number[] = [];

export class Decoded {
  shortcut = Shortcut.Decode;
  sink = Sink.Nowhere;
  op = Op.Detour;
  handler: Handler | undefined = undefined;
  /**
   * The four words after the opcode. An instruction whose only value comes first has that in `a` as well. A jump on a
   * comparison has in `c` the `Order`s in which that holds.
   */
  d = NONE;
  a = NONE;
  b = NONE;
  c = NONE;
  /** The constants that `a` and `b` name, if they do. For `Increment` the second is its amount. */
  constantA: unknown = undefined;
  constantB: unknown = undefined;
  /** The operands after a count. */
  values = NO_OPERANDS;
  /** Where to go on if the handler gives a value, and if it gives undefined. For a test, those mean true and false. */
  next: Decoded = this;
  otherwise: Decoded = this;

  constructor(readonly pc: number) {}

  /** Call once it has been decoded, and whenever one of its registers comes to be boxed. */
  choosePaths({ boxed, detours }: Bytecode): void {
    const { op, d, a, b } = this;
    if (this.sink === Sink.Register && boxed[d]) this.sink = Sink.Variable;
    const isBare = a < 0 || !boxed[a];
    const isDirect = this.sink === Sink.Register;
    let shortcut = Shortcut.None;
    if (detours?.has(this.pc)) shortcut = Shortcut.None;
    else if (op === Op.Move || (op === Op.Peek && b === Form.Any))
      shortcut = isDirect && isBare ? Shortcut.Move : shortcut;
    else if (op === Op.Increment) shortcut = d === NONE && b === NONE ? Shortcut.Increment : shortcut;
    else if (op === Op.Add) shortcut = isDirect ? Shortcut.Add : shortcut;
    else if (op === Op.Subtract) shortcut = isDirect ? Shortcut.Subtract : shortcut;
    else if (op === Op.Return) shortcut = isBare ? Shortcut.Return : shortcut;
    else if (op >= Op.Jump && op <= Op.JumpSameText)
      shortcut = op >= Op.JumpLess && op <= Op.JumpEqual ? Shortcut.Compare : (JUMPS[op] as Shortcut);
    this.shortcut = shortcut;
  }
}

const JUMPS: Partial<Record<Op, Shortcut>> = {
  [Op.Jump]: Shortcut.Jump,
  [Op.Loop]: Shortcut.Loop,
  [Op.JumpTrue]: Shortcut.JumpTrue,
  [Op.JumpSameText]: Shortcut.SameText,
};

/** The instructions of one body that have been reached, or that follow those. */
export class DecodedTable {
  private readonly byPc: (Decoded | undefined)[];
  private readonly all: Decoded[] = [];

  constructor(length: number) {
    this.byPc = new Array<Decoded | undefined>(length + 1);
  }

  at(pc: number): Decoded {
    return this.byPc[pc] ?? this.add(pc);
  }

  private add(pc: number): Decoded {
    const decoded = new Decoded(pc);
    this.all.push(decoded);
    return (this.byPc[pc] = decoded);
  }

  noteBoxed(code: Bytecode, register: number): void {
    const { all } = this;
    for (let at = 0; at < all.length; at++) {
      const { shortcut, d, a } = all[at];
      if (d !== register && a !== register) continue;
      all[at].choosePaths(code);
      if (shortcut === Shortcut.Decode) all[at].shortcut = shortcut;
    }
  }
}
