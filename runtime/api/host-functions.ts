/** JavaScript functions as Tcl commands. */
import type { Outcome } from '../../vm/commands/command.js';
import { Definition, subcommands } from '../../vm/commands/definition.js';
import { createCommand, findCommand } from '../../vm/commands/table.js';
import { type Completion, tclError } from '../../vm/completion.js';
import type { Frame } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toCompletion } from '../../vm/limits.js';
import type { Value } from '../../vm/values/value.js';
import { activatePrecision } from '../strings/precision.js';
import { Call } from './call.js';
import { fromThrown, toTclError } from './errors.js';
import type * as Public from './public.js';
import type { AsyncOptions, DefineOptions, EvalOptions, ReadAs, Script, TclType } from './public.js';
import { schedulerOf } from './scheduler.js';
import { sessionOf } from './session.js';
import { scriptTask } from './tasks.js';
import { type Reader, isThenable, readerOf, toValue } from './values.js';
import type { Visit } from './visits.js';

export type HostFunction = (this: Public.HostCall, ...args: unknown[]) => unknown;

class HostCall implements Public.HostCall {
  readonly #interp: Interpreter;
  readonly #scope: Frame;
  readonly #call: Call | undefined;
  readonly #visit: Visit | undefined;

  constructor(interp: Interpreter, call: Call | undefined, visit?: Visit) {
    this.#interp = interp;
    this.#scope = interp.scope;
    this.#call = call;
    this.#visit = visit;
  }

