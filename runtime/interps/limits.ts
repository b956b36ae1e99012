/** The limits that other interpreters put on one: a number of commands, and a time of day. */
import type { Interceptor } from '../../vm/commands/bindings.js';
import { Command } from '../../vm/commands/command.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { NEVER } from '../../vm/jit/thresholds.js';
import { toCompletion } from '../../vm/limits.js';
import { type Value, toText } from '../../vm/values/value.js';
import { reportInBackground } from '../events/background-errors.js';
import { Interruption } from './crossing.js';
import { familyOf } from './family.js';

export abstract class Limit {
  /** Undefined while there is no limit. Change it with `set`. */
  bound: number | undefined = undefined;
  /** The script that each interpreter wants run, at its global level, when the bound is passed. */
  readonly callbacks = new Map<Interpreter, Value>();
  private isCallingBack = false;

  constructor(
    protected readonly interp: Interpreter,
    public granularity: number,
  ) {}

  protected abstract isExceeded(bound: number): boolean;
  protected abstract interruption(): Interruption;
  /** Arranges the next check. */
  protected abstract schedule(bound: number): void;

  set(bound: number | undefined): void {
    const { interp } = this;
    if (bound === undefined) interp.removePoller(this.check);
    else if (this.bound === undefined) interp.addPoller(this.check, Infinity);
    this.bound = bound;
    if (bound !== undefined) this.schedule(bound);
  }

  private readonly check = (): void => {
    if (this.bound !== undefined && this.isExceeded(this.bound)) this.callBack();
    if (this.bound === undefined) return;
    if (!this.isExceeded(this.bound)) return this.schedule(this.bound);
    this.interp.pollWithin(-1);
    throw this.interruption();
  };

  private callBack(): void {
    if (this.isCallingBack) return;
    this.isCallingBack = true;
    try {
      for (const [owner, script] of [...this.callbacks]) {
        if (familyOf(owner).isDisposed) this.callbacks.delete(owner);
        else runCallback(owner, script);
      }
    } finally {
      this.isCallingBack = false;
    }
  }
}

/** Whether something thrown is an interpreter's limit taking effect. */
export function isExceededLimit(thrown: unknown): thrown is Interruption {
  return thrown instanceof Interruption && toText(thrown.errorCode ?? '').startsWith('TCL LIMIT');
}

function runCallback(owner: Interpreter, script: Value): void {
  try {
    owner.eval(script, owner.root);
  } catch (thrown) {
    const completion = toCompletion(thrown);
    if (familyOf(owner).isDisposed) return;
    if (completion.fatal) throw completion;
    reportInBackground(owner, completion);
  }
}

/** Charges for a built-in as the VM does for a proc. It keeps what the compiler needs to inline the command. */
const chargeBuiltins: Interceptor = (toRun) => {
  if (toRun.procedure !== undefined) return toRun;
  const charged = new Command(toRun.name, toRun.namespace, (interp, words) => {
    if (interp.fuel < 0) interp.poll();
    interp.fuel--;
    return toRun.run(interp, words);
  });
  return Object.assign(charged, { definition: toRun.definition, ensemble: toRun.ensemble });
};

/** Its bound is a value of `info cmdcount`, which counts calls and loop turns but not inlined commands. */
class CommandLimit extends Limit {
  /** The tiers count differently, so an interpreter that has had a command limit stays on the VM. */
  override set(bound: number | undefined): void {
    if (bound !== undefined && this.interp.jitThreshold !== NEVER) {
      this.interp.jitThreshold = NEVER;
      this.interp.bindings.invalidateCode();
    }
    if (bound === undefined) this.interp.bindings.removeInterceptor(chargeBuiltins);
    else if (this.bound === undefined) this.interp.bindings.addInterceptor(chargeBuiltins);
    super.set(bound);
  }

  protected isExceeded(bound: number): boolean {
    return this.interp.fuelUsed > bound || bound === 0;
  }

  protected interruption(): Interruption {
    return new Interruption(this.interp, 'command count limit exceeded', 'TCL', 'LIMIT', 'COMMANDS');
  }

  protected schedule(bound: number): void {
    this.interp.pollWithin(this.isExceeded(bound) ? -1 : bound - this.interp.fuelUsed);
  }
}

/** Its bound is in milliseconds since the epoch. */
class TimeLimit extends Limit {
  protected isExceeded(bound: number): boolean {
    return Date.now() > bound;
  }

  protected interruption(): Interruption {
    return new Interruption(this.interp, 'time limit exceeded', 'TCL', 'LIMIT', 'TIME');
  }

  protected schedule(bound: number): void {
    if (this.isExceeded(bound)) this.interp.pollWithin(this.granularity - 2);
  }
}

export const limitsOf = perInterpreter((interp): { commands: Limit; time: Limit } => ({
  commands: new CommandLimit(interp, 1),
  time: new TimeLimit(interp, 10),
}));

/** Whatever stops a parent stops its child, and what the child runs counts against the parent's command limit. */
export function inheritLimits(child: Interpreter, parent: Interpreter): void {
  let charged = child.fuelUsed;
  const pollParent = (): void => {
    parent.fuel -= child.fuelUsed - charged;
    charged = child.fuelUsed;
    parent.poll();
    child.pollWithin(parent.fuel);
  };
  child.addPoller(pollParent, Infinity);
}
