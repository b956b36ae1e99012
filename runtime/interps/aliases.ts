/** Commands that stand for a command, with leading arguments, in the same interpreter or another. */
import type { Command, Run } from '../../vm/commands/command.js';
import { Route, type Router } from '../../vm/commands/route.js';
import { createCommand, deleteCommand, findCommand } from '../../vm/commands/table.js';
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

/** An alias has one route, whatever its arguments. */
class AliasRouter implements Router {
  readonly version = 0;
  readonly only: Route;

  constructor(target: Interpreter, prefix: readonly Value[]) {
    this.only = new Route(this, undefined, prefix, target.global);
  }

  route(): Route {
    return this.only;
  }
}

function forwarder(source: Interpreter, target: Interpreter, route: Route): Run {
  if (source === target) return (_, words) => route.follow(target, words);
  return (_, words) => {
    const outcome = cross(source, target, () => route.follow(target, words), true);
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
  const router = new AliasRouter(target, prefix);
  const command = createCommand(source, name, forwarder(source, target, router.only));
  if (source === target) command.router = router;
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
