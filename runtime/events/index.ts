import { command } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { choices } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { splitElement, lookupVariable } from '../../vm/variables/lookup.js';
import { locate } from '../../vm/variables/operations.js';
import { addTrace, removeTrace } from '../../vm/variables/traces.js';
import type { VariableTrace } from '../../vm/variables/variable.js';
import { toText } from '../../vm/values/value.js';
import { isExceededLimit } from '../interps/limits.js';
import { after } from './after.js';
import { defaultHandler } from './background-errors.js';
import { eventLoopOf } from './loop.js';
import { type Work, pause, runEventsUntil, runIdleJobs, runOneEvent, withoutYield } from './waiting.js';

function* awaitVariable(interp: Interpreter, name: string): Work {
  const [arrayName, key] = splitElement(name);
  const variable = locate(lookupVariable(interp, interp.root, arrayName), arrayName, key, 'trace');
  let isDone = false;
  const trace: VariableTrace = {
    operations: ['write', 'unset'],
    fire() {
      isDone = true;
      eventLoopOf(interp).wake();
    },
  };
  addTrace(variable, trace);
  try {
    if (yield* runEventsUntil(interp, () => isDone)) return;
  } catch (thrown) {
    if (isExceededLimit(thrown)) thrown.value = 'limit exceeded';
    throw thrown;
  } finally {
    removeTrace(variable, trace);
  }
  throw tclError(`can't wait for variable "${name}": would wait forever`, 'TCL', 'EVENT', 'NO_SOURCES');
}

function* runAllEvents(interp: Interpreter): Work {
  // The host's own callbacks get a turn too, so that a loop around `update` can wait for one.
  if (interp.canSuspend) yield* pause(interp, 0);
  while (yield* runOneEvent(interp, false));
}

const toUpdateOption = choices('option', ['idletasks']);

export function addEventCommands(library: Library): void {
  library.add([
    after,
    defaultHandler,
    command('update ?idletasks?', (interp, option) => {
      if (option !== undefined) toUpdateOption(option);
      return withoutYield(interp, option === undefined ? runAllEvents(interp) : runIdleJobs(interp));
    }),
    command('vwait name', (interp, name) => withoutYield(interp, awaitVariable(interp, toText(name)))),
  ]);
}
