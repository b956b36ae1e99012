/** The patterns of `info commands`, `info vars` and their kin, which may name a namespace. */
import type { Interpreter } from '../../vm/interpreter.js';
import { type Namespace, findNamespace, splitName } from '../../vm/namespace.js';
import { globMatch, hasWildcards } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { inHashOrder } from '../arrays/hash-order.js';

/** The names in a table that match a pattern, in tclsh's order. */
export function namesMatching(table: ReadonlyMap<string, unknown>, pattern: string): string[] {
  if (!hasWildcards(pattern)) return table.has(pattern) ? [pattern] : [];
  const names = [...table.keys()].filter((name) => globMatch(pattern, name));
  return inHashOrder(names, table.size);
}

/** For a qualified pattern, the full names of what `list` finds in its namespace; otherwise what `visible` finds. */
export function listByPattern(
  interp: Interpreter,
  word: Value,
  list: (namespace: Namespace, pattern: string) => string[],
  visible: (pattern: string) => string[],
): List {
  const [qualifiers, pattern] = splitName(toText(word));
  if (qualifiers === '') return new List(visible(pattern));
  const namespace = findNamespace(interp, interp.namespace, qualifiers);
  return new List(namespace === undefined ? [] : list(namespace, pattern).map((name) => namespace.qualify(name)));
}