  get signal(): AbortSignal {
    return (this.#call ?? new Call(Infinity)).signal;
  }

  eval<const Type extends TclType>(script: Script, options?: EvalOptions<Type>): ReadAs<Type> {
    const task = scriptTask(this.#interp, script, options);
    const session = sessionOf(this.#interp);
    const within = this.#visit?.turns === undefined ? undefined : this.#call;
    return session.run(task, this.#callerIsLive() ? this.#scope : undefined, within) as ReadAs<Type>;
  }

  async evalAsync<const Type extends TclType>(script: Script, options?: AsyncOptions<Type>): Promise<ReadAs<Type>> {
    const task = scriptTask(this.#interp, script, options);
    return schedulerOf(this.#interp).run(task, options?.signal, this.#visit, this.#scope) as Promise<ReadAs<Type>>;
  }

  checkLimits(): void {
    const interp = this.#interp;
    try {
      if (--interp.fuel < 0) interp.poll();
    } catch (thrown) {
      throw toTclError(toCompletion(thrown), interp);
    }
  }

  #callerIsLive(): boolean {
    let frame: Frame | undefined = this.#interp.frame;
    while (frame !== undefined && frame.scope !== this.#scope) frame = frame.caller;
    return frame !== undefined;
  }
}

function cannotWait(interp: Interpreter, name: string): Completion {
  const remedy =
    interp.suspendableAt < 0
      ? 'run the script with evalAsync'
      : 'cannot wait inside eval, a trace, a sort command or a child interpreter';
  return tclError(`"${name}" is asynchronous: ${remedy}`, 'TCL', 'ASYNC');
}

/** Converts what a host function returned. */
function toResult(interp: Interpreter, returned: unknown): Value | Completion {
  try {
    return toValue(returned);
  } catch (thrown) {
    return fromThrown(interp, thrown);
  }
}

function callNow(interp: Interpreter, name: string, run: HostFunction, args: unknown[]): Outcome {
  const returned = run.apply(new HostCall(interp, sessionOf(interp).supervisor.call), args);
  if (!isThenable(returned)) return toValue(returned);
  // Nothing will wait for it, and an unhandled rejection would end a Node process.
  returned.then(undefined, () => {});
  throw cannotWait(interp, name);
}

function callAndWait(interp: Interpreter, run: HostFunction, args: unknown[]): Outcome {
  const scheduler = schedulerOf(interp);
  const call = sessionOf(interp).supervisor.call as Call;
  return scheduler.visit(call, (visit) => {
    const returned = run.apply(new HostCall(interp, call, visit), args);
    if (!isThenable(returned)) return toValue(returned);
    const outcome = Promise.resolve(returned).then(
      (result) => () => toResult(interp, result),
      (thrown) => () => fromThrown(interp, thrown),
    );
    return scheduler.suspendFor(visit, outcome);
  });
}

function usageOf(types: readonly TclType[] | undefined): string {
  return types?.map((type) => (typeof type === 'string' ? type : Object.keys(type)[0])).join(' ') ?? '?arg ...?';
}

/** The last reader also serves any further words. */
function readArguments(readers: readonly Reader[], words: readonly Value[], skip: number): unknown[] {
  const args = new Array<unknown>(words.length - skip);
  for (let at = 0; at < args.length; at++) args[at] = readers[Math.min(at, readers.length - 1)](words[skip + at]);
  return args;
}

/** Reads its arguments where they stand among the words, as copying them out first took a third of a call's time. */
class HostDefinition extends Definition {
  constructor(
    synopsis: string,
    private readonly invoke: (interp: Interpreter, words: readonly Value[], skip: number) => Outcome,
  ) {
    super(synopsis, (interp, words) => this.call(interp, words, 1));
  }

  override call(interp: Interpreter, words: readonly Value[], skip: number): Outcome {
    this.check(interp, words, skip);
    return this.invoke(interp, words, skip);
  }
}

/** @param label What errors call the command. */
function declare(
  name: string,
  label: string,
  run: HostFunction,
  options: DefineOptions<readonly TclType[]>,
): Definition {
  if (typeof run !== 'function') throw new TypeError(`the command "${label}" must be a function`);
  const { args: types, usage = usageOf(types) } = options;
  const readers = types?.length ? types.map((type) => readerOf(type)) : [readerOf()];
  const isAsync = Object.prototype.toString.call(run) === '[object AsyncFunction]';
  return new HostDefinition(`${name} ${usage}`, (interp, words, skip) => {
    if (isAsync && !interp.canSuspend) throw cannotWait(interp, label);
    const args = readArguments(readers, words, skip);
    let outcome: Outcome | Completion;
    try {
      outcome = interp.canSuspend ? callAndWait(interp, run, args) : callNow(interp, label, run, args);
    } catch (thrown) {
      outcome = fromThrown(interp, thrown);
    }
    activatePrecision(interp);
    if (outcome === null) return null;
    sessionOf(interp).supervisor.afterHostFunction();
    return interp.pass(outcome);
  });
}

/** The commands that `define` made out of subcommands, to which it adds rather than replacing them. */
const groups = new WeakSet<Definition>();

function withSubcommand(interp: Interpreter, name: string, row: Definition): Definition {
  const old = findCommand(interp, interp.global, name)?.definition;
  const others = old && groups.has(old) ? old.subcommands.filter((other) => other.name !== row.name) : [];
  const rows = [...others, row].sort((left, right) => (left.name < right.name ? -1 : 1));
  const group = subcommands(`${firstWord(name)} subcommand ?arg ...?`, rows, 'subcommand');
  groups.add(group);
  return group;
}

/** A synopsis has no room for a name with spaces. Errors show the name as it was called. */
function firstWord(name: string): string {
  return name.split(' ', 1)[0];
}

export function defineCommand(
  interp: Interpreter,
  names: string | readonly string[],
  run: HostFunction,
  options: DefineOptions<readonly TclType[]> = {},
): void {
  const [name, subcommand] = typeof names === 'string' ? [names] : names;
  if (typeof name !== 'string' || (typeof names !== 'string' && (names.length !== 2 || !/^\S+$/.test(subcommand)))) {
    throw new TypeError('a command is named by a string, or by its name and one word for a subcommand');
  }
  const definition =
    subcommand === undefined
      ? declare(firstWord(name), name, run, options)
      : withSubcommand(interp, name, declare(subcommand, `${name} ${subcommand}`, run, options));
  const install = (): Value => {
    definition.instantiate(createCommand(interp, name, definition.run));
    return '';
  };
  sessionOf(interp).run({ start: install, read: readerOf() });
}
