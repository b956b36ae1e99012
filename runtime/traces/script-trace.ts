/** What the traces on variables, commands and execution have in common. */
import type { Command, CommandWatcher } from '../../vm/commands/command.js';
import { choices, listAlternatives } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { List, toList } from '../../vm/values/list.js';
import type { Value } from '../../vm/values/value.js';

/** A trace that runs a script. */
export abstract class ScriptTrace<Operation extends string = string> {
  constructor(
    protected readonly interp: Interpreter,
    readonly operations: readonly Operation[],
    readonly prefix: string,
  ) {}

  abstract remove(): void;

  /** Runs the script with more words. It throws any completion. */
  protected run(words: Value[]): void {
    if (this.prefix === '') return;
    const { interp, prefix } = this;
    // Calling by words spares compiling a new script for each set of arguments.
    const script = /^[\w:. -]+$/.test(prefix)
      ? new List([...toList(prefix), ...words])
      : `${prefix} ${formatList(words)}`;
    const { lastReturn } = interp;
    interp.eval(script);
    interp.lastReturn = lastReturn;
  }
}

/** A trace on a command, which it watches. */
export abstract class CommandTrace<Operation extends string> extends ScriptTrace<Operation> implements CommandWatcher {
  /** Whether its script is running. */
  protected running = false;

  constructor(
    interp: Interpreter,
    operations: readonly Operation[],
    prefix: string,
    protected readonly command: Command,
  ) {
    super(interp, operations, prefix);
  }

  abstract deleting(name: string): void;

  attach(): void {
    this.command.watchers = [this, ...this.command.watchers];
  }

  remove(): void {
    this.command.watchers = this.command.watchers.filter((watcher) => watcher !== this);
  }
}

export interface TraceKind<Operation extends string = string> {
  /** The operations that a word names, in the order in which they are shown. */
  parse(word: Value): Operation[];
  format(operations: readonly Operation[]): Value;
  add(interp: Interpreter, name: string, operations: readonly Operation[], prefix: string): void;
  /** Newest first. */
  list(interp: Interpreter, name: string): readonly ScriptTrace[];
}

/** Operations written as a list. Errors name them in the order of `names`, and `trace info` in that of `shown`. */
export function operationList<const Operation extends string>(
  names: readonly Operation[],
  shown = names,
): Pick<TraceKind<Operation>, 'parse' | 'format'> {
  const operation = choices('operation', names, { exact: true });
  return {
    parse(word) {
      const given = toList(word).map(operation);
      if (given.length > 0) return shown.filter((name) => given.includes(name));
      const message = `bad operation list "": must be one or more of ${listAlternatives(names)}`;
      throw tclError(message, 'TCL', 'OPERATION', 'TRACE', 'NOOPS');
    },
    format: (operations) => operations.join(' '),
  };
}
