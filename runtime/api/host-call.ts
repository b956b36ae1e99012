/** Calling a host function: what it has as `this`, and waiting for what it promises. */
import type { Outcome } from '../../vm/commands/command.js';
import { type Completion, tclError } from '../../vm/completion.js';
import type { Frame } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toCompletion } from '../../vm/limits.js';
import type { Value } from '../../vm/values/value.js';
import { Call } from './call.js';
import { fromThrown, toTclError } from './errors.js';
import type * as Public from './public.js';
import type { AsyncOptions, EvalOptions, ReadAs, Script, TclType } from './public.js';
import { schedulerOf } from './scheduler.js';
import { sessionOf } from './session.js';
import { scriptTask } from './tasks.js';
import { isThenable, toValue } from './values.js';
import type { Visit } from './visits.js';

export type HostFunction = (this: Public.HostCall, ...args: unknown[]) => unknown;

class HostCall implements Public.HostCall {
  readonly #interp: Interpreter;
  readonly #scope: Frame;
  readonly #call: Call | undefined;
  readonly #visit: Visit | undefined;

  constructor(interp: Interpreter, call: Call | undefined, visit?: Visit) {
    this.#interp = interp;
    this.#scope = interp.scope;
    this.#call = call;
    this.#visit = visit;
  }

  get signal(): AbortSignal {
    return (this.#call ?? new Call(Infinity)).signal;
  }

  eval<const Type extends TclType>(script: Script, options?: EvalOptions<Type>): ReadAs<Type> {
    const task = scriptTask(this.#interp, script, options);
    const session = sessionOf(this.#interp);
    const within = this.#visit?.turns === undefined ? undefined : this.#call;
    return session.run(task, this.#callerIsLive() ? this.#scope : undefined, within) as ReadAs<Type>;
  }

  async evalAsync<const Type extends TclType>(script: Script, options?: AsyncOptions<Type>): Promise<ReadAs<Type>> {
    const task = scriptTask(this.#interp, script, options);
    return schedulerOf(this.#interp).run(task, options?.signal, this.#visit, this.#scope) as Promise<ReadAs<Type>>;
  }

  checkLimits(): void {
    const interp = this.#interp;
    try {
      if (--interp.fuel < 0) interp.poll();
    } catch (thrown) {
      throw toTclError(toCompletion(thrown), interp);
    }
  }

  #callerIsLive(): boolean {
    let frame: Frame | undefined = this.#interp.frame;
    while (frame !== undefined && frame.scope !== this.#scope) frame = frame.caller;
    return frame !== undefined;
  }
}

export function cannotWait(interp: Interpreter, name: string): Completion {
  const remedy =
    interp.suspendableAt < 0
      ? 'run the script with evalAsync'
      : 'cannot wait inside eval, a trace, a sort command or a child interpreter';
  return tclError(`"${name}" is asynchronous: ${remedy}`, 'TCL', 'ASYNC');
}

/** Converts what a host function returned. */
function toResult(interp: Interpreter, returned: unknown): Value | Completion {
  try {
    return toValue(returned);
  } catch (thrown) {
    return fromThrown(interp, thrown);
  }
}

export function callNow(interp: Interpreter, name: string, run: HostFunction, args: unknown[]): Outcome {
  const returned = run.apply(new HostCall(interp, sessionOf(interp).supervisor.call), args);
  if (!isThenable(returned)) return toValue(returned);
  // Nothing will wait for it, and an unhandled rejection would end a Node process.
  returned.then(undefined, () => {});
  throw cannotWait(interp, name);
}

export function callAndWait(interp: Interpreter, run: HostFunction, args: unknown[]): Outcome {
  const scheduler = schedulerOf(interp);
  const call = sessionOf(interp).supervisor.call as Call;
  return scheduler.visit(call, (visit) => {
    const returned = run.apply(new HostCall(interp, call, visit), args);
    if (!isThenable(returned)) return toValue(returned);
    const outcome = Promise.resolve(returned).then(
      (result) => () => toResult(interp, result),
      (thrown) => () => fromThrown(interp, thrown),
    );
    return scheduler.suspendFor(visit, outcome);
  });
}
