/** Finding an array, and choosing among its elements. */
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Glob, hasWildcards } from '../../vm/values/glob.js';
import { type Value, toText } from '../../vm/values/value.js';
import { type Reference, refer } from '../../vm/variables/named.js';
import { fireTraces } from '../../vm/variables/traces.js';
import type { VariableTable } from '../../vm/variables/variable.js';

/** Looks up the variable of an `array` subcommand, and runs its array traces. */
export function referToArray(interp: Interpreter, text: Value): Reference {
  const reference = refer(interp, text);
  const { base, name, key } = reference;
  const variable = key === undefined ? base.target : base.target.elements?.find(key);
  if (variable?.watch !== undefined && variable.content === undefined) {
    fireTraces(interp, undefined, variable, name, key, 'array');
  }
  return reference;
}

export function elementsOf({ base, key }: Reference): VariableTable | undefined {
  return key === undefined ? base.target.elements : undefined;
}

export function requireElements(interp: Interpreter, name: Value): VariableTable {
  const elements = elementsOf(referToArray(interp, name));
  if (elements !== undefined) return elements;
  throw tclError(`"${toText(name)}" isn't an array`, 'TCL', 'LOOKUP', 'ARRAY', name);
}

export function hasElement(elements: VariableTable, key: string): boolean {
  return elements.find(key)?.content !== undefined;
}

/** The keys of the elements that have a value, and match `test` if there is one, in tclsh's order. */
export function keysWhere({ buckets, size }: VariableTable, test?: Pick<Glob, 'matches'>): string[] {
  const keys: string[] = [];
  for (let at = 0, left = size; left > 0; at++) {
    for (let element = buckets[at]; element !== undefined; element = element.next, left--) {
      if ((test === undefined || test.matches(element.name)) && element.content !== undefined) keys.push(element.name);
    }
  }
  return keys;
}

export function keysEqualTo(elements: VariableTable, key: string): string[] {
  return hasElement(elements, key) ? [key] : [];
}

export function keysMatching(elements: VariableTable | undefined, pattern: Value | undefined): string[] {
  if (elements === undefined) return [];
  const glob = pattern === undefined ? '*' : toText(pattern);
  if (glob === '*') return keysWhere(elements);
  return hasWildcards(glob) ? keysWhere(elements, new Glob(glob)) : keysEqualTo(elements, glob);
}
