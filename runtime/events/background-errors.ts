/** Errors in scripts that the event loop runs. */
import { command } from '../../vm/commands/definition.js';
import { Code, Completion, tclError } from '../../vm/completion.js';
import { errorInfoOf, publishError } from '../../vm/error-trace.js';
import { type Interpreter, type Steps, perInterpreter } from '../../vm/interpreter.js';
import { toCompletion } from '../../vm/limits.js';
import { optionsOf } from '../../vm/return-options.js';
import { unexpected } from '../../vm/unwind.js';
import { toDict } from '../../vm/values/dict.js';
import { List, toList } from '../../vm/values/list.js';
import { toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { writeStandard } from '../channels/table.js';
import { isSafe } from '../interps/family.js';
import { hiddenNames, runHidden } from '../interps/hidden.js';
import { type Event, eventLoopOf } from './loop.js';

const stateOf = perInterpreter(() => ({
  handler: '::tcl::Bgerror' as Value,
  /** The message and options of each error that awaits the handler. */
  waiting: [] as Value[][],
}));

/** The command prefix of `interp bgerror`. */
export function backgroundErrorHandler(interp: Interpreter): Value {
  return stateOf(interp).handler;
}

export function setBackgroundErrorHandler(interp: Interpreter, prefix: Value): void {
  stateOf(interp).handler = prefix;
}

/** Has the interpreter's handler told of a completion when the event loop is next idle. */
export function reportInBackground(interp: Interpreter, completion: Completion): void {
  publishError(interp, completion);
  const count = stateOf(interp).waiting.push([completion.value, optionsOf(completion)]);
  if (count === 1) eventLoopOf(interp).schedule(undefined, () => handleWaiting(interp));
}

/** The line is emptied only at the end, so that a nested loop does not start on the errors behind the one in hand. */
function* handleWaiting(interp: Interpreter): Event {
  const { waiting } = stateOf(interp);
  const onFailure = (failure: Completion): boolean => {
    if (failure.code === Code.Break) waiting.length = 0;
    if (failure.code === Code.Error && !isSafe(interp)) {
      writeStandard(interp, 'stderr', `error in background error handler:\n${errorInfoOf(failure)}\n`);
    }
    return true;
  };
  try {
    for (const words of waiting) {
      yield { interp, script: new List(toList(backgroundErrorHandler(interp)).concat(words)), onFailure };
    }
  } finally {
    waiting.length = 0;
  }
}

/** The error that a message and its return options stand for, if they are not a success. */
function toError(message: Value, options: Value): Completion | undefined {
  const dict = toDict(options);
  const [level, given] = ['-level', '-code'].map((name) => {
    const value = dict.get(name);
    if (value === undefined) throw tclError(`missing return option "${name}"`, 'TCL', 'ARGUMENT', 'MISSING');
    return toInt(value);
  });
  const code = level === 0 ? given : Code.Return;
  if (code === Code.Ok) return undefined;
  const complaint = toText(unexpected(new Completion(code)).value);
  const error = new Completion(Code.Error, code === Code.Error ? message : complaint);
  error.errorCode = dict.get('-errorcode');
  error.errorInfo = (code === Code.Error ? '' : complaint) + toText(dict.get('-errorinfo') ?? '') || undefined;
  return error;
}

/** A safe interpreter may not write to standard error, but its parent may have left it a handler. */
function* callHiddenBgerror(interp: Interpreter, error: Completion): Steps {
  if (!hiddenNames(interp).includes('bgerror')) return '';
  publishError(interp, error);
  return yield runHidden(interp, 'bgerror', ['bgerror', error.value]);
}

function* callBgerror(interp: Interpreter, error: Completion): Steps {
  publishError(interp, error);
  try {
    yield interp.evalScript(new List(['bgerror', error.value]), undefined, interp.root);
  } catch (thrown) {
    const failure = toCompletion(thrown);
    if (failure.fatal || failure.code !== Code.Error) throw failure;
    if (isSafe(interp)) return yield* callHiddenBgerror(interp, error);
    const report =
      interp.global.command('bgerror') === undefined
        ? errorInfoOf(error)
        : 'bgerror failed to handle background error.\n' +
          `    Original error: ${toText(error.value)}\n    Error in bgerror: ${toText(failure.value)}`;
    writeStandard(interp, 'stderr', `${report}\n`);
  }
  return '';
}

export const defaultHandler = command('::tcl::Bgerror msg options', (interp, message, options) => {
  const error = toError(message, options);
  return error === undefined ? '' : interp.steps(callBgerror(interp, error));
});
