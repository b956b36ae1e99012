/** Traces on the renaming and deletion of commands. */
import type { Command } from '../../vm/commands/command.js';
import { Completion } from '../../vm/completion.js';
import { familyOf } from '../interps/family.js';
import { toCommand } from '../namespaces/resolution.js';
import { CommandTrace, type TraceKind, operationList } from './script-trace.js';

type Operation = 'rename' | 'delete';

class CommandScript extends CommandTrace<Operation> {
  renamed(oldName: string, newName: string): void {
    if (!tracesOf(this.command).some((trace) => trace.running)) this.fire(oldName, newName, 'rename');
  }

  deleting(name: string): void {
    this.fire(name, '', 'delete');
  }

  /** The change has been decided, so how the script ends does not matter. */
  private fire(oldName: string, newName: string, operation: Operation): void {
    if (!this.operations.includes(operation) || familyOf(this.interp).isDisposed) return;
    this.running = true;
    try {
      this.run([oldName, newName, operation]);
    } catch (thrown) {
      if (!(thrown instanceof Completion) || thrown.fatal) throw thrown;
    } finally {
      this.running = false;
    }
  }
}

function tracesOf(command: Command): CommandScript[] {
  return command.watchers.filter((watcher) => watcher instanceof CommandScript);
}

export const COMMAND_TRACES: TraceKind<Operation> = {
  ...operationList(['delete', 'rename'], ['rename', 'delete']),
  add(interp, name, operations, prefix) {
    new CommandScript(interp, operations, prefix, toCommand(interp, name)).attach();
  },
  list: (interp, name) => tracesOf(toCommand(interp, name)),
};
