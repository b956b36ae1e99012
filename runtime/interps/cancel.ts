import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Value } from '../../vm/values/value.js';
import { Interruption } from './crossing.js';

/** Makes the script that `target` is running, or else its next, fail. With `unwinds`, nothing there can catch that. */
export function cancel(caller: Interpreter, target: Interpreter, unwinds: boolean, result?: Value): '' {
  const message = result ?? (unwinds ? 'eval unwound' : 'eval canceled');
  const stop = (): never => {
    target.removePoller(stop);
    if (unwinds) throw new Interruption(target, message, 'TCL', 'CANCEL', 'IUNWIND', message);
    throw tclError(message, 'TCL', 'CANCEL', 'ICANCEL', message);
  };
  if (target === caller) stop();
  target.addPoller(stop);
  return '';
}
