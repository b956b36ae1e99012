/** When a body is translated, entered, and given up on. */
import type { Bytecode } from '../bytecode.js';
import type { Frame, Register } from '../frame.js';
import { Op } from '../instructions.js';
import type { Interpreter } from '../interpreter.js';
import { CatchSite } from '../sites.js';
import { Double } from '../values/double.js';
import type { Value } from '../values/value.js';
import { Type } from './builder.js';
import { findLoops } from './layout.js';
import { bodyName, logEvent } from './log.js';
import { regionsOf } from './regions.js';
import { NEVER } from './thresholds.js';
import { type Region, typesAtStart } from './translate.js';
import { Unit, asRefusal } from './unit.js';

/** After this many translations a body settles: it gets one that assumes nothing, and can start anywhere. */
const MAX_SPECULATIVE = 12;
/** How often a frame may find no way in at the head of a loop before its region is translated with more entries. */
const REFUSALS_ALLOWED = 8;
/** Elsewhere less is lost by going on in the VM, so a refusal counts for this much. */
const MINOR_REFUSAL = 1 / 64;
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
  interp.onProgress?.(true);
  return (code.tiering = new Tiering(interp, code));
}

/** What the JIT keeps about a body that has become hot. */
export class Tiering {
  /** The function for the start of the body, if there is one. */
  unit: Unit<Run> | undefined = undefined;
  private readonly parts: readonly Part[];

  constructor(
    private readonly interp: Interpreter,
    private readonly code: Bytecode,
  ) {
    const regions =
      interp.jitThreshold >= NEVER || code.length > MAX_WORDS
        ? []
        : regionsOf(code, code.kind === 'procedure' || interp.frame.pc === 0);
    this.parts = regions.map((region) => new Part(this, interp, code, region, regions.length > 1));
  }

  /** Runs compiled code for a frame. Gives its result, or null if it has handed over, or undefined if the VM must run it. */
  enter(frame: Frame): Value | null | undefined {
    const { unit, parts } = this;
    this.code.budget = 0;
    if (unit === undefined || parts.length > 1 || !unit.isReadyFor(frame)) return this.enterPart(frame);
    const result = unit.run(frame);
    return result === undefined ? parts[0].noteRefusal(frame) : result;
  }

  private enterPart(frame: Frame): Value | null | undefined {
    const { interp, code, parts } = this;
    if (parts.length === 0 || interp.jitThreshold >= NEVER || code.detours !== undefined || !mayGenerateCode()) {
      this.discard();
      return void (code.budget = NEVER);
    }
    let at = 0;
    for (let high = parts.length - 1; at < high;) {
      const middle = (at + high) >> 1;
      if (parts[middle].region.end <= frame.pc) at = middle + 1;
      else high = middle;
    }
    return parts[at].enter(frame);
  }

  discard(): void {
    for (const part of this.parts) part.discard();
  }
}

/** One region of a body, and its function. */
class Part {
  private unit: Unit<Run> | undefined = undefined;
  private readonly entries = new Map<number, Uint8Array>();
  /** Where its loops start. If it has any, it pays to check on entry that parameters are numbers, rather than on each turn. */
  private readonly heads: readonly number[];
  /** How many more frames must come to it before it is translated. */
  private waiting: number;
  private translations = 0;
  private refusals = 0;
  /** Whether it has only run with one resolver of commands. */
  private binds = true;

  /** @param isPartial Whether there are other regions, which may be what has made the body hot. */
  constructor(
    private readonly tiering: Tiering,
    private readonly interp: Interpreter,
    private readonly code: Bytecode,
    readonly region: Region,
    isPartial: boolean,
  ) {
    this.heads = findLoops(code).flatMap(({ start }) => (start >= region.start && start < region.end ? [start] : []));
    this.waiting = isPartial ? interp.jitThreshold >> 4 : 0;
  }

