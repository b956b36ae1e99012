/**
 * The commands that tclsh defines as procs in its script library. Here they are built in, but scripts wrap them and
 * copy their bodies, so each is also a real proc whose body hands its arguments to the built-in.
 */
import type { Command, Outcome } from '../../vm/commands/command.js';
import { Definition, builtin, command } from '../../vm/commands/definition.js';
import type { Arguments } from '../../vm/commands/synopsis.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Procedure } from '../../vm/procedure.js';
import { List } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';

const DISPATCHER = '::tcl::LibraryCall';

class LibraryProcedure extends Definition {
  constructor(
    native: Definition,
    private readonly defaults: readonly string[],
  ) {
    super(native.synopsis, native.run);
  }

  override instantiate(command: Command): void {
    const defaults = [...this.defaults];
    const groups = this.usage.match(/\?[^?]*\?|\S+/g) ?? [];
    const names = groups.map((group) => (group.endsWith('...?') ? 'args' : group.replaceAll('?', '')));
    const parameters = names.map((name, at) =>
      name === 'args' || name === groups[at] ? name : new List([name, defaults.shift() ?? '']),
    );
    const values = names.map((name) => (name === 'args' ? ' {*}$args' : ` $${name}`));
    const body = `\n    ::tailcall ${DISPATCHER} ${this.name}${values.join('')}\n`;
    command.procedure = new Procedure(new List(parameters), body);
  }
}

/** Declares one. `defaults` are the values of its optional parameters, in order, where they are not empty. */
export function procedure<const Synopsis extends string>(
  synopsis: Synopsis,
  implementation: (interp: Interpreter, ...parameters: Arguments<Synopsis>) => Outcome,
  defaults: readonly string[] = [],
): Definition {
  return new LibraryProcedure(command(synopsis, implementation), defaults);
}

/** The command that the bodies call. `find` gives the definition of a name. */
export function dispatcher(find: (interp: Interpreter, name: string) => Definition | undefined): Definition {
  return builtin(`${DISPATCHER} name ?arg ...?`, [1, Infinity], (interp, words) => {
    const definition = find(interp, toText(words[1]));
    if (definition !== undefined) return definition.run(interp, words.slice(1));
    throw tclError(`no library procedure "${toText(words[1])}"`, 'TCL', 'LOOKUP', 'COMMAND', words[1]);
  });
}
