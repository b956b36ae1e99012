import type { Binding, Bindings } from '../commands/bindings.js';
import type { Frame } from '../frame.js';
import type { Namespace } from '../namespace.js';
import { INSTRUCTIONS, type Op, Seen } from '../instructions.js';
import type { Target } from './builder.js';
import { support } from './support.js';
import { type Entries, markCells, translate } from './translate.js';

/** Failed speculations that a function is forgiven. Meanwhile the VM sees more of what really happens. */
const MISSES_ALLOWED = 12;

/** Makes each function's source its own, since the engine would share what it learns between equal ones. */
let serial = 0;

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
    const { interp, code } = target;
    markCells(code);
    const { builder, source } = translate(target, entries);
    this.assumptions = [...builder.assumptions];
    this.resolver = this.assumptions.length > 0 ? target.namespace.resolver : undefined;
    this.bindings = interp.bindings;
    for (const binding of this.assumptions) binding.assumed = true;
    this.epoch = interp.bindings.epoch;
    this.polls = interp.polls;
    const scope = { ...support(), interp, bindings: interp.bindings, unit: this, miss: (pc: number) => this.miss(pc) };
    const names = Object.keys(scope).filter((name) => source.includes(name));
    const constants = builder.constants.map((_item, index) => `k${index}`);
    const prologue = `'use strict'; const { ${names.join(', ')} } = scope, [${constants.join(', ')}] = constants;`;
    this.run = new Function('scope', 'constants', `${prologue}\nreturn (${source}); // ${serial++}`)(
      scope,
      builder.constants,
    );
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
    const holds = this.polls === interp.polls && this.assumptions.every((binding) => binding.command !== undefined);
    if (holds && (!frameless || code.fits(interp, namespace))) this.epoch = interp.bindings.epoch;
    else this.discard();
    return this.epoch === interp.bindings.epoch;
  }

  private miss(pc: number): void {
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
