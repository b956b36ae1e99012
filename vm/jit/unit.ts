import type { Bytecode } from '../bytecode.js';
import type { Binding, Bindings } from '../commands/bindings.js';
import type { Frame } from '../frame.js';
import { INSTRUCTIONS, type Op, Seen } from '../instructions.js';
import type { Namespace } from '../namespace.js';
import { Refusal, type Target } from './builder.js';
import { isProtected, logEvent } from './log.js';
import { support } from './support.js';
import { NEVER } from './thresholds.js';
import { type Entries, type Region, translate } from './translate.js';

/** Failed speculations that a function is forgiven. Meanwhile the VM sees more of what really happens. */
const MISSES_ALLOWED = 12;

/** Makes each function's source its own, since the engine would share what it learns between equal ones. */
let serial = 0;

/** Evaluates source that can refer to `owner`, `constants` and everything in `support`. */
type Evaluator = (source: string, owner: unknown, constants: readonly unknown[]) => unknown;
let evaluate: Evaluator | undefined;

function makeEvaluator(): Evaluator {
  const functions = support();
  const body = `'use strict'; const { ${Object.keys(functions).join(', ')} } = functions;
    return (source, owner, constants) => eval(source);`;
  return new Function('functions', body)(functions) as Evaluator;
}

/** One generated function, and what it depends on. */
export class Unit<Run> {
  readonly run: Run;
  /** The epoch of the bindings in which its assumptions were last found to hold. */
  epoch: number;
  /** Where it has found commands, if it has. */
  private readonly resolver: Namespace | undefined;
  private readonly bindings: Bindings;
  private readonly assumptions: readonly Binding[];
  private readonly polls: boolean;
  private misses = 0;
  /** The `Seen` flags that each instruction had when it first missed. */
  private readonly missed = new Map<number, number>();

  /** @param discard Called when it has proved wrong, and should not be started again. */
  constructor(
    readonly target: Target,
    entries: Entries,
    private readonly discard: () => void,
    region: Region = { start: 0, end: target.code.length },
  ) {
    const { interp } = target;
    const { builder, source } = translate(target, entries, region);
    this.assumptions = [...builder.assumptions];
    this.resolver = builder.bindsRelativeNames ? target.namespace.resolver : undefined;
    this.bindings = interp.bindings;
    for (const binding of this.assumptions) binding.assumed = true;
    this.epoch = interp.bindings.epoch;
    this.polls = interp.polls;
    const notes = [target.frameless ? 'without a frame' : 'with a frame', `${source.length} characters`];
    if (builder.inlined.size > 0) notes.push(`inlining ${[...builder.inlined].join(' ')}`);
    logEvent(target, 'translated', Math.min(...entries.keys()), notes.join(', '));
    if (!isProtected(target.code)) interp.jitObserver?.dump?.(source);
    const constants = builder.constants.map((_item, index) => `, k${index} = constants[${index}]`).join('');
    const prologue = `const unit = owner, interp = unit.target.interp, bindings = interp.bindings${constants};`;
    this.run = (evaluate ??= makeEvaluator())(
      `${prologue}\n(${source}); // ${serial++}`,
      this,
      builder.constants,
    ) as Run;
  }

  /** Whether it is known to be right for a frame of its body. */
  isReadyFor(frame: Frame): boolean {
    return (
      this.epoch === this.bindings.epoch && (this.resolver === undefined || this.resolver === frame.namespace.resolver)
    );
  }

  /** Checks the assumptions after bindings have changed. */
  revalidate(): boolean {
    const { interp, code, namespace, frameless } = this.target;
    const isWanted = interp.jitThreshold < NEVER && this.polls === interp.polls;
    const holds = isWanted && this.assumptions.every((binding) => binding.command !== undefined);
    if (holds && (!frameless || code.fits(interp, namespace))) this.epoch = interp.bindings.epoch;
    else {
      logEvent(this.target, 'discarded', 0, 'a command that it depends on has changed');
      this.discard();
    }
    return this.epoch === interp.bindings.epoch;
  }

  /** Called by the function, while there is a log, when it leaves an instruction to the VM. */
  leave(pc: number): void {
    const { interp, code } = this.target;
    interp.bailedOut = true;
    logEvent(this.target, 'left', pc, `${nameAt(code, pc)} needs the VM`);
  }

  /** Called by the function when a speculation fails at `pc`, or within the body that is in line there. */
  miss(pc: number, code = this.target.code, within = pc): void {
    this.target.interp.bailedOut = true;
    logEvent(this.target, 'left', pc, `${nameAt(code, within)} has met something new`);
    const { instructions } = code;
    const at = within + 1 + INSTRUCTIONS[instructions[within] as Op].operands.indexOf('f');
    const place = code === this.target.code ? pc : ~(pc * 256 + within);
    if (this.missed.has(place) && at === within) code.resistsInlining = true;
    // If the VM learnt nothing from running it the last time, no flag describes what happens here.
    if (at > within && this.missed.get(place) === instructions[at]) instructions[at] |= Seen.Anything;
    if (!this.missed.has(place)) this.missed.set(place, instructions[at]);
    if (++this.misses === MISSES_ALLOWED) this.discard();
  }
}

function nameAt({ instructions }: Bytecode, pc: number): string {
  return INSTRUCTIONS[instructions[pc] as Op].name;
}

/** Why a translation has ended in `thrown`. A `RangeError` means that it nests too deeply, or the stack is nearly full. */
export function asRefusal(thrown: unknown): Refusal {
  if (thrown instanceof RangeError) return new Refusal(0, 'it nests too deeply');
  if (thrown instanceof Refusal) return thrown;
  throw thrown;
}
