/** Finding an array, and choosing among its elements. */
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Glob, hasWildcards } from '../../vm/values/glob.js';
import { type Value, toText } from '../../vm/values/value.js';
import { type Reference, refer } from '../../vm/variables/named.js';
import { fireTraces } from '../../vm/variables/traces.js';
import type { Variable, VariableTable } from '../../vm/variables/variable.js';
import { variablesInHashOrder } from './hash-order.js';

/** Looks up the variable of an `array` subcommand, and runs its array traces. */
export function referToArray(interp: Interpreter, text: Value): Reference {
  const reference = refer(interp, text);
  const { base, name, key } = reference;
  const variable = key === undefined ? base.target : base.target.elements?.entries.get(key);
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
  return elements.entries.get(key)?.content !== undefined;
}

function elementsMatching({ entries, peak }: VariableTable, glob: Glob): Variable[] {
  const chosen: Variable[] = [];
  for (const element of entries.values()) if (glob.matches(element.name)) chosen.push(element);
  return variablesInHashOrder(chosen, peak);
}

function keysWithValues(variables: readonly Variable[]): string[] {
  const keys: string[] = [];
  for (let at = 0; at < variables.length; at++) if (variables[at].content !== undefined) keys.push(variables[at].name);
  return keys;
}

/** Every entry of an array, with or without a value, in tclsh's order. */
export function allElements(elements: VariableTable): readonly Variable[] {
  const { entries, peak, changes } = elements;
  if (elements.listing?.changes !== changes) {
    elements.listing = { changes, variables: variablesInHashOrder([...entries.values()], peak) };
  }
  return elements.listing.variables;
}

/** The keys of the elements that have a value and pass a test, in tclsh's order. */
export function keysWhere({ entries, peak }: VariableTable, accepts: (key: string) => boolean): string[] {
  const chosen: Variable[] = [];
  for (const element of entries.values()) if (accepts(element.name)) chosen.push(element);
  return keysWithValues(variablesInHashOrder(chosen, peak));
}

export function keysEqualTo(elements: VariableTable, key: string): string[] {
  return hasElement(elements, key) ? [key] : [];
}

export function keysMatching(elements: VariableTable | undefined, pattern: Value | undefined): string[] {
  if (elements === undefined) return [];
  const glob = pattern === undefined ? '*' : toText(pattern);
  if (glob === '*') return keysWithValues(allElements(elements));
  return hasWildcards(glob) ? keysWithValues(elementsMatching(elements, new Glob(glob))) : keysEqualTo(elements, glob);
}
