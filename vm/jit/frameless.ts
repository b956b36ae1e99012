/**
 * Procs that run with no frame: those that call only pure commands and each other. If one must leave for the VM after
 * all, it makes its frame then, and so does each frameless caller on the way out.
 */
import type { Bytecode } from '../bytecode.js';
import { Frame, type Register } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import type { Namespace } from '../namespace.js';
import { type Procedure, procedureLabel } from '../procedure.js';
import type { Value } from '../values/value.js';
import { UNBOUND, Variable } from '../variables/variable.js';
import { Type } from './builder.js';
import { NEEDS_FRAME } from './calls.js';
import { Unit } from './unit.js';

/** How deep frameless calls may go on the JavaScript stack, and how large each may be. */
const MAX_DEPTH = 400;
const MAX_REGISTERS = 120;
const MAX_WORDS = 3000;
const MAX_TRANSLATIONS = 10;

type Run = (room: number, ...parameters: Value[]) => Value | null | undefined;

const refuse: Run = () => undefined;

export class FramelessEntry {
  /**
   * Calls the proc, if there is `room` for that many more calls. Gives its result; or undefined if it did not start;
   * or null if it has left a frame in `interp.orphans`.
   */
  run = refuse;
  /** Whether it will never start again, so that its callers should be translated anew. */
  isRetired = false;
  private translations = 0;

  constructor(
    private readonly interp: Interpreter,
    private readonly procedure: Procedure,
    readonly code: Bytecode,
    readonly namespace: Namespace,
  ) {}

  translate(): void {
    const { interp, code, namespace } = this;
    const types = Uint8Array.from(code.template, (_content, register) =>
      register < this.procedure.parameters.length || register >= code.names.length ? Type.Value : Type.Unset,
    );
    this.run = refuse;
    this.isRetired ||= ++this.translations > MAX_TRANSLATIONS || !code.fits(interp, namespace);
    if (this.isRetired) return;
    try {
      const target = { interp, code, namespace, frameless: true, speculates: true, binds: true };
      const { run }: Unit<Run> = new Unit(
        target,
        new Map([[0, types]]),
        () => this.run === run && this.translateLater(),
      );
      this.run = run;
    } catch (thrown) {
      if (thrown !== NEEDS_FRAME && !(thrown instanceof RangeError)) throw thrown;
      this.isRetired = true;
    }
  }

  private translateLater(): void {
    this.run = () => void this.translate();
  }
}

/** The way to call a proc without a frame, if it has run and there is one. */
export function framelessEntry(
  interp: Interpreter,
  procedure: Procedure,
  namespace: Namespace,
): FramelessEntry | undefined {
  const { code } = procedure;
  if (!code?.fits(interp, namespace) || code.template.length > MAX_REGISTERS || code.instructions.length > MAX_WORDS)
    return undefined;
  if (code.frameless?.namespace !== namespace) {
    code.frameless = new FramelessEntry(interp, procedure, code, namespace);
    code.frameless.translate();
  }
  return code.frameless.isRetired ? undefined : code.frameless;
}

export function roomAbove(interp: Interpreter, frame: Frame): number {
  return Math.min(interp.recursionLimit - frame.depth, MAX_DEPTH);
}

/** The variable that a local's cell stands for, made if it has none yet. The root frame stands in as its home. */
export function ownCell(interp: Interpreter, cell: Variable, name: string): Variable {
  return cell === UNBOUND ? new Variable(interp.root, name, true) : cell.target;
}

export function filledCell(interp: Interpreter, name: string, value: Value): Variable {
  const cell = new Variable(interp.root, name, true);
  cell.value = value;
  return cell;
}

/** The variable that a qualified name was last found to be, if that still holds. */
export function knownCell(interp: Interpreter, code: Bytecode, register: number): Variable {
  const known = code.lastBound[register];
  return known?.variable.attached && known.epoch === interp.namespaceEpoch ? known.variable.target : UNBOUND;
}

export function leaveFrameless({ target }: Unit<Run>, pc: number, registers: Register[]): null {
  const { interp, code, namespace } = target;
  const frame = new Frame(code, registers, undefined, 0, namespace, undefined);
  frame.pc = pc;
  frame.label = procedureLabel;
  for (let register = 0; register < code.names.length; register++) {
    const held = registers[register];
    if (!code.isLocal(register)) registers[register] = UNBOUND;
    else if (held === UNBOUND) registers[register] = undefined;
    else if (held instanceof Variable && held.home === interp.root) held.moveTo(frame);
  }
  interp.orphans.push(frame);
  return null;
}

/** Gives the newest orphan the words that called it. A `caller` that has a frame takes all the orphans on. */
export function adoptFrame(interp: Interpreter, words: readonly Value[], caller: Frame | undefined): void {
  const { orphans } = interp;
  orphans[orphans.length - 1].words = words;
  if (caller === undefined) return;
  for (let frame = orphans.pop(); frame !== undefined; frame = orphans.pop()) {
    frame.caller = caller;
    frame.depth = caller.depth + 1;
    frame.openScope(caller.scope, frame.words);
    interp.frame = caller = frame;
  }
}
