/** Running code in one interpreter on behalf of another. */
import type { Outcome } from '../../vm/commands/command.js';
import { Code, Completion } from '../../vm/completion.js';
import { errorInfoOf, publishError } from '../../vm/error-trace.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toCompletion } from '../../vm/limits.js';
import { returnOneLevel } from '../../vm/unwind.js';
import { List } from '../../vm/values/list.js';
import type { Value } from '../../vm/values/value.js';
import { pathTo } from './family.js';

/** An error that nothing in one interpreter, or below it, can catch. To any other it is an ordinary error. */
export class Interruption extends Completion {
  constructor(
    readonly victim: Interpreter,
    message: Value,
    ...errorCode: Value[]
  ) {
    super(Code.Error, message);
    this.errorCode = new List(errorCode);
    this.fatal = true;
  }
}

/** What `caller` sees of a completion that has come out of `target`. */
export function carryOver(caller: Interpreter, target: Interpreter, completion: Completion): Completion {
  const escapes = completion instanceof Interruption && pathTo(completion.victim, caller) === undefined;
  if (completion.code !== Code.Error || (completion.fatal && !escapes)) return completion;
  publishError(target, completion);
  const { value, options, errorCode, errorStack, origin, cause } = completion;
  return Object.assign(new Completion(Code.Error, value), {
    errorInfo: errorInfoOf(completion),
    errorStack: errorStack?.slice(),
    options,
    errorCode,
    origin,
    cause,
  });
}

/**
 * Calls `start`, which starts something in `target`, and runs that to its end. With `isScript`, a `return` ends the
 * evaluation if the target was idle.
 */
export function cross(caller: Interpreter, target: Interpreter, start: () => Outcome, isScript = false): Outcome {
  const absorbsReturn = isScript && target.frame === target.root;
  let result: Value | Completion;
  // The caller's pollers run while the target does, and must not try to suspend it.
  caller.barriers++;
  // Entering costs the target fuel, but is not one of its commands.
  target.fuel++;
  try {
    result = target.complete(start);
  } catch (thrown) {
    result = toCompletion(thrown);
    if (absorbsReturn && result.code === Code.Return) result = returnOneLevel(target, result);
  } finally {
    caller.barriers--;
  }
  return result instanceof Completion ? caller.raise(carryOver(caller, target, result)) : result;
}
