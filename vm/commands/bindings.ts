import type { Interpreter } from '../interpreter.js';
import { type Namespace, splitName, stopSharing } from '../namespace.js';
import type { Command } from './command.js';
import { findCommand } from './table.js';

/** What a name was found to mean in a namespace. It is never updated: when the meaning changes, it dies. */
export class Binding {
  /** Whether some code was compiled on the assumption that it holds. */
  assumed = false;

  /**
   * @param command What to run: the real command behind any import, or what an interceptor put in its place.
   *   Undefined once the binding is dead.
   * @param origin The real command behind `found`.
   */
  constructor(
    public command: Command | undefined,
    readonly found: Command,
    readonly origin: Command,
    readonly namespace: Namespace,
    readonly name: string,
  ) {}
}

/** Gives a stand-in to run for a command, or the command itself. Execution traces and the debugger are these. */
export type Interceptor = (toRun: Command, found: Command) => Command;

/** An interpreter's cache of command lookups. Every invocation by name goes through it. */
export class Bindings {
  /** Counts the deaths of assumed bindings. Code that was last checked in this epoch is still right. */
  epoch = 0;
  private readonly byTail = new Map<string, Set<Binding>>();
  private interceptors: readonly Interceptor[] = [];

  constructor(private readonly interp: Interpreter) {}

  /** The live binding of a name; undefined if there is no such command. */
  bind(context: Namespace, name: string): Binding | undefined {
    return context.resolver.bindings?.get(name) ?? this.create(context.resolver, name);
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
    const binding = new Binding(this.intercept(found), found, found.origin, namespace, name);
    (namespace.bindings ??= new Map()).set(name, binding);
    const tail = splitName(name)[1];
    this.byTail.set(tail, (this.byTail.get(tail) ?? new Set()).add(binding));
    return binding;
  }

  /** What is to run when `found` is invoked. */
  intercept(found: Command): Command {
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

  /** Call when a command with this simple name has come or gone in any namespace. */
  recheckName(tail: string): void {
    const bindings = this.byTail.get(tail);
    if (bindings !== undefined) this.recheck(bindings);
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
    this.drop([...(this.byTail.get(command.name) ?? [])].filter((binding) => binding.found === command));
    for (const importer of command.importers ?? []) this.dropCommand(importer);
  }

  dropAll(): void {
    this.drop([...this.byTail.values()].flatMap((bindings) => [...bindings]));
  }

  drop(bindings: Iterable<Binding>): void {
    let assumed = false;
    for (const binding of bindings) {
      assumed ||= binding.assumed;
      binding.command = undefined;
      binding.namespace.bindings?.delete(binding.name);
      const tail = splitName(binding.name)[1];
      const namesakes = this.byTail.get(tail);
      if (namesakes?.delete(binding) && namesakes.size === 0) this.byTail.delete(tail);
    }
    if (assumed) this.invalidateCode();
  }

  /** Makes all code check its assumptions again, and running code do so now. */
  invalidateCode(): void {
    this.epoch++;
    this.interp.revalidateFrames();
  }
}