  enter(frame: Frame): Value | null | undefined {
    const { interp, unit } = this;
    if (unit === undefined) return this.waiting-- > 0 ? undefined : this.translateFor(frame);
    if (unit.epoch !== interp.bindings.epoch && !unit.revalidate()) return undefined;
    if (!unit.isReadyFor(frame)) {
      this.binds = false;
      return void this.discard();
    }
    const result = unit.run(frame);
    return result === undefined ? this.noteRefusal(frame) : result;
  }

  /** Call when the function has no way in for a frame. It may be translated anew, and run. */
  noteRefusal(frame: Frame): Value | null | undefined {
    const { interp } = this;
    if (!this.unit?.target.speculates) return undefined;
    this.refusals += frame.pc === this.region.start || this.heads.includes(frame.pc) ? 1 : MINOR_REFUSAL;
    if (this.refusals <= Math.min(REFUSALS_ALLOWED * 2 ** this.translations, interp.jitThreshold)) {
      if (Number.isInteger(this.refusals * 4)) this.noteEntry(frame);
      return undefined;
    }
    return this.translateFor(frame);
  }

  /** Goes back to the VM, for longer each time. */
  discard(): void {
    if (this.unit === undefined) return;
    this.install(undefined);
    this.waiting = Math.min((this.interp.jitThreshold >> 4) * 2 ** this.translations, NEVER);
  }

  private install(unit: Unit<Run> | undefined): void {
    this.unit = unit;
    if (this.region.start === 0) this.tiering.unit = unit;
  }

  private translateFor(frame: Frame): Value | null | undefined {
    const { interp, code, region } = this;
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
    this.install(undefined);
    this.noteEntry(frame);
    if (code.kind === 'procedure' && region.start === 0) this.expectCalls(frame);
    this.refusals = 0;
    try {
      const entries = speculates ? this.entries : everyEntry(code, region);
      const unit: Unit<Run> = new Unit(target, entries, () => this.unit === unit && this.discard(), region);
      this.install(unit);
    } catch (thrown) {
      const { pc, reason } = asRefusal(thrown);
      logEvent(target, 'refused', pc, reason);
      return void (this.waiting = NEVER);
    }
    return this.unit?.run(frame);
  }

  /** A proc that is entered in a loop will most likely be called again, with arguments like those that it has. */
  private expectCalls({ registers }: Frame): void {
    const { code, entries } = this;
    if (entries.has(0)) return;
    const types = typesAtStart(code);
    code.parameters.forEach((_parameter, at) => {
      if (this.heads.length > 0 && registers[at] !== undefined) types[at] = typeOf(registers[at]);
    });
    entries.set(0, types);
  }

  private noteEntry({ pc, registers }: Frame): void {
    const types = this.entries.get(pc) ?? new Uint8Array(registers.length);
    this.entries.set(pc, types);
    registers.forEach((content, register) => {
      const isTemporary = register >= this.code.names.length;
      const isOpen = this.heads.length === 0;
      // Without a loop, the check of a type would be paid for by one use.
      types[register] |= isTemporary
        ? Type.Value
        : !isOpen
          ? typeOf(content)
          : pc > 0
            ? Type.Value | Type.Unset
            : content === undefined
              ? Type.Unset
              : Type.Value;
    });
  }
}

function typeOf(content: Register): Type {
  if (content === undefined) return Type.Unset;
  return typeof content === 'number' ? Type.Integer : content.constructor === Double ? Type.Real : Type.Value;
}

/** The start, the heads of loops, handlers, and the places after `yield`. */
function everyEntry(code: Bytecode, { start, end }: Region): Map<number, Uint8Array> {
  const pcs = [start, ...code.sites.filter((site) => site instanceof CatchSite).map((site) => site.end)];
  for (let pc = 0; pc < code.length; pc = code.after(pc)) {
    if (code.instructions[pc] === Op.Loop) pcs.push(code.instructions[pc + 1]);
    if (code.instructions[pc] === Op.Yield) pcs.push(code.after(pc));
  }
  const types = Uint8Array.from(
    code.template,
    (_content, register) => Type.Value | (register < code.names.length ? Type.Unset : 0),
  );
  return new Map(pcs.filter((pc) => pc >= start && pc < end).map((pc) => [pc, types]));
}
