/** The patterns of `info commands`, `info vars` and their kin, which may name a namespace. */
import type { Interpreter } from '../../vm/interpreter.js';
import { type Namespace, findNamespace, splitName } from '../../vm/namespace.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';

/** For a qualified pattern, the full names of what `list` finds in its namespace; otherwise what `visible` finds. */
export function listByPattern(
  interp: Interpreter,
  word: Value,
  list: (namespace: Namespace, pattern: string) => string[],
  visible: (pattern: string) => string[],
): List {
  const name = splitName(toText(word));
  if (name[0] === '') return new List(visible(name[1]));
  const namespace = findNamespace(interp, interp.namespace, name[0]);
  if (namespace === undefined) return new List([]);
  const names = list(namespace, name[1]);
  for (let at = 0; at < names.length; at++) names[at] = namespace.qualify(names[at]);
  return new List(names);
}
