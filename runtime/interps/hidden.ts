/** Hidden commands: out of every namespace, and callable only by a trusted interpreter. */
import { Command, type CommandWatcher, type Outcome } from '../../vm/commands/command.js';
import type { Definition } from '../../vm/commands/definition.js';
import { installCommand } from '../../vm/commands/table.js';
import { Completion, tclError } from '../../vm/completion.js';
import { logCommand } from '../../vm/error-trace.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { type Namespace, ensureNamespace, isQualified } from '../../vm/namespace.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { type Value, toText } from '../../vm/values/value.js';
import { toCommand } from '../namespaces/resolution.js';
import { cross } from './crossing.js';

type HiddenTable = Map<string, { command: Command; watcher: CommandWatcher }>;

/** A built-in that is hidden from the start. */
export interface HiddenBuiltin {
  readonly token: string;
  readonly name: string;
  readonly definition: Definition;
}

const builtinsOf = perInterpreter((): { namespace: Namespace; builtins: readonly HiddenBuiltin[] }[] => []);

/** Gives a new interpreter hidden commands, which are not made until something asks about one. */
export function startHidden(interp: Interpreter, namespace: Namespace, builtins: readonly HiddenBuiltin[]): void {
  builtinsOf(interp).push({ namespace, builtins });
}

const hiddenOf = perInterpreter((interp) => {
  const table: HiddenTable = new Map();
  for (const { namespace, builtins } of builtinsOf(interp)) {
    for (const { token, name, definition } of builtins) {
      const command = new Command(name, namespace, definition.run);
      definition.instantiate(command);
      keep(table, command, token);
    }
  }
  return table;
});

function keep(table: HiddenTable, command: Command, token: string): void {
  const watcher = { deleting: () => void table.delete(token) };
  table.set(token, { command, watcher });
  command.watchers = [...command.watchers, watcher];
}

export function hiddenNames(interp: Interpreter): string[] {
  return [...hiddenOf(interp).keys()];
}

export function hideCommand(interp: Interpreter, name: string, token: string): '' {
  if (isQualified(token)) {
    throw tclError('cannot use namespace qualifiers in hidden command token (rename)', 'TCL', 'VALUE', 'HIDDENTOKEN');
  }
  const command = toCommand(interp, name, interp.global);
  if (command.namespace !== interp.global) {
    throw tclError('can only hide global namespace commands (use rename then hide)', 'TCL', 'HIDE', 'NON_GLOBAL');
  }
  if (hiddenOf(interp).has(token)) {
    throw tclError(`hidden command named "${token}" already exists`, 'TCL', 'HIDE', 'ALREADY_HIDDEN');
  }
  keep(hiddenOf(interp), command, token);
  command.namespace.removeCommand(command.name);
  interp.bindings.recheckCommand(command);
  return '';
}

export function exposeCommand(interp: Interpreter, token: string, name: string): '' {
  if (isQualified(name)) {
    const message = 'cannot expose to a namespace (use expose to toplevel, then rename)';
    throw tclError(message, 'TCL', 'EXPOSE', 'NON_GLOBAL');
  }
  const hidden = hiddenOf(interp).get(token);
  if (hidden === undefined) throw tclError(`unknown hidden command "${token}"`, 'TCL', 'LOOKUP', 'HIDDENTOKEN', token);
  if (interp.global.command(name) !== undefined) {
    throw tclError(`exposed command "${name}" already exists`, 'TCL', 'EXPOSE', 'COMMAND_EXISTS');
  }
  const { command, watcher } = hidden;
  hiddenOf(interp).delete(token);
  command.watchers = command.watchers.filter((other) => other !== watcher);
  command.name = name;
  command.namespace = interp.global;
  installCommand(interp, command);
  return '';
}

export function runHidden(interp: Interpreter, token: string, words: readonly Value[]): Outcome {
  const command = hiddenOf(interp).get(token)?.command;
  if (command !== undefined) return interp.bindings.intercept(command).run(interp, words);
  throw tclError(`invalid hidden command name "${token}"`, 'TCL', 'LOOKUP', 'HIDDENTOKEN', token);
}

/** Invokes a hidden command of `target`: at its current level, or on a new one in the namespace that is named. */
export function invokeHidden(
  caller: Interpreter,
  target: Interpreter,
  words: readonly Value[],
  namespace?: string,
): Outcome {
  const run = (): Outcome => runHidden(target, toText(words[0]), words);
  const start =
    namespace === undefined
      ? run
      : () => target.inNamespace(ensureNamespace(target, target.global, namespace), [], run);
  const logged = (): Outcome =>
    target.andThen(start, (result) => {
      if (result instanceof Completion) logCommand(target.frame, result, formatList(words), 1);
      return target.pass(result);
    });
  return caller === target ? logged() : cross(caller, target, logged);
}
