import type { Interpreter } from '../interpreter.js';
import { type Namespace, splitName, stopSharing } from '../namespace.js';
import { codeAt } from '../values/code-units.js';
import { interned } from '../values/interning.js';
import { Char } from '../values/list-syntax.js';
import type { Command } from './command.js';
import { findCommand } from './table.js';

function isAbsolute(name: string): boolean {
  return name.length > 1 && codeAt(name, 0) === Char.Colon && codeAt(name, 1) === Char.Colon;
}

let lastVersion = 0;

/** What a name was found to mean in a namespace. It is never updated: when the meaning changes, it dies. */
export class Binding {
  /** Whether some code was compiled on the assumption that it holds. */
  assumed = false;
  /** Whether its name means the same in every namespace. Such bindings are all kept in `::`. */
  readonly isAbsolute: boolean;
  /** For `info commands`: whether its name, as a pattern, gives just itself. Undefined until that has been asked. */
  isOwnPattern: boolean | undefined = undefined;

  /**
   * @param command What to run: the real command behind any import, or what an interceptor put in its place.
   *   Undefined once the binding is dead.
   * @param origin The real command behind `found`.
   * @param threat What can end it: the going of `found` alone, or the coming or going of any command with this tail.
   */
  constructor(
    public command: Command | undefined,
    readonly found: Command,
    readonly origin: Command,
    readonly namespace: Namespace,
    readonly name: string,
    readonly threat: Command | string,
  ) {
    this.isAbsolute = isAbsolute(name);
  }

  holdsIn(namespace: Namespace): boolean {
    return this.command !== undefined && (this.isAbsolute || this.namespace === namespace.resolver);
  }
}

/** Gives a stand-in to run for a command, or the command itself. Execution traces and the debugger are these. */
export type Interceptor = (toRun: Command, found: Command) => Command;

/** An interpreter's cache of command lookups. Every invocation by name goes through it. */
export class Bindings {
  /** Counts the deaths of assumed bindings. Code that was last checked in this epoch is still right. */
  epoch = 0;
  /** Lists every binding but those that are their command's `firstBinding`. */
  private readonly byThreat = new Map<Command | string, Set<Binding>>();
  /** The namespaces that have bindings. */
  private readonly holders = new Set<Namespace>();
  private interceptors: readonly Interceptor[] = [];

  constructor(private readonly interp: Interpreter) {}

  /** The live binding of a name; undefined if there is no such command. */
  bind(context: Namespace, name: string): Binding | undefined {
    const holder = isAbsolute(name) ? this.interp.global : context.resolver;
    return holder.bindings?.get(name) ?? this.create(holder, name);
  }

  /**
   * What to run for a name that is looked up from a namespace other than the current one. A command of a shared
   * `resolver` stands for its namesake in the current namespace, and so will not do.
   */
  resolveElsewhere(context: Namespace, name: string): Command | undefined {
    const binding = this.bind(context, name);
    if (context.resolver === context || binding?.found.namespace !== context.resolver) return binding?.command;
    const own = context.command(name);
    return own === undefined ? findCommand(this.interp, context, name)?.origin : this.intercept(own);
  }

  private create(namespace: Namespace, name: string): Binding | undefined {
    const found = findCommand(this.interp, namespace, name);
    if (found === undefined) return undefined;
    // Thousands of namespaces may each have a command of one name, so those bindings must not be checked together.
    const cannotBeShadowed = isAbsolute(name) || (found.namespace === namespace && found.name === name);
    const threat = cannotBeShadowed ? found : splitName(name)[1];
    const binding = new Binding(this.intercept(found), found, found.origin, namespace, name, threat);
    if ((namespace.bindings ??= new Map()).set(found.subject === undefined ? interned(name) : name, binding).size === 1)
      this.holders.add(namespace);
    if (threat === found && found.firstBinding === undefined) found.firstBinding = binding;
    else this.byThreat.set(threat, (this.byThreat.get(threat) ?? new Set()).add(binding));
    return binding;
  }

  /** What is to run when `found` is invoked. */
  intercept(found: Command): Command {
    if (this.interceptors.length === 0) return found.origin;
    return this.interceptors.reduce((toRun, interceptor) => interceptor(toRun, found), found.origin);
  }

  /** One that so far lets every command be has no need to disturb the bindings. */
  addInterceptor(interceptor: Interceptor, { changesBindings = true } = {}): void {
    this.interceptors = [...this.interceptors, interceptor];
    if (changesBindings) this.dropAll();
  }

  removeInterceptor(interceptor: Interceptor): void {
    this.interceptors = this.interceptors.filter((other) => other !== interceptor);
    this.dropAll();
  }

  /** Call when a command has come or gone under this simple name. */
  recheckCommand(command: Command, tail = command.name): void {
    const { firstBinding } = command;
    if (firstBinding !== undefined) {
      if (command.deleted) this.drop([firstBinding]);
      else this.recheck([firstBinding]);
    }
    const own = this.byThreat.get(command);
    if (own !== undefined) this.recheck(own);
    const namesakes = this.byThreat.get(tail);
    if (namesakes !== undefined) this.recheck(namesakes);
  }

  /** Drops those of the bindings that no longer hold. */
  recheck(bindings: Iterable<Binding>): void {
    const holds = ({ namespace, name, found, origin }: Binding): boolean =>
      findCommand(this.interp, namespace, name) === found && found.origin === origin;
    this.drop([...bindings].filter((binding) => !holds(binding)));
  }

  /** Call when a command has come to behave differently: traced, moved or reconfigured. */
  dropCommand(command: Command): void {
    stopSharing(this.interp, command.namespace);
    if (command.definition !== undefined) command.version = ++lastVersion;
    const bindings = [...(this.byThreat.get(command) ?? []), ...(this.byThreat.get(command.name) ?? [])];
    if (command.firstBinding !== undefined) bindings.push(command.firstBinding);
    this.drop(bindings.filter((binding) => binding.found === command));
    for (const importer of command.importers ?? []) this.dropCommand(importer);
  }

  dropAll(): void {
    this.drop([...this.holders].flatMap((namespace) => [...(namespace.bindings?.values() ?? [])]));
  }

  drop(bindings: Iterable<Binding>, affectsCode = true): void {
    let assumed = false;
    for (const binding of bindings) {
      assumed ||= binding.assumed;
      binding.command = undefined;
      const { namespace, found } = binding;
      if (namespace.bindings?.delete(binding.name) && namespace.bindings.size === 0) this.holders.delete(namespace);
      if (found.firstBinding === binding) {
        found.firstBinding = undefined;
        continue;
      }
      const fellows = this.byThreat.get(binding.threat);
      if (fellows?.has(binding) && fellows.size === 1) this.byThreat.delete(binding.threat);
      else fellows?.delete(binding);
    }
    if (assumed && affectsCode) this.invalidateCode();
  }

  /** Makes all code check its assumptions again, and running code do so now. */
  invalidateCode(): void {
    this.epoch++;
    this.interp.revalidateFrames();
  }
}
