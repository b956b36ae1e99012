/** Commands that stand for a command, with leading arguments, in the same interpreter or another. */
import type { Binding } from '../../vm/commands/bindings.js';
import type { Command, Run } from '../../vm/commands/command.js';
import { createCommand, deleteCommand, findCommand } from '../../vm/commands/table.js';
import { rewriteWords } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import { cross } from './crossing.js';
import { familyOf, onDispose, refusal } from './family.js';

class Alias {
  constructor(
    readonly source: Interpreter,
    readonly command: Command,
    readonly target: Interpreter,
    readonly prefix: readonly Value[],
  ) {}

  remove(): void {
    deleteCommand(this.source, this.command);
  }
}

/** An interpreter's aliases by token, which is the name that each was made with, and those that lead to it. */
const tablesOf = perInterpreter((interp) => {
  const tables = { own: new Map<string, Alias>(), incoming: new Set<Alias>() };
  onDispose(interp, () => {
    for (const alias of tables.incoming) alias.remove();
    for (const alias of tables.own.values()) tablesOf(alias.target).incoming.delete(alias);
  });
  return tables;
});

export function aliasesOf(interp: Interpreter): ReadonlyMap<string, Alias> {
  return tablesOf(interp).own;
}

function forwarder(source: Interpreter, target: Interpreter, prefix: readonly Value[]): Run {
  const name = toText(prefix[0]);
  let binding: Binding | undefined;
  const invoke: Run = (_, words) => {
    const expanded = new Array<Value>(prefix.length + words.length - 1);
    for (let at = 0; at < prefix.length; at++) expanded[at] = prefix[at];
    for (let at = 1; at < words.length; at++) expanded[prefix.length + at - 1] = words[at];
    if (binding?.command === undefined) binding = target.bindings.bind(target.global, name);
    const command = binding?.command;
    // Only a usage error needs to know how the words were written.
    if (!command?.procedure?.accepts(expanded.length - 1)) rewriteWords(target, words, 1, expanded, prefix.length);
    return command === undefined ? target.invoke(expanded, target.global) : command.run(target, expanded);
  };
  if (source === target) return invoke;
  return (_, words) => {
    const outcome = cross(source, target, () => invoke(target, words), true);
    // What the target did may have been to cancel the source, or to limit it.
    if (outcome !== null && source.fuel <= 0 && !familyOf(source).isDisposed) source.poll();
    return outcome;
  };
}

/** Throws if following aliases from `alias` would come back to it. */
function checkForLoop(alias: Alias, name: string): void {
  const seen = new Set<object>();
  for (let next: object | undefined = alias; next instanceof Alias && !seen.has(next);) {
    seen.add(next);
    next = findCommand(next.target, next.target.global, toText(next.prefix[0]))?.subject;
    if (next === alias) throw refusal(cannotDefine(name, 'would create a loop'), 'ALIASLOOP');
  }
}

function cannotDefine(name: string, reason: string): string {
  return `cannot define or rename alias "${name}": ${reason}`;
}

export function createAlias(source: Interpreter, name: string, target: Interpreter, prefix: readonly Value[]): string {
  const command = createCommand(source, name, forwarder(source, target, prefix));
  const alias = (command.subject = new Alias(source, command, target, prefix));
  try {
    // The command that the alias has replaced may have been the target interpreter's own.
    if (familyOf(target).isDisposed) throw tclError(cannotDefine(command.name, 'interpreter deleted'));
    checkForLoop(alias, command.name);
  } catch (thrown) {
    alias.remove();
    throw thrown;
  }
  const { own } = tablesOf(source);
  const { incoming } = tablesOf(target);
  let token = name;
  while (own.has(token)) token = `::${token}`;
  own.set(token, alias);
  incoming.add(alias);
  const deleting = (): void => {
    own.delete(token);
    incoming.delete(alias);
  };
  command.watchers = [{ checkRename: () => checkForLoop(alias, command.name), deleting }];
  return token;
}

export function deleteAlias(interp: Interpreter, token: string): '' {
  const alias = aliasesOf(interp).get(token);
  if (alias === undefined) throw tclError(`alias "${token}" not found`, 'TCL', 'LOOKUP', 'ALIAS', token);
  alias.remove();
  return '';
}
