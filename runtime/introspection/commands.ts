/** What `info` tells of commands and scripts. */
import { type Definition, command, pure } from '../../vm/commands/definition.js';
import { findCommand } from '../../vm/commands/table.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Namespace, findNamespace } from '../../vm/namespace.js';
import type { Procedure } from '../../vm/procedure.js';
import { Glob, hasWildcards } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { inHashOrder } from '../arrays/hash-order.js';
import { isCompleteScript } from './completeness.js';
import { listByPattern } from './patterns.js';

function toProcedure(interp: Interpreter, name: Value): Procedure {
  const procedure = findCommand(interp, interp.namespace, toText(name))?.origin.procedure;
  if (procedure !== undefined) return procedure;
  throw tclError(`"${toText(name)}" isn't a procedure`, 'TCL', 'LOOKUP', 'PROCEDURE', name);
}

/** It leaves the built-ins unmade. Making them all would load every part of the shell. */
function commandsIn(namespace: Namespace, pattern: string): string[] {
  if (!hasWildcards(pattern)) return namespace.command(pattern) === undefined ? [] : [pattern];
  const { made, builtins } = namespace;
  const glob = new Glob(pattern);
  const names = glob.select(made.keys());
  let count = made.size;
  for (const name of builtins?.keys() ?? []) {
    if (made.has(name)) continue;
    count++;
    if (glob.matches(name)) names.push(name);
  }
  return inHashOrder(names, count);
}

function procsIn(namespace: Namespace, pattern: string): string[] {
  return commandsIn(namespace, pattern).filter((name) => namespace.command(name)?.origin.procedure);
}

function commandsAmong(namespaces: readonly (Namespace | undefined)[], pattern: string): string[] {
  let names: string[] = [];
  for (let at = 0; at < namespaces.length; at++) {
    const namespace = namespaces[at];
    if (namespace === undefined || namespaces.indexOf(namespace) < at) continue;
    const more = commandsIn(namespace, pattern);
    if (more.length > 0) names = names.length === 0 ? more : [...new Set(names.concat(more))];
  }
  return names;
}

function visibleCommands({ namespace, global }: Interpreter, pattern: string): string[] {
  return commandsAmong(
    namespace.path.length === 0 ? [namespace, global] : [namespace, ...namespace.path, global],
    pattern,
  );
}

/** Libraries ask for one command by its full name before each call of it. A binding answers that with one look. */
function isFullNameOfCommand(interp: Interpreter, text: string): boolean {
  const binding =
    interp.global.bindings?.get(text) ??
    (/^::[^*?[\\]*$/.test(text) ? interp.bindings.bind(interp.global, text) : undefined);
  return binding !== undefined && (binding.isOwnPattern ??= binding.found.fullName === text && !hasWildcards(text));
}

export const COMMAND_SUBCOMMANDS: Definition[] = [
  command('args procname', (interp, name) => new List(toProcedure(interp, name).parameters.map(({ name }) => name))),

  // As plain text: a proc made from it is not at this one's place in the source.
  command('body procname', (interp, name) => toProcedure(interp, name).body.text),

  command('default procname arg varname', (interp, name, argument, variable) => {
    const parameter = toProcedure(interp, name).parameters.find(({ name }) => name === toText(argument));
    if (parameter === undefined) {
      const message = `procedure "${toText(name)}" doesn't have an argument "${toText(argument)}"`;
      throw tclError(message, 'TCL', 'LOOKUP', 'ARGUMENT', argument);
    }
    setVariable(interp, variable, parameter.fallback ?? '');
    return +(parameter.fallback !== undefined);
  }),

  command('commands ?pattern?', (interp, word = '*') =>
    isFullNameOfCommand(interp, toText(word))
      ? new List([word])
      : listByPattern(interp, word, commandsIn, (pattern) => visibleCommands(interp, pattern)),
  ),

  command('procs ?pattern?', (interp, word = '*') =>
    listByPattern(interp, word, procsIn, (pattern) => procsIn(interp.namespace, pattern)),
  ),

  command('functions ?pattern?', (interp, pattern = '*') => {
    const homes = [interp.global, interp.namespace].map((context) => findNamespace(interp, context, 'tcl::mathfunc'));
    return new List(commandsAmong(homes, toText(pattern)));
  }),

  // It counts itself, since scripts make unique names from it.
  command('cmdcount', (interp) => {
    interp.fuel--;
    return interp.fuelUsed;
  }),

  pure('complete command', (script) => +isCompleteScript(script)),
];
