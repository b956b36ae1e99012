import { Completion, tclError } from '../../vm/completion.js';
import type { Outcome } from '../../vm/commands/command.js';
import { type Interpreter, type Steps, perInterpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import { hasGlobal } from './globals.js';
import { guessCommand, isAtPrompt } from './interactive.js';
import { procedure } from './library-procedure.js';

/** The names that are being auto-loaded. */
const pendingOf = perInterpreter(() => new Set<string>());

function* tryLoading(interp: Interpreter, name: string): Steps {
  const pending = pendingOf(interp);
  if (pending.has(name)) throw tclError(`self-referential recursion in "unknown" for command "${name}"`);
  pending.add(name);
  try {
    return yield interp.invoke(['::auto_load', name, interp.namespace.fullName]);
  } catch (thrown) {
    throw thrown instanceof Completion ? thrown.note(`autoloading "${name}"`) : thrown;
  } finally {
    pending.delete(name);
  }
}

function giveUp(interp: Interpreter, words: readonly Value[]): Outcome {
  const guessed = isAtPrompt(interp) ? guessCommand(interp, words) : undefined;
  if (guessed !== undefined) return guessed;
  const name = toText(words[0] ?? '');
  return interp.raise(tclError(`invalid command name "${name}"`, 'TCL', 'LOOKUP', 'COMMAND', name));
}

export const UNKNOWN = procedure('unknown ?arg ...?', (interp, words) => {
  if (hasGlobal(interp, 'auto_noload') || !interp.bindings.bind(interp.global, 'auto_load')) {
    return giveUp(interp, words);
  }
  return interp.andThen(
    () => interp.steps(tryLoading(interp, toText(words[0] ?? ''))),
    (loaded) => {
      if (loaded instanceof Completion) return interp.raise(loaded);
      return toText(loaded) === '0' ? giveUp(interp, words) : interp.invoke(words);
    },
  );
});
