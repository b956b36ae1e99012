/** Declaring JavaScript functions as Tcl commands. */
import type { Outcome } from '../../vm/commands/command.js';
import { Definition, subcommands } from '../../vm/commands/definition.js';
import { createCommand, findCommand } from '../../vm/commands/table.js';
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Value } from '../../vm/values/value.js';
import { activatePrecision } from '../strings/precision.js';
import { fromThrown } from './errors.js';
import { type HostFunction, callAndWait, callNow, cannotWait } from './host-call.js';
import type { DefineOptions, TclType } from './public.js';
import { sessionOf } from './session.js';
import { type Reader, readerOf } from './values.js';

/** JavaScript passes arguments on its stack, which holds little more than this. */
const MAX_ARGUMENTS = 100_000;

function usageOf(types: readonly TclType[] | undefined): string {
  return types?.map((type) => (typeof type === 'string' ? type : Object.keys(type)[0])).join(' ') ?? '?arg ...?';
}

/** The last reader also serves any further words. */
function readArguments(readers: readonly Reader[], words: readonly Value[], skip: number): unknown[] {
  const count = words.length - skip;
  if (count > MAX_ARGUMENTS) {
    throw tclError(`too many arguments for a host function (more than ${MAX_ARGUMENTS})`, 'TCL', 'LIMIT', 'ARGUMENTS');
  }
  const args = new Array<unknown>(count);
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
  sessionOf(interp).perform(() => definition.instantiate(createCommand(interp, name, definition.run)));
}
