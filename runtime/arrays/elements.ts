/** Finding an array, and choosing among its elements. */
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Glob, hasWildcards } from '../../vm/values/glob.js';
import { LARGE_ARRAY } from '../../vm/values/undo-log.js';
import { type Value, toText } from '../../vm/values/value.js';
import { type Reference, refer } from '../../vm/variables/named.js';
import { fireTraces } from '../../vm/variables/traces.js';
import type { Variable, VariableTable } from '../../vm/variables/variable.js';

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

function hasElement(elements: VariableTable, key: string): boolean {
  return elements.find(key)?.content !== undefined;
}

/** The elements that have a value, and whose keys match `test` if there is one, in tclsh's order. */
function elementsWhere<Item>(table: VariableTable, test: Glob | undefined, take: (element: Variable) => Item): Item[] {
  const { buckets } = table;
  // Growing a large array maps fresh memory several times over.
  const items: Item[] = test === undefined && table.size > LARGE_ARRAY ? new Array<Item>(table.size) : [];
  let count = 0;
  for (let at = 0, left = table.size; left > 0; at++) {
    if (buckets[at] === undefined) at = table.nextBucket(at);
    for (let element = buckets[at]; element !== undefined; element = element.next, left--) {
      if ((test === undefined || test.matches(element.name)) && element.content !== undefined)
        items[count++] = take(element);
    }
  }
  if (count < items.length) items.length = count;
  return items;
}

function keyOf(element: Variable): string {
  return element.name;
}

export function allKeys(elements: VariableTable): string[] {
  return elementsWhere(elements, undefined, keyOf);
}

export function keysEqualTo(elements: VariableTable, key: string): string[] {
  return hasElement(elements, key) ? [key] : [];
}

function matching<Item>(
  elements: VariableTable,
  pattern: Value | undefined,
  take: (element: Variable) => Item,
): Item[] {
  const glob = pattern === undefined ? '*' : toText(pattern);
  if (hasWildcards(glob)) return elementsWhere(elements, glob === '*' ? undefined : new Glob(glob), take);
  const element = elements.find(glob);
  return element?.content === undefined ? [] : [take(element)];
}

export function keysMatching(elements: VariableTable | undefined, pattern: Value | undefined): string[] {
  return elements === undefined ? [] : matching(elements, pattern, keyOf);
}

/** Whether the array or an element may be traced, so that each element has to be accessed by name. */
export function mayBeTraced(array: Reference, elements: VariableTable): boolean {
  return elements.hasTraces || array.base.target.watch !== undefined;
}

export function elementsMatching(elements: VariableTable, pattern: Value | undefined): Variable[] {
  return matching(elements, pattern, (element) => element);
}
