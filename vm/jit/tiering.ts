/** When a body is translated, entered, and given up on. */
import type { Bytecode } from '../bytecode.js';
import type { Frame, Register } from '../frame.js';
import { Op } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import { CatchSite, LoopSite } from '../sites.js';
import { Double } from '../values/double.js';
import type { Value } from '../values/value.js';
import { Type } from './builder.js';
import { findLoops } from './layout.js';
import { bodyName, logEvent } from './log.js';
import { NEVER } from './thresholds.js';
import { Extent, typesAtStart } from './translate.js';
import { Unit, asRefusal } from './unit.js';

/** After this many translations a body settles: it gets one that assumes nothing, and can start anywhere. */
const MAX_SPECULATIVE = 12;
/** How often a frame may find no way in before the body is translated with more entries. */
const REFUSALS_ALLOWED = 8;
const MAX_WORDS = 60_000;

type Run = (frame: Frame) => Value | null | undefined;

let canGenerate: boolean | undefined;

/** Whether the platform lets code be made from strings. */
function mayGenerateCode(): boolean {
  try {
    return (canGenerate ??= new Function('return true')() as boolean);
  } catch {
    return (canGenerate = false);
  }
}

/** Call when a body has become hot. */
export function startTiering(interp: Interpreter, code: Bytecode): Tiering {
  return (code.tiering = new Tiering(interp, code));
}

/** What the JIT keeps about a body that has become hot. */
export class Tiering {
  unit: Unit<Run> | undefined = undefined;
  private readonly entries = new Map<number, Uint8Array>();
  /** If so, it pays to check on entry that parameters are numbers, rather than on each turn. */
  private readonly hasLoops: boolean;
  private translations = 0;
  private refusals = 0;
  /** Whether it has only run with one resolver of commands. */
  private binds = true;
  /** The rest of a script may be long, and runs once. So one that is entered in a loop finishes in the VM. */
  private extent: Extent;
  private isTooLarge = false;
  private heads: readonly number[] | undefined = undefined;

  constructor(
    private readonly interp: Interpreter,
    private readonly code: Bytecode,
  ) {
    this.hasLoops = code.sites.some((site) => site instanceof LoopSite);
    this.extent = code.kind === 'procedure' ? Extent.Whole : Extent.OuterLoop;
  }

  /** Runs compiled code for a frame. Gives its result, or null if it has handed over, or undefined if the VM must run it. */
  enter(frame: Frame): Value | null | undefined {
    const { interp, code, unit } = this;
    code.budget = 0;
    if (unit === undefined || code.detours !== undefined) return this.translateFor(frame);
    if (unit.epoch !== interp.bindings.epoch && !unit.revalidate()) return undefined;
    if (!unit.isReadyFor(frame)) {
      this.binds = false;
      return void this.discard();
    }
    const result = unit.run(frame);
    if (result !== undefined || !unit.target.speculates || !this.mayEnterAt(frame.pc)) return result;
    this.noteEntry(frame);
    return ++this.refusals > Math.min(REFUSALS_ALLOWED + this.weight, interp.jitThreshold)
      ? this.translateFor(frame)
      : undefined;
  }

  /** Goes back to the VM, for longer each time. */
  discard(): void {
    this.unit = undefined;
    const { jitThreshold } = this.interp;
    const wait = Math.min((jitThreshold >> 4) + this.weight, jitThreshold);
    this.code.budget = Math.min(wait * 2 ** this.translations, NEVER);
  }

  /** How much longer than a small body it should wait to be translated again, which costs it more. */
  private get weight(): number {
    return this.code.length >> 6;
  }

  private translateFor(frame: Frame): Value | null | undefined {
    const { interp, code } = this;
    this.unit = undefined;
    if (interp.jitThreshold >= NEVER || code.detours !== undefined || code.length > MAX_WORDS || !mayGenerateCode()) {
      return void (code.budget = NEVER);
    }
    if (!this.mayEnterAt(frame.pc)) return undefined;
    const speculates = this.translations++ < MAX_SPECULATIVE;
    const { namespace, procedure, context } = frame;
    const name = bodyName(code, procedure, context);
    const target = {
      interp,
      name,
      procedure,
      code,
      namespace,
      frameless: false,
      speculates,
      binds: speculates && this.binds,
    };
    this.noteEntry(frame);
    if (this.extent === Extent.Whole) this.expectCalls(frame);
    this.refusals = 0;
    try {
      const entries = speculates || this.isTooLarge ? this.entries : everyEntry(code);
      const unit: Unit<Run> = new Unit(target, entries, () => this.unit === unit && this.discard(), this.extent);
      this.unit = unit;
    } catch (thrown) {
      const { pc, reason } = asRefusal(thrown);
      logEvent(target, 'refused', pc, reason);
      if (!this.hasLoops || this.extent === Extent.InnerLoop) code.budget = NEVER;
      this.isTooLarge = true;
      this.extent++;
      return void this.entries.clear();
    }
    return this.unit.run(frame);
  }

  /** Of a body that is too large, only loops are translated. */
  private mayEnterAt(pc: number): boolean {
    return !this.isTooLarge || (this.heads ??= findLoops(this.code).map((loop) => loop.start)).includes(pc);
  }

  /** A proc that is entered in a loop will most likely be called again, with arguments like those that it has. */
  private expectCalls({ registers }: Frame): void {
    const { code, entries } = this;
    if (entries.has(0)) return;
    const types = typesAtStart(code);
    code.parameters.forEach((_parameter, at) => {
      if (this.hasLoops && registers[at] !== undefined) types[at] = typeOf(registers[at]);
    });
    entries.set(0, types);
  }

  private noteEntry({ pc, registers }: Frame): void {
    const types = this.entries.get(pc) ?? new Uint8Array(registers.length);
    this.entries.set(pc, types);
    registers.forEach((content, register) => {
      const isTemporary = register >= this.code.names.length;
      types[register] |=
        isTemporary || (pc === 0 && content !== undefined && !this.hasLoops) ? Type.Value : typeOf(content);
    });
  }
}

function typeOf(content: Register): Type {
  if (content === undefined) return Type.Unset;
  return typeof content === 'number' ? Type.Integer : content.constructor === Double ? Type.Real : Type.Value;
}

/** The start, the heads of loops, handlers, and the places after `yield`. */
function everyEntry(code: Bytecode): Map<number, Uint8Array> {
  const pcs = [0, ...code.sites.filter((site) => site instanceof CatchSite).map((site) => site.end)];
  for (let pc = 0; pc < code.length; pc = code.after(pc)) {
    if (code.instructions[pc] === Op.Loop) pcs.push(code.instructions[pc + 1]);
    if (code.instructions[pc] === Op.Yield) pcs.push(code.after(pc));
  }
  const types = Uint8Array.from(
    code.template,
    (_content, register) => Type.Value | (register < code.names.length ? Type.Unset : 0),
  );
  return new Map(pcs.map((pc) => [pc, types]));
}
