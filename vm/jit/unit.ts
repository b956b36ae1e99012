import type { Binding, Bindings } from '../commands/bindings.js';
import type { Frame } from '../frame.js';
import type { Namespace } from '../namespace.js';
import { INSTRUCTIONS, type Op, Seen } from '../instructions.js';
import type { Target } from './builder.js';
import { support } from './support.js';
import { NEVER } from './thresholds.js';
import { type Entries, translate } from './translate.js';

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
  ) {
    const { interp } = target;
    const { builder, source } = translate(target, entries);
    this.assumptions = [...builder.assumptions];
    this.resolver = this.assumptions.length > 0 ? target.namespace.resolver : undefined;
    this.bindings = interp.bindings;
    for (const binding of this.assumptions) binding.assumed = true;
    this.epoch = interp.bindings.epoch;
    this.polls = interp.polls;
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
    else this.discard();
    return this.epoch === interp.bindings.epoch;
  }

  /** Called by the function when a speculation fails. */
  miss(pc: number): void {
    const { interp, code } = this.target;
    interp.bailedOut = true;
    const at = pc + 1 + INSTRUCTIONS[code.instructions[pc] as Op].operands.indexOf('f');
    if (at > pc) {
      // If the VM learnt nothing from running it the last time, no flag describes what happens here.
      if (this.missed.get(pc) === code.instructions[at]) code.instructions[at] |= Seen.Anything;
      if (!this.missed.has(pc)) this.missed.set(pc, code.instructions[at]);
    }
    if (++this.misses === MISSES_ALLOWED) this.discard();
  }
}
