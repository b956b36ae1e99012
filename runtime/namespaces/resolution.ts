/** How names resolve in a namespace, and what they resolve to. */
import type { Command } from '../../vm/commands/command.js';
import { type Definition, builtin, command } from '../../vm/commands/definition.js';
import { findCommand } from '../../vm/commands/table.js';
import { matchPrefix, wrongArguments } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { setCommandPath } from '../../vm/namespace.js';
import { List, toList } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import { lookupInNamespace } from '../../vm/variables/lookup.js';
import { type Variable, VariableTable } from '../../vm/variables/variable.js';
import { toNamespace } from './tree.js';

/** The command that a name means in a namespace. It is an error if there is none. */
export function toCommand(interp: Interpreter, name: string, namespace = interp.namespace): Command {
  const found = findCommand(interp, namespace, name);
  if (found !== undefined) return found;
  throw tclError(`unknown command "${name}"`, 'TCL', 'LOOKUP', 'COMMAND', name);
}

/** Empty unless the variable is a namespace's. */
export function fullVariableName({ home, name }: Variable): string {
  const qualifier = home instanceof VariableTable ? home.namespaceName : undefined;
  return qualifier === undefined ? '' : `${qualifier === '::' ? '' : qualifier}::${name}`;
}

const WHICH_USAGE = '?-command? ?-variable? name';

export const RESOLUTION_SUBCOMMANDS: Definition[] = [
  builtin(`which ${WHICH_USAGE}`, [1, 2], (interp, words) => {
    const kind = words.length === 2 ? '-command' : matchPrefix(['-command', '-variable'], toText(words[1]));
    if (kind === undefined) throw wrongArguments(interp, words, 1, WHICH_USAGE);
    const name = toText(words[words.length - 1]);
    if (kind === '-command') return findCommand(interp, interp.namespace, name)?.fullName ?? '';
    const variable = lookupInNamespace(interp, interp.namespace, name, true);
    return variable.attached ? fullVariableName(variable) : '';
  }),

  command('origin name', (interp, name) => {
    const found = findCommand(interp, interp.namespace, toText(name));
    if (found !== undefined) return found.origin.fullName;
    throw tclError(`invalid command name "${toText(name)}"`, 'TCL', 'LOOKUP', 'COMMAND', name);
  }),

  command('path ?pathList?', (interp, names) => {
    const { namespace } = interp;
    if (names === undefined) {
      return new List(namespace.path.filter(({ state }) => state !== 'dead').map(({ fullName }) => fullName));
    }
    const path = toList(names).map((name) => toNamespace(interp, name));
    setCommandPath(interp, namespace, path);
    return '';
  }),

  command('unknown ?script?', (interp, handler) => {
    const { namespace } = interp;
    if (handler === undefined) return namespace.unknownHandler ?? (namespace === interp.global ? '::unknown' : '');
    namespace.unknownHandler = toList(handler).length > 0 ? handler : undefined;
    return handler;
  }),
];
