import { type Definition, command } from '../../vm/commands/definition.js';
import { ensemble } from '../../vm/commands/ensemble.js';
import type { Library } from '../../vm/commands/library.js';
import { choices } from '../../vm/commands/usage.js';
import { isError, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { arrayOfValues } from '../../vm/values/arrays.js';
import { List, asList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { Reference } from '../../vm/variables/named.js';
import {
  ensureArray,
  locate,
  readValue,
  unsetValue,
  writableElement,
  writeValue,
} from '../../vm/variables/operations.js';
import { type Variable, type VariableTable, isElement } from '../../vm/variables/variable.js';
import { compilePattern } from '../regexp/index.js';
import {
  allKeys,
  elementsMatching,
  elementsOf,
  keysEqualTo,
  keysMatching,
  mayBeTraced,
  referToArray,
  requireElements,
} from './elements.js';
import { hashStatistics } from './hash-order.js';
import { SEARCH_SUBCOMMANDS } from './searches.js';

const chooseMode = choices('option', ['-exact', '-glob', '-regexp']);

/** An element that a read trace removes or refuses is left out, unless the whole array goes. */
function readPairs(interp: Interpreter, array: Reference, keys: readonly string[]): Value[] {
  const pairs: Value[] = [];
  for (const key of keys) {
    try {
      pairs.push(key, readValue(interp, array.base, array.name, key));
    } catch (thrown) {
      if (!isError(thrown) || elementsOf(array) === undefined) throw thrown;
    }
  }
  return pairs;
}

function pairsOf(elements: readonly Variable[]): Value[] {
  const pairs = arrayOfValues(2 * elements.length);
  for (let at = 0; at < elements.length; at++) {
    const element = elements[at];
    element.owned = false;
    pairs[2 * at] = element.name;
    pairs[2 * at + 1] = element.value as Value;
  }
  return pairs;
}

function removeMatching(elements: VariableTable, pattern: Value): void {
  if (toText(pattern) === '*') return elements.clear();
  for (const element of elementsMatching(elements, pattern)) {
    element.content = undefined;
    elements.remove(element);
  }
}

function writePairs(interp: Interpreter, text: Value, list: Value): void {
  const { base, name, key } = referToArray(interp, text);
  const variable = locate(base, name, key, 'set');
  if (key !== undefined) {
    throw tclError(`can't set "${toText(text)}": variable isn't array`, 'TCL', 'LOOKUP', 'VARNAME', text);
  }
  const pairs = asList(list).snapshot();
  if (pairs.length % 2 !== 0) throw tclError('list must have an even number of elements', 'TCL', 'ARGUMENT', 'FORMAT');
  for (let at = 0; at < pairs.length; at += 2) {
    const element = writableElement(variable, toText(pairs[at]));
    if (element === undefined) writeValue(interp, base, name, toText(pairs[at]), pairs[at + 1]);
    else element.content = pairs[at + 1];
  }
  if (pairs.length > 0) return;
  if (variable.content !== undefined || isElement(variable)) {
    throw tclError(`can't array set "${name}": variable isn't array`, 'TCL', 'WRITE', 'ARRAY');
  }
  ensureArray(variable, name, undefined, 'array set');
}

const SUBCOMMANDS: Definition[] = [
  command('exists arrayName', (interp, name) => +(elementsOf(referToArray(interp, name)) !== undefined)),

  command('get arrayName ?pattern?', (interp, name, pattern) => {
    const array = referToArray(interp, name);
    const elements = elementsOf(array);
    if (elements !== undefined && !mayBeTraced(array, elements))
      return new List(pairsOf(elementsMatching(elements, pattern)));
    return new List(readPairs(interp, array, keysMatching(elements, pattern)));
  }),

  command('names arrayName ?mode? ?pattern?', (interp, name, first, second) => {
    const elements = elementsOf(referToArray(interp, name));
    if (first === undefined || second === undefined) return new List(keysMatching(elements, first));
    const mode = chooseMode(first);
    if (mode === '-glob' || elements === undefined) return new List(keysMatching(elements, second));
    const pattern = toText(second);
    if (mode === '-exact') return new List(keysEqualTo(elements, pattern));
    // Matching may poll, and so run scripts that change the array.
    return new List(allKeys(elements).filter((key) => compilePattern(pattern, {}).test(interp, key)));
  }),

  command('set arrayName list', (interp, name, list) => {
    writePairs(interp, name, list);
    return '';
  }),

  command('size arrayName', (interp, name) => {
    const elements = elementsOf(referToArray(interp, name));
    if (elements === undefined) return 0;
    // Only a trace keeps an element without a value in its array.
    return elements.hasTraces ? allKeys(elements).length : elements.size;
  }),

  command('statistics arrayName', (interp, name) => {
    const elements = requireElements(interp, name);
    return hashStatistics(elements.names(), elements.buckets.length);
  }),

  command('unset arrayName ?pattern?', (interp, text, pattern) => {
    const array = referToArray(interp, text);
    const elements = elementsOf(array);
    if (elements === undefined) return '';
    if (pattern === undefined) unsetValue(interp, array.base, array.name, undefined, false);
    else if (!mayBeTraced(array, elements)) removeMatching(elements, pattern);
    else for (const key of keysMatching(elements, pattern)) unsetValue(interp, array.base, array.name, key, false);
    return '';
  }),

  ...SEARCH_SUBCOMMANDS,
];

export function addArrayCommands(library: Library): void {
  const inOrder = SUBCOMMANDS.toSorted((left, right) => (left.name < right.name ? -1 : 1));
  library.add([ensemble('array', '::tcl::array', inOrder)]);
}
