import type { Binding } from './commands/bindings.js';
import { Command } from './commands/command.js';
import type { Definition } from './commands/definition.js';
import { deleteCommand } from './commands/table.js';
import { tclError } from './completion.js';
import { Coroutine } from './coroutine.js';
import type { Interpreter } from './interpreter.js';
import { scopesFrom } from './sleepers.js';
import { codeAt } from './values/code-units.js';
import { globMatch } from './values/glob.js';
import { Char } from './values/list-syntax.js';
import type { Value } from './values/value.js';
import type { Loan } from './variables/borrowing.js';
import { destroyTable } from './variables/operations.js';
import { VariableTable } from './variables/variable.js';

/** Most namespaces belong to objects, and never need tables of their own. This stands in for those, and stays empty. */
const NO_ENTRIES = new Map<string, never>();
const NOTHING: readonly never[] = [];

export class Namespace {
  readonly fullName: string;
  children: Map<string, Namespace> = NO_ENTRIES;
  variables: VariableTable;
  /** The patterns given to `namespace export`. */
  exports: readonly string[] = NOTHING;
  /** Change it with `setCommandPath`. */
  path: readonly Namespace[] = NOTHING;
  unknownHandler: Value | undefined = undefined;
  /** Counts changes to its commands and exports, which ensembles watch. */
  epoch = 0;
  /** Counts the children that it has been given. */
  births = 0;
  /** Whether its full name leads to it. */
  isReachable: boolean;
  /** A dying namespace has lost its name, but lasts until the calls that are running in it end. */
  state: 'alive' | 'dying' | 'dead' = 'alive';
  /** Each is run once, when deletion begins. */
  onDelete: (() => void)[] = [];
  /**
   * The namespace whose cached command lookups serve this one: itself, unless it is one of many that resolve every
   * name alike, as objects' namespaces do. It goes back to itself when its commands, children or path change.
   */
  resolver: Namespace = this;
  bindings: Map<string, Binding> | undefined = undefined;
  /** Built-ins that are here but have no `Command` yet. The table is shared by all interpreters. */
  builtins: ReadonlyMap<string, Definition> | undefined = undefined;
  /** The entries that `namespace upvar` has been asked for. See `Borrowing`. */
  loans: Loan | undefined = undefined;
  /** The object whose namespace it is. */
  owner: object | undefined = undefined;
  /** Fills it, when a name first leads to it. See `Library.defer`. */
  populate: (() => void) | undefined = undefined;
  /** Its commands, less the built-ins that nothing has asked for. */
  made: Map<string, Command> = NO_ENTRIES;

  constructor(
    readonly name: string,
    readonly parent: Namespace | undefined,
  ) {
    this.fullName = parent === undefined ? '::' : parent.qualify(name);
    this.variables = new VariableTable('namespace', this.fullName, undefined);
    this.isReachable = parent?.isReachable ?? true;
    if (parent === undefined) return;
    parent.children = withEntry(parent.children, name, this);
    parent.births++;
  }

  /** The full name of something in this namespace. */
  qualify(name: string): string {
    return this.parent === undefined ? `::${name}` : `${this.fullName}::${name}`;
  }

  /** The child that a name leads to, ready for use. */
  child(name: string): Namespace | undefined {
    const child = this.children.get(name);
    if (child?.populate !== undefined) {
      const { populate } = child;
      child.populate = undefined;
      populate();
    }
    return child;
  }

  /** Its own command of that name. */
  command(name: string): Command | undefined {
    const made = this.made.get(name);
    if (made !== undefined) return made;
    const definition = this.builtins?.get(name);
    if (definition === undefined) return undefined;
    const command = new Command(name, this, definition.run);
    definition.instantiate(command);
    this.made = withEntry(this.made, name, command);
    return command;
  }

  /** All its commands. Change them through `commands/table.ts`. */
  get commands(): Map<string, Command> {
    for (const name of this.builtins?.keys() ?? []) this.command(name);
    this.builtins = undefined;
    return this.made;
  }

  addCommand(command: Command): void {
    this.made = withEntry(this.made, command.name, command);
    this.epoch++;
  }

  removeCommand(name: string): void {
    (this.builtins?.has(name) ? this.commands : this.made).delete(name);
    this.epoch++;
  }

  isExported(name: string): boolean {
    for (let at = 0; at < this.exports.length; at++) if (globMatch(this.exports[at], name)) return true;
    return false;
  }
}

function withEntry<Entry>(table: Map<string, Entry>, name: string, entry: Entry): Map<string, Entry> {
  return (table === NO_ENTRIES ? new Map<string, Entry>() : table).set(name, entry);
}

export function isQualified(name: string): boolean {
  return name.includes('::');
}

/** The namespace part of a name, and its tail. For `::x` the first is `::`, and for `x` it is empty. */
export function splitName(name: string): [qualifiers: string, tail: string] {
  // `lastIndexOf` calls into the engine's runtime, and takes longer than this whole function.
  let separator = name.length - 2;
  while (separator >= 0 && !(codeAt(name, separator) === Char.Colon && codeAt(name, separator + 1) === Char.Colon))
    separator--;
  if (separator < 0) return ['', name];
  let end = separator;
  while (end > 0 && codeAt(name, end - 1) === Char.Colon) end--;
  return [end === 0 ? '::' : name.slice(0, end), name.slice(separator + 2)];
}

