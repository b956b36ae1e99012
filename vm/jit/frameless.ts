/**
 * Procs that run with no frame: those that call only pure commands and each other. If one must leave for the VM after
 * all, it makes its frame then, and so does each frameless caller on the way out.
 */
import type { Bytecode } from '../bytecode.js';
import type { DirectCall } from '../commands/dispatcher.js';
import { type CallContext, Frame, type Register } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import type { Namespace } from '../namespace.js';
import { type Procedure, procedureLabel } from '../procedure.js';
import type { Value } from '../values/value.js';
import { UNBOUND, Variable } from '../variables/variable.js';
import { linksToCaller } from './links.js';
import { bodyName, logEvent } from './log.js';
import { thresholdOf } from './thresholds.js';
import { typesAtStart } from './translate.js';
import { Unit, asRefusal } from './unit.js';

/** How deep frameless calls may go on the JavaScript stack, and how large each may be. */
const MAX_DEPTH = 400;
const MAX_REGISTERS = 120;
const MAX_WORDS = 1200;
const MAX_TRANSLATIONS = 10;
const MAX_LOOPED_WORDS = 2000;

type Run = (room: number, context: DirectCall | undefined, ...parameters: Value[]) => Value | null | undefined;

const refuse: Run = () => undefined;

export class FramelessEntry {
  /**
   * Calls the proc, if there is `room` for that many more calls. Gives its result; or undefined if it did not start;
   * or null if it has left a frame in `interp.orphans`.
   */
  run = refuse;
  /** Whether it will never start again, so that its callers should be translated anew. */
  isRetired = false;
  /** Whether it may use its caller's frame, which must then exist and be up to date. */
  readonly seesCaller: boolean;
  private translations = 0;

  constructor(
    private readonly interp: Interpreter,
    private readonly procedure: Procedure,
    readonly code: Bytecode,
    readonly namespace: Namespace,
    readonly prelinked: readonly number[] | undefined,
    private readonly name: string,
  ) {
    this.seesCaller = linksToCaller(code);
    for (const register of prelinked ?? []) if (code.boxed[register] !== true) code.markBoxed(register);
  }

  translate(): void {
    const { interp, name, procedure, code, namespace, prelinked } = this;
    const target = {
      interp,
      name,
      procedure,
      code,
      namespace,
      prelinked,
      frameless: true,
      speculates: true,
      binds: true,
    };
    const types = typesAtStart(code);
    this.run = refuse;
    this.isRetired ||= ++this.translations > MAX_TRANSLATIONS || !code.fits(interp, namespace);
    if (this.isRetired) return logEvent(target, 'refused', 0, 'it needs a frame, as it has changed too often');
    try {
      const { run }: Unit<Run> = new Unit(
        target,
        new Map([[0, types]]),
        () => this.run === run && this.translateLater(),
      );
      this.run = run;
    } catch (thrown) {
      const { pc, reason } = asRefusal(thrown);
      logEvent(target, 'refused', pc, `it needs a frame, as ${reason}`);
      this.isRetired = true;
    }
  }

  private translateLater(): void {
    this.run = () => void this.translate();
  }
}

/** The way to call a body without a frame, if it has run and there is one. A method has `prelinked` registers. */
export function framelessEntry(
  interp: Interpreter,
  procedure: Procedure,
  namespace: Namespace,
  prelinked?: readonly number[],
  context?: CallContext,
): FramelessEntry | undefined {
  const { code } = procedure;
  if (!code?.fits(interp, namespace) || code.template.length > MAX_REGISTERS || code.length > MAX_WORDS)
    return undefined;
  if (code.tiering !== undefined && spendsItsTimeInLoops(code)) return undefined;
  let entry = procedure.frameless;
  if (entry?.code !== code || entry.namespace !== namespace || String(entry.prelinked) !== String(prelinked)) {
    entry = procedure.frameless = new FramelessEntry(
      interp,
      procedure,
      code,
      namespace,
      prelinked,
      bodyName(code, procedure, context),
    );
    entry.translate();
  }
  return entry.isRetired ? undefined : entry;
}

/** Having the engine optimise such a body a second time would cost more than its frames do. */
function spendsItsTimeInLoops(code: Bytecode): boolean {
  const threshold = thresholdOf(code);
  const turnsPerCall = threshold / code.calls - 1;
  return threshold > 0 && turnsPerCall * code.length > MAX_LOOPED_WORDS;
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

export function leaveFrameless(
  { target }: Unit<Run>,
  context: DirectCall | undefined,
  pc: number,
  registers: Register[],
): null {
  const { interp, code, namespace } = target;
  const frame = new Frame(code, registers, undefined, 0, context?.namespace ?? namespace, undefined);
  frame.pc = pc;
  frame.label = context?.label ?? procedureLabel;
  frame.context = context;
  frame.procedure = target.procedure;
  for (let register = 0; register < code.names.length; register++) {
    const held = registers[register];
    if (!code.isLocal(register)) registers[register] = UNBOUND;
    else if (held === UNBOUND) registers[register] = undefined;
    else if (held instanceof Variable && held.home === interp.root) held.moveTo(frame);
    else if (held instanceof Variable) registers[register] = held.target;
  }
  interp.orphans.push(frame);
  return null;
}

/** Gives the newest orphan the words that called it. A `caller` that has a frame takes all the orphans on. */
export function adoptFrame(interp: Interpreter, words: readonly Value[], caller: Frame | undefined): void {
  const { orphans } = interp;
  orphans[orphans.length - 1].call = words;
  if (caller === undefined) return;
  for (let frame = orphans.pop(); frame !== undefined; frame = orphans.pop()) {
    frame.caller = caller;
    frame.depth = caller.depth + 1;
    const sharesLevel = (frame.context as DirectCall | undefined)?.sharesLevel;
    frame.openScope(sharesLevel ? (caller.scope.up as Frame) : caller.scope, frame.call);
    interp.frame = caller = frame;
  }
}
