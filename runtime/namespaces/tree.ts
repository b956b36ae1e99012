/** The tree of namespaces, and their names. */
import { type Definition, command, pure } from '../../vm/commands/definition.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Namespace, deleteNamespace, livingNamespace, resolveNamespace, splitName } from '../../vm/namespace.js';
import { globMatch } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { inHashOrder } from '../arrays/hash-order.js';

function findLiving(interp: Interpreter, name: string): Namespace | undefined {
  const found = resolveNamespace(interp, name);
  return found?.state === 'alive' ? found : undefined;
}

/** The namespace that a word names. It is an error if there is none. */
export function toNamespace(interp: Interpreter, word: Value): Namespace {
  return livingNamespace(interp, interp.namespace, toText(word));
}

function namedOrCurrent(interp: Interpreter, name: Value | undefined): Namespace {
  return name === undefined ? interp.namespace : toNamespace(interp, name);
}

export const TREE_SUBCOMMANDS: Definition[] = [
  command('children ?name? ?pattern?', (interp, name, word = '*') => {
    const parent = namedOrCurrent(interp, name);
    const pattern = toText(word).startsWith('::') ? toText(word) : parent.qualify(toText(word));
    const names = inHashOrder(parent.children.keys()).map((child) => parent.qualify(child));
    return new List(names.filter((child) => globMatch(pattern, child)));
  }),

  command('current', (interp) => interp.namespace.fullName),

  command('delete ?name name...?', (interp, words) => {
    const names = words.map(toText);
    const unknown = names.find((name) => findLiving(interp, name) === undefined);
    if (unknown !== undefined) {
      const message = `unknown namespace "${unknown}" in namespace delete command`;
      throw tclError(message, 'TCL', 'LOOKUP', 'NAMESPACE', unknown);
    }
    for (const name of names) {
      // Deleting one may have taken a later one with it.
      const namespace = resolveNamespace(interp, name);
      if (namespace !== undefined) deleteNamespace(interp, namespace);
    }
    return '';
  }),

  command('exists name', (interp, name) => +(findLiving(interp, toText(name)) !== undefined)),

  command('parent ?name?', (interp, name) => {
    const namespace = namedOrCurrent(interp, name);
    return namespace.parent?.children.get(namespace.name) === namespace ? namespace.parent.fullName : '';
  }),

  pure('qualifiers string', (name) => {
    const [qualifiers] = splitName(toText(name));
    return qualifiers === '::' ? '' : qualifiers;
  }),

  pure('tail string', (name) => splitName(toText(name))[1]),
];
