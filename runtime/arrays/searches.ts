/** `array startsearch` and the subcommands that take its identifiers. */
import { type Definition, command } from '../../vm/commands/definition.js';
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { VariableTable } from '../../vm/variables/variable.js';
import { hasElement, requireElements } from './elements.js';

interface Search {
  readonly id: number;
  /** The keys yet to be given, last first. */
  readonly remaining: string[];
}

const searchesByArray = perInterpreter(() => new WeakMap<VariableTable, { changes: number; searches: Search[] }>());

/** The searches under way, oldest first. Adding or removing an element ends them all. */
function searchesOf(interp: Interpreter, elements: VariableTable): Search[] {
  let state = searchesByArray(interp).get(elements);
  if (state?.changes !== elements.changes) {
    state = { changes: elements.changes, searches: [] };
    searchesByArray(interp).set(elements, state);
  }
  return state.searches;
}

function findSearch(searches: readonly Search[], name: Value, identifier: Value): Search {
  const text = toText(identifier);
  const parts = /^s-\s*\+?(\d+)-(.*)$/s.exec(text);
  const search = searches.find(({ id }) => id === Number(parts?.[1]));
  let message = `couldn't find search "${text}"`;
  if (parts === null) message = `illegal search identifier "${text}"`;
  else if (parts[2] !== toText(name)) message = `search identifier "${text}" isn't for variable "${toText(name)}"`;
  else if (search !== undefined) return search;
  throw tclError(message, 'TCL', 'LOOKUP', 'ARRAYSEARCH', text);
}

/** The keys that a search has left, of which the last is that of an element with a value. */
function remainingKeys(interp: Interpreter, name: Value, identifier: Value): string[] {
  const elements = requireElements(interp, name);
  const { remaining } = findSearch(searchesOf(interp, elements), name, identifier);
  while (remaining.length > 0 && !hasElement(elements, remaining[remaining.length - 1])) remaining.pop();
  return remaining;
}

export const SEARCH_SUBCOMMANDS: Definition[] = [
  command('startsearch arrayName', (interp, name) => {
    const elements = requireElements(interp, name);
    const searches = searchesOf(interp, elements);
    const id = (searches.at(-1)?.id ?? 0) + 1;
    const keys = elements.names();
    searches.push({ id, remaining: keys.reverse() });
    return `s-${id}-${toText(name)}`;
  }),

  command('anymore arrayName searchId', (interp, name, id) => +(remainingKeys(interp, name, id).length > 0)),
  command('nextelement arrayName searchId', (interp, name, id) => remainingKeys(interp, name, id).pop() ?? ''),

  command('donesearch arrayName searchId', (interp, name, id) => {
    const searches = searchesOf(interp, requireElements(interp, name));
    searches.splice(searches.indexOf(findSearch(searches, name, id)), 1);
    return '';
  }),
];
