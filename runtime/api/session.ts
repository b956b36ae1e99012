/** The edge of an interpreter: every call from JavaScript enters and leaves it here. */
import type { Outcome } from '../../vm/commands/command.js';
import { Completion } from '../../vm/completion.js';
import { runUntil } from '../../vm/driver.js';
import type { Frame } from '../../vm/frame.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { type SizeWatcher, isUnderLimits, swapSizeWatcher, toCompletion } from '../../vm/limits.js';
import { atTopLevel } from '../../vm/unwind.js';
import { getPrecision, setPrecision } from '../../vm/values/double.js';
import type { Value } from '../../vm/values/value.js';
import { now } from '../events/loop.js';
import { type Family, familyOf } from '../interps/family.js';
import { precisionOf } from '../strings/precision.js';
import { Call, type StopReason, interruption } from './call.js';
import { type Source, type TclError, toTclError } from './errors.js';
import { MemoryGauge } from './memory-gauge.js';
import type { Limits } from './public.js';
import { Supervisor } from './supervisor.js';
import type { Reader } from './values.js';

/** What a call does. */
export interface Task {
  readonly start: () => Outcome;
  readonly read: Reader;
  readonly source?: Source;
}

/** Its fields are `#private` so that the memory limit does not count what they lead to, which is the embedder's. */
export class Session {
  readonly #interp: Interpreter;
  readonly #family: Family;
  readonly #precision: { readonly digits: number };
  #supervisor: Supervisor;
  #timeMs = Infinity;
  #gauge: MemoryGauge | undefined;
  #watcher: SizeWatcher | undefined;
  #afterCall: (() => void) | undefined;

  constructor(interp: Interpreter) {
    this.#interp = interp;
    this.#family = familyOf(interp);
    this.#precision = precisionOf(interp);
    this.#supervisor = new Supervisor(interp, undefined);
  }

  get supervisor(): Supervisor {
    return this.#supervisor;
  }

  /** Call before anything has run. */
  limit({ timeMs = Infinity, busyMs = Infinity, memoryBytes = Infinity }: Limits): void {
    if (Math.min(timeMs, busyMs, memoryBytes) === Infinity) return;
    this.#timeMs = timeMs;
    if (memoryBytes < Infinity) this.#gauge = new MemoryGauge(this.#interp, memoryBytes);
    this.#supervisor = new Supervisor(this.#interp, this.#gauge, busyMs);
    this.#supervisor.hold();
    this.#watcher = this.#supervisor.watchSize;
  }

  /** Has `action` done whenever control is about to go back to the embedder. */
  afterEachCall(action: () => void): void {
    this.#afterCall = action;
  }

  /** A call that may run until its own time is up, or that of the call that it is part of. */
  newCall(outer?: Call): Call {
    return new Call(outer?.deadline ?? (this.#timeMs === Infinity ? Infinity : now() + this.#timeMs));
  }

  /** Whether nothing is running, and `enter` would have nothing to put in force or to do afterwards. */
  isAtRest(): boolean {
    const interp = this.#interp;
    if (interp.frame !== interp.root || interp.pollers.length > 0 || this.#afterCall !== undefined) return false;
    return !isUnderLimits() && getPrecision() === 0 && this.#precision.digits === 0;
  }

  requireAlive(): void {
    if (this.#family.isDisposed) throw toTclError(interruption(this.#interp, 'dispose'));
  }

  /** Runs a task to its end. Within a host function it is part of the call under way. */
  run(task: Task, scope = this.#interp.root, within = this.#supervisor.call): unknown {
    this.requireAlive();
    const call = within ?? this.newCall();
    return this.enter(call, () => {
      let ending: Value | Completion;
      try {
        ending = this.#interp.complete(task.start, scope);
      } catch (thrown) {
        ending = toCompletion(thrown);
      }
      return this.conclude(call, task, ending, within === undefined);
    });
  }

  /** Does work that starts no script, but may fail as a command does. */
  perform<Result>(work: () => Result): Result {
    let result: Result;
    const start = (): Outcome => {
      result = work();
      return '';
    };
    return this.run({ start, read: () => result }) as Result;
  }

  /** Runs the frames above `barrier` until they end or suspend. */
  advance(call: Call, barrier: Frame, home: Interpreter['coroutine']): Value | null {
    return this.enter(call, () => runUntil(this.#interp, barrier, home));
  }

  /** Does `work` with the interpreter's settings in force, and then puts back those of any that it interrupted. */
  enter<Result>(call: Call, work: () => Result): Result {
    const supervisor = this.#supervisor;
    const outer = supervisor.call;
    const precision = getPrecision();
    const watcher = swapSizeWatcher(this.#watcher);
    // A child that is called back into is still within its parent's limits.
    if (watcher !== undefined && this.#family.parent !== undefined) swapSizeWatcher(watcher);
    setPrecision(this.#precision.digits);
    supervisor.call = call;
    if (outer === undefined) supervisor.takeThread();
    try {
      return work();
    } finally {
      supervisor.call = outer;
      setPrecision(precision);
      swapSizeWatcher(watcher);
      if (outer === undefined) this.#afterCall?.();
    }
  }

  /** The result of a task that has ended, or its error thrown. Call it within `enter`. */
  conclude(call: Call, task: Task, ending: Value | Completion, isOutermost: boolean): unknown {
    const interp = this.#interp;
    let result: unknown;
    let error: TclError | undefined;
    try {
      const last = ending instanceof Completion ? atTopLevel(interp, ending) : ending;
      if (last instanceof Completion) error = toTclError(last, interp, task.source);
      else if (call.reason === undefined) result = task.read(last);
    } catch (thrown) {
      error = toTclError(toCompletion(thrown), interp);
    }
    if (isOutermost && this.#gauge !== undefined) this.#settleMemory(call, this.#gauge);
    if (call.reason !== undefined) throw stopError(interp, call.reason, call.cause, error);
    if (error !== undefined) throw error;
    return result;
  }

  #settleMemory(call: Call, gauge: MemoryGauge): void {
    if (call.reason === undefined && gauge.isExceededAtEnd()) call.stop('memory');
    if (call.reason === 'memory') gauge.recover();
  }
}

/** The error for a call that was stopped, with the place of `seen`, which is how its script then ended. */
function stopError(interp: Interpreter, reason: StopReason, cause: unknown, seen: TclError | undefined): TclError {
  const error = toTclError(interruption(interp, reason, cause), interp);
  if (seen?.errorCode !== error.errorCode) return error;
  return Object.assign(error, { errorInfo: seen.errorInfo, file: seen.file, line: seen.line });
}

export const sessionOf = perInterpreter((interp) => new Session(interp));
