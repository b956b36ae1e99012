/** Finding, creating, renaming and deleting commands. */
import { tclError } from '../completion.js';
import type { Interpreter } from '../interpreter.js';
import { type Namespace, ensureNamespace, findNamespace, isQualified, splitName, stopSharing } from '../namespace.js';
import { Command, type Run } from './command.js';

/** The command that a name means in a namespace: looked for there, then along its path, then in `::`. */
export function findCommand(interp: Interpreter, context: Namespace, name: string): Command | undefined {
  const [qualifiers, tail] = isQualified(name) ? splitName(name) : ['', name];
  let found = findNamespace(interp, context, qualifiers)?.command(tail);
  for (let at = 0; found === undefined && at < context.path.length; at++) {
    if (context.path[at].state === 'alive') found = findNamespace(interp, context.path[at], qualifiers)?.command(tail);
  }
  return found ?? findNamespace(interp, interp.global, qualifiers)?.command(tail);
}

/** Where a new command of that name goes, relative to the current namespace; undefined if that does not exist. */
export function placeFor(interp: Interpreter, name: string): [namespace: Namespace | undefined, tail: string] {
  const [qualifiers, tail] = splitName(name);
  return [findNamespace(interp, interp.frame.scope.namespace, qualifiers), tail];
}

/** Adds a command to its namespace, in place of any of the same name. Imports of that one now reach this one. */
export function installCommand(interp: Interpreter, command: Command): Command {
  const { namespace, name } = command;
  for (let old = namespace.command(name); old !== undefined; old = namespace.command(name)) {
    for (const importer of old.importers ?? []) {
      importer.imported = command;
      (command.importers ??= new Set()).add(importer);
    }
    old.importers = undefined;
    deleteCommand(interp, old);
    // A trace on the old command may have deleted the namespace.
    if (namespace.state === 'dead') command.namespace = ensureNamespace(interp, interp.global, namespace.fullName);
  }
  enter(interp, command);
  return command;
}

/** Creates a command. A simple name is global; the namespaces of a qualified one are created as needed. */
export function createCommand(interp: Interpreter, name: string, run: Run): Command {
  const [qualifiers, tail] = splitName(name);
  const context = qualifiers === '' ? interp.global : interp.frame.scope.namespace;
  return installCommand(interp, new Command(tail, ensureNamespace(interp, context, qualifiers), run));
}

/** Creates a command in `namespace` that stands for `original`, as `namespace import` does. */
export function importCommand(interp: Interpreter, namespace: Namespace, original: Command): Command {
  const command: Command = new Command(original.name, namespace, (caller, words) => command.origin.run(caller, words));
  command.imported = original;
  (original.importers ??= new Set()).add(command);
  return installCommand(interp, command);
}

function enter(interp: Interpreter, command: Command): void {
  stopSharing(interp, command.namespace);
  command.namespace.addCommand(command);
  recheckNames(interp, command);
}

function recheckNames(interp: Interpreter, command: Command): void {
  interp.bindings.recheckCommand(command);
  for (const importer of command.importers ?? []) recheckNames(interp, importer);
}

function vacate(interp: Interpreter, command: Command, namespace: Namespace, name: string): void {
  if (namespace.command(name) !== command) return;
  if (namespace.state === 'alive') stopSharing(interp, namespace);
  namespace.removeCommand(name);
  interp.bindings.recheckCommand(command, name);
}

export function deleteCommand(interp: Interpreter, command: Command): void {
  try {
    if (command.deleted) return;
    command.deleted = true;
    for (const watcher of command.watchers) {
      if (command.watchers.includes(watcher)) watcher.deleting?.(command.fullName);
    }
    for (const importer of command.importers ?? []) deleteCommand(interp, importer);
    command.imported?.importers?.delete(command);
  } finally {
    vacate(interp, command, command.namespace, command.name);
  }
}

/** Gives a command a new name, relative to the current namespace. */
export function renameCommand(interp: Interpreter, command: Command, newName: string): void {
  const [qualifiers, tail] = splitName(newName);
  const target = ensureNamespace(interp, interp.frame.scope.namespace, qualifiers);
  if (target.command(tail) !== undefined) {
    const message = `can't rename to "${newName}": command already exists`;
    throw tclError(message, 'TCL', 'OPERATION', 'RENAME', 'TARGET_EXISTS');
  }
  const { namespace, name, fullName } = command;
  command.namespace = target;
  command.name = tail;
  enter(interp, command);
  try {
    for (const watcher of command.watchers) watcher.checkRename?.();
  } catch (thrown) {
    vacate(interp, command, target, tail);
    Object.assign(command, { namespace, name });
    throw thrown;
  }
  try {
    for (const watcher of command.watchers) {
      if (command.watchers.includes(watcher)) watcher.renamed?.(fullName, target.qualify(tail));
    }
  } finally {
    vacate(interp, command, namespace, name);
    interp.bindings.dropCommand(command);
  }
}
