import { type Definition, builtin, command } from '../../vm/commands/definition.js';
import { findCommand, placeFor } from '../../vm/commands/table.js';
import { tclError } from '../../vm/completion.js';
import { Coroutine, yieldTo, yieldValue } from '../../vm/coroutine.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';

function namedCoroutine(interp: Interpreter, name: Value, complaint: string): Coroutine {
  const found = findCommand(interp, interp.namespace, toText(name))?.subject;
  if (found instanceof Coroutine) return found;
  throw tclError(complaint, 'TCL', 'LOOKUP', 'COROUTINE', name);
}

export const COROUTINE_COMMANDS: Definition[] = [
  builtin('coroutine name cmd ?arg ...?', [2, Infinity], (interp, words) => {
    const name = toText(words[1]);
    const [namespace, tail] = placeFor(interp, name);
    if (namespace === undefined) {
      throw tclError(`can't create procedure "${name}": unknown namespace`, 'TCL', 'LOOKUP', 'NAMESPACE');
    }
    return new Coroutine(interp, namespace, tail).start(words.slice(2));
  }),

  command('yield ?returnValue?', (interp, value = '') => yieldValue(interp, value)),
  builtin('yieldto command ?arg ...?', [1, Infinity], (interp, words) => yieldTo(interp, words.slice(1))),

  command('::tcl::unsupported::inject coroName cmd ?arg1 arg2 ...?', (interp, name, first, rest) => {
    const coroutine = namedCoroutine(interp, name, 'can only inject a command into a coroutine');
    if (coroutine.running) {
      throw tclError('can only inject a command into a suspended coroutine', 'TCL', 'COROUTINE', 'ACTIVE');
    }
    coroutine.injected = new List([first, ...rest]);
    return '';
  }),

  command('::tcl::unsupported::corotype coroName', (interp, name) => {
    const coroutine = namedCoroutine(interp, name, 'can only get coroutine type of a coroutine');
    return coroutine.running ? 'active' : coroutine.takesList ? 'yieldto' : 'yield';
  }),
];