function components(path: string): string[] {
  const found: string[] = [];
  for (let start = 0; start < path.length;) {
    const separator = path.indexOf('::', start);
    let end = separator < 0 ? path.length : separator;
    if (end > start) found.push(path.slice(start, end));
    while (end < path.length && path[end] === ':') end++;
    start = end;
  }
  return found;
}

/** The namespace at a path, which if relative is taken from `context` alone. */
export function findNamespace(interp: Interpreter, context: Namespace, path: string): Namespace | undefined {
  if (path === '') return context;
  if (path === '::') return interp.global;
  const known = interp.namespaces.find(path);
  if (known !== undefined) return known;
  if (!isQualified(path)) return context.child(path);
  let found: Namespace | undefined = path.startsWith('::') ? interp.global : context;
  for (const component of components(path)) found = found?.child(component);
  if (found?.isReachable && found.fullName === path) interp.namespaces.add(found, path);
  return found;
}

/** The namespace that a name means from `context` to the `namespace` command. It is an error if there is none. */
export function livingNamespace(interp: Interpreter, context: Namespace, name: string): Namespace {
  const found = name === '' && context !== interp.global ? undefined : findNamespace(interp, context, name);
  if (found?.state === 'alive') return found;
  const where = name.startsWith('::') ? '' : ` in "${context.fullName}"`;
  throw tclError(`namespace "${name}" not found${where}`, 'TCL', 'LOOKUP', 'NAMESPACE', name);
}

/** The namespace that a name means to the `namespace` command: unless absolute, it is taken from the current one. */
export function resolveNamespace(interp: Interpreter, path: string): Namespace | undefined {
  const current = interp.frame.scope.namespace;
  if (path === '') return current === interp.global ? current : undefined;
  return findNamespace(interp, current, path);
}

/** The namespace at a path, created with its parents if need be. */
export function ensureNamespace(interp: Interpreter, context: Namespace, path: string): Namespace {
  let namespace = path.startsWith('::') ? interp.global : context;
  for (const name of components(path)) namespace = namespace.child(name) ?? addChild(interp, namespace, name);
  return namespace;
}

function addChild(interp: Interpreter, parent: Namespace, name: string): Namespace {
  stopSharing(interp, parent);
  return new Namespace(name, parent);
}

/** Call before a namespace comes to resolve commands differently from its `resolver`. */
export function stopSharing(interp: Interpreter, namespace: Namespace): void {
  if (namespace.resolver === namespace) return;
  namespace.resolver = namespace;
  interp.disturbFrames();
}

export function setCommandPath(interp: Interpreter, namespace: Namespace, path: readonly Namespace[]): void {
  stopSharing(interp, namespace);
  namespace.path = path;
  interp.bindings.recheck(namespace.bindings?.values() ?? []);
}

export function deleteNamespace(interp: Interpreter, namespace: Namespace): void {
  if (namespace.state !== 'alive') return;
  while (namespace.onDelete.length > 0) namespace.onDelete.shift()?.();
  for (const command of namespace.made.values()) {
    if (command.subject instanceof Coroutine) deleteCommand(interp, command);
  }
  if (namespace.state !== 'alive') return;
  namespace.state = 'dying';
  const running = scopesFrom(interp.frame).filter((scope) => scope.namespace === namespace);
  const calls = running.concat(interp.sleepers?.scopesIn(namespace) ?? []);
  let remaining = calls.length;
  if (remaining === 0) return dismantle(interp, namespace);
  for (const call of calls) call.ensureEpilogue().actions.push(() => --remaining === 0 && dismantle(interp, namespace));
  unlink(interp, namespace);
  recheckWithin(interp, namespace);
  // Its variables last, but qualified names no longer lead to them.
  interp.namespacesLost++;
  interp.forgetQualifiedNames();
}

function unlink(interp: Interpreter, namespace: Namespace): void {
  if (namespace.parent?.children.get(namespace.name) !== namespace) return;
  namespace.parent.children.delete(namespace.name);
  for (const unvisited = [namespace]; unvisited.length > 0;) {
    const lost = unvisited.pop() as Namespace;
    if (lost.isReachable) interp.namespaces.remove(lost);
    lost.isReachable = false;
    if (lost.children.size > 0) for (const child of lost.children.values()) unvisited.push(child);
  }
}

function recheckWithin(interp: Interpreter, namespace: Namespace): void {
  for (const command of namespace.made.values()) interp.bindings.recheckCommand(command);
  for (const child of namespace.children.values()) recheckWithin(interp, child);
}

function dismantle(interp: Interpreter, namespace: Namespace): void {
  destroyTable(interp, namespace.variables, namespace.qualify(''));
  for (const command of namespace.made.values()) deleteCommand(interp, command);
  namespace.builtins = undefined;
  unlink(interp, namespace);
  for (const child of namespace.children.values()) {
    deleteNamespace(interp, child);
    unlink(interp, child);
  }
  while (namespace.onDelete.length > 0) namespace.onDelete.shift()?.();
  // No code runs in it any more, so none is affected.
  if (namespace.bindings !== undefined) interp.bindings.drop(namespace.bindings.values(), namespace === interp.global);
  if (namespace === interp.global) {
    namespace.variables = new VariableTable('namespace', '::', undefined);
    namespace.loans = undefined;
    namespace.state = 'alive';
  } else {
    namespace.state = 'dead';
  }
}
